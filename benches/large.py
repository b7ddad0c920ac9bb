"""Specifications that are hard for their size: vigor beside Spot, and monitoring.

First `vigor build`, as a whole process, against Spot's translation to a DPA alone.
Then `vigor monitor` on random steps, also on each automaton in $VIGOR_CASES/large.
Times are CPU seconds. Exits with 1 if a target is missed.

Usage: python3 benches/large.py [VIGOR]
Needs a release build, and Spot's Python module: pip install spottl==2.13.0.1
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

FORMULAS = {
    "recurrence": "GF(a & X(b & XF(c & X(d & XF(e & X(b & XF(f & Xd)))))))",
    "deadline": "G(ask -> F[0:700] ok)",
    "reactivity": "(X f U (a W c)) R (e xor (F(X e R (a <-> F d)) W (a & c)))",
}
FACTORIAL = {
    "8 responses": " & ".join(f"G(r{i} -> F g{i})" for i in range(8)),
    "11 GF conjuncts": " & ".join(f"GF a{i}" for i in range(11)),
}
BUILD_RATIO, BUILD_SECONDS = 10, 0.2
STEPS, MONITOR_SECONDS, MONITOR_MEGABYTES = 10_000, 5, 1000

# In a process of its own, so that it can be stopped.
SPOT = """
import spot, sys, time
start = time.process_time()
spot.translate(sys.argv[1], "parity", "deterministic")
print(time.process_time() - start)
"""
SPOT_PATIENCE = 10


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(command: list[str], output: Path) -> Cost:
    with output.open("w") as out, subprocess.Popen(command, stdout=out) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return Cost(usage.ru_utime + usage.ru_stime, kilobytes / 1024)


def spot_seconds(formula: str) -> float | None:
    """None if Spot refuses the formula, as it does bounds above 254, or takes long."""
    try:
        done = subprocess.run(
            [sys.executable, "-c", SPOT, formula],
            capture_output=True,
            text=True,
            timeout=SPOT_PATIENCE,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return None
    if done.returncode != 0 and "SyntaxError" not in done.stderr:
        sys.exit(done.stderr)
    return float(done.stdout) if done.returncode == 0 else None


def bench_builds(vigor: str, folder: Path) -> bool:
    print(f"{'build':36}  states  vigor s   Spot s")
    met, result = True, folder / "result.json"
    for name, formula in FORMULAS.items():
        command = [vigor, "build", "--ltl", formula, "-o", str(result)]
        ours = cost_of(command, folder / "output").seconds
        theirs = spot_seconds(formula)
        states = len(json.loads(result.read_text())["states"])
        shown = "none" if theirs is None else f"{theirs:.3f}"
        print(f"{name:36} {states:7} {ours:8.3f} {shown:>8}")
        met &= ours <= max(BUILD_SECONDS, BUILD_RATIO * (theirs or 0))
    return met


def write_steps(path: Path, propositions: list[str]) -> None:
    rng = random.Random(0)
    rows = [[str(rng.getrandbits(1)) for _ in propositions] for _ in range(STEPS)]
    path.write_text("".join(",".join(row) + "\n" for row in [propositions, *rows]))


def specifications() -> list[tuple[str, list[str], list[str]]]:
    """Each one's name, its arguments and its propositions."""
    found = [
        (name, ["--ltl", text], sorted(set(re.findall(r"[a-z]\w*", text)) - {"xor"}))
        for name, text in (FACTORIAL | FORMULAS).items()
    ]
    cases = os.environ.get("VIGOR_CASES")
    if cases is None:
        print("VIGOR_CASES is not set, so other people's automata are left out")
    for path in sorted(Path(cases, "large").iterdir()) if cases else []:
        declared = path.read_text().partition("\nAP:")[2].partition("\n")[0]
        found.append((path.name, [str(path)], re.findall(r'"(.*?)"', declared)))
    return found


def bench_monitors(vigor: str, folder: Path) -> bool:
    print(f"{f'monitor, {STEPS} steps':36} seconds       MB")
    met, steps, output = True, folder / "steps.csv", folder / "output"
    for name, arguments, propositions in specifications():
        write_steps(steps, propositions)
        cost = cost_of([vigor, "monitor", *arguments, str(steps), "--json"], output)
        print(f"{name:36} {cost.seconds:7.2f} {cost.megabytes:8.0f}")
        met &= json.loads(output.read_text())["length"] == STEPS
        met &= cost.seconds <= MONITOR_SECONDS and cost.megabytes <= MONITOR_MEGABYTES
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    release = Path(__file__).resolve().parent.parent / "target" / "release" / "vigor"
    parser.add_argument("vigor", nargs="?", default=str(release))
    vigor = parser.parse_args().vigor
    with tempfile.TemporaryDirectory() as folder:
        met = [bench(vigor, Path(folder)) for bench in (bench_builds, bench_monitors)]
    print("all targets are met" if all(met) else "a target is missed")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
