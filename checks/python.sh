#!/usr/bin/env bash
# Builds the Python package's wheel and tests it. Then installs the package from the checkout, from a
# git URL, from the wheel and from a source package, each in a fresh environment outside the checkout.
# It needs the packages of .ci/requirements.txt, and adds the wheel to their environment.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# These builds only have to work, so they are not optimised, and share their dependencies.
export CARGO_TARGET_DIR="$repository/target/plain" CARGO_PROFILE_DEV_OPT_LEVEL=0
export MATURIN_PEP517_ARGS="--profile dev"
maturin build --quiet --profile dev --out "$scratch/dist"
maturin sdist --out "$scratch/dist"
wheel=$(echo "$scratch"/dist/*-abi3-*.whl)

pip install --quiet --disable-pip-version-check --force-reinstall "$wheel"
timeout 600 pytest --quiet
cp examples/tour.ipynb "$scratch"
(cd "$scratch" && python3 -m mypy.stubtest omega_vigor._native && jupyter execute tour.ipynb)

try() {
    python3 -m venv "$scratch/$1"
    (
        cd "$scratch/$1"
        bin/pip install --quiet --disable-pip-version-check "$2"
        bin/vigor examples . > /dev/null
        bin/python - <<'END'
import omega_vigor as ov

learned = ov.learn(lambda spoke, period: "a" in period, letters=["a", "b"])
assert learned.automaton == ov.build("examples/paper/inf-a.json")
assert not ov.check("examples/arbiters/fair.ltl", "examples/arbiters/priority.dot").holds
END
        test -f lib/python*/site-packages/omega_vigor/py.typed
    )
    echo "installed from the $1, it works"
}

try wheel "$wheel"
try checkout "$repository"
try git "git+file://$repository"
try source "$(echo "$scratch"/dist/*.tar.gz)"
