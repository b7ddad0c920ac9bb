"""How the time of `vigor check` grows with a model, and how many steps --first-violation saves.

1. Models of 100,000 states against 10,000 of the same kind, in processor time, reading included.
2. For each violated line of systems/expected.jsonl in $VIGOR_CASES, the steps until the served
   model confirms a violation, as a share of the steps that `vigor model` takes on it.

Exits with 1 if a target is missed.

Usage: python3 benches/check.py [VIGOR]     (by default it builds target/release/vigor)
"""

import html
import json
import os
import random
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

SIZES = 10_000, 100_000
REPEATS = 3
GROWTH_TARGET = 15
SHARE_TARGET = 1 / 5
FAIR = "G(r1 -> F g1) & G(r2 -> F g2)"
INPUTS = "idle", "r1", "r2", "r1+r2"

# Each gives the target of a transition from the number of states, the state and the input's number.
Shape = Callable[[int, int, int], int]
SHAPES: dict[str, Shape] = {
    "random": lambda size, s, i: random.randrange(size) if i else (s + 1) % size,
    "ring": lambda size, s, i: (s + (0, 1, 1, 2)[i]) % size,
    "queue": lambda size, s, i: min(max(s + (-1, 0, 0, 1)[i], 0), size - 1),
    "lock": lambda size, s, i: (s + 1) % size if i == s % 4 else 0,
}


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def write_model(path: Path, shape: Shape, size: int) -> None:
    random.seed(size)
    edges = (
        f's{state} -> s{shape(size, state, number)} [label="{name} / {output}"];\n'
        for state in range(size)
        for number, name in enumerate(INPUTS)
        for output in [random.choice(["none", "g1", "g2"])]
    )
    path.write_text("digraph {\n__start0 -> s0;\n" + "".join(edges) + "}\n")


def processor_seconds(*command: str | Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(*command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def growth(vigor: Path, folder: Path) -> bool:
    print(f"model   {SIZES[0]:,} states  {SIZES[1]:,} states  ratio")
    ratios = []
    for name, shape in SHAPES.items():
        model, seconds = folder / f"{name}.dot", []
        for size in SIZES:
            write_model(model, shape, size)
            command = vigor, "check", "--json", "--ltl", FAIR, model
            times = (processor_seconds(*command) for _ in range(REPEATS))
            seconds.append(statistics.median(times))
        ratios.append(seconds[1] / seconds[0])
        print(f"{name:6} {seconds[0]:12.3f} s {seconds[1]:13.3f} s {ratios[-1]:6.1f}")
    print(f"greatest ratio: {max(ratios):.1f} (target: at most {GROWTH_TARGET})")
    return max(ratios) <= GROWTH_TARGET


def served(vigor: Path, model: Path, folder: Path) -> list[str | Path]:
    """The arguments that make a model a live system."""
    plain, inputs = folder / "plain.dot", folder / "inputs.txt"
    run(vigor, "model", model, "-o", plain)
    names = re.findall(r's0 -> \w+ \[label="([^/]*)/', plain.read_text())
    inputs.write_text("\n".join(map(html.unescape, names)))
    command = shlex.join([str(vigor), "serve", str(model)])
    return ["--system", command, "--inputs-file", inputs, "--reset", "reset"]


def first_violation(vigor: Path, cases: Path, folder: Path) -> bool:
    violated: dict[str, list[Any]] = {}
    for case in map(json.loads, (cases / "expected.jsonl").read_text().splitlines()):
        if case["model"].startswith("public/") and not case["worst"]["accepted"]:
            violated.setdefault(case["model"], []).append(case)
    shares, missed, stats = [], 0, folder / "stats.json"
    for model, lines in violated.items():
        system = [*served(vigor, cases / model, folder), "--stats", stats]
        run(vigor, "model", *system)
        whole = json.loads(stats.read_text())["steps"]
        for case in lines:
            assume = ["--assume", case["assume"]] if case["assume"] else []
            check = "check", "--json", "--first-violation", "--ltl", case["ltl"]
            missed += json.loads(run(vigor, *check, *assume, *system))["holds"]
            shares.append(json.loads(stats.read_text())["steps"] / whole)
    median = statistics.median(shares)
    print(f"--first-violation on {len(shares)} violations, {missed} of them missed:")
    print(
        f"share of the steps: median {median:.2%}, greatest {max(shares):.2%}", end=" "
    )
    print(f"(target: a median of at most {SHARE_TARGET:.0%})")
    return bool(median <= SHARE_TARGET)


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    if len(sys.argv) > 1:
        vigor = Path(sys.argv[1]).resolve()
    else:
        run("cargo", "build", "--release", "--manifest-path", root / "Cargo.toml")
        vigor = root / "target/release/vigor"
    with tempfile.TemporaryDirectory() as folder:
        met = growth(vigor, Path(folder))
        if cases := os.environ.get("VIGOR_CASES"):
            met &= first_violation(vigor, Path(cases, "systems"), Path(folder))
        else:
            print("--first-violation is skipped: VIGOR_CASES is not set")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
