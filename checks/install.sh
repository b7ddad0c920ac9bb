#!/usr/bin/env bash
# Installs the program from the checkout, from a git URL and from its packages, and has each
# learn an automaton in another folder. The git URL and the packages hold what is committed.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

try() {
    mkdir "$scratch/$1/elsewhere"
    cp "$repository/examples/response.hoa" "$scratch/$1/elsewhere"
    (
        cd "$scratch/$1/elsewhere"
        ../bin/vigor learn response.hoa -o learned.json
        ../bin/vigor build --ltl 'G(req -> F grant)' --json | cmp - learned.json
        ../bin/vigor value learned.json -w 'cycle{{req}; {grant}}' --json | grep -q '"period":\["0","1/2"\]'
        printf '[[targets]]\nfiles = "response.hoa"\n' > grid.toml
        ../bin/vigor run grid.toml --out results > /dev/null
        test -s results/report.html
    )
    echo "installed from the $1, it works"
}

cargo install --quiet --locked --path . --root "$scratch/checkout"
try checkout

# The other builds only have to work, so they are not optimised, and share their dependencies.
export CARGO_TARGET_DIR="$repository/target/plain" CARGO_PROFILE_DEV_OPT_LEVEL=0

cargo install --quiet --locked --debug --git "file://$repository" --root "$scratch/git"
try git

# Installing from the packages verifies them.
cargo package --quiet --no-verify --workspace --exclude omega-vigor-python --locked
mkdir "$scratch/crates"
version=$("$scratch/checkout/bin/vigor" --version | cut -d ' ' -f 2)
patches=()
for crate in "$CARGO_TARGET_DIR"/package/omega-vigor*-"$version".crate; do
    tar -xzf "$crate" -C "$scratch/crates" --touch
    folder=$(basename "$crate" .crate)
    patches+=(--config "patch.crates-io.${folder%-"$version"}.path='$scratch/crates/$folder'")
done
cargo install --quiet --debug "${patches[@]}" --path "$scratch/crates/omega-vigor-$version" --root "$scratch/packages"
try packages
