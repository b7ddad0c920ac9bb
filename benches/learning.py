"""Run vigor's rank learners beside AALpy's L*, KV and L#, each as a whole process.

AALpy learns the vigor DPA as a Moore machine, with an exact equivalence oracle.
It asks for the output after a word; vigor asks for infix ranks, and its teacher
judges only the language. So the counts compare methods, not implementations.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

OURS = ["table", "tree", "family"]
THEIRS = {"L*": "run_Lstar", "KV": "run_KV", "L#": "run_Lsharp"}
MODULES = {"run_Lstar": "LStar", "run_KV": "KV", "run_Lsharp": "LSharp"}
DWYER = Path(__file__).parent.parent / "experiments" / "configs" / "dwyer"


class Cost(NamedTuple):
    queries: int
    seconds: float


def learn_with_aalpy(function: str, target: Path) -> None:
    """The child process: print how many queries AALpy needs."""
    aalpy = import_module("aalpy")
    module = import_module(f"aalpy.learning_algs.deterministic.{MODULES[function]}")
    document = json.loads(target.read_text())
    letters = document["letters"]
    states = [
        aalpy.MooreState(f"s{number}", state["rank"])
        for number, state in enumerate(document["states"])
    ]
    for state, entry in zip(states, document["states"], strict=True):
        for letter, successor in zip(letters, entry["next"], strict=True):
            state.transitions[letter] = states[successor]
    machine = aalpy.MooreMachine(states[0], states)
    system = aalpy.AutomatonSUL(machine)
    oracle = aalpy.PerfectKnowledgeEqOracle(letters, system, machine)
    learned, info = getattr(module, function)(
        letters, system, oracle, "moore", return_data=True, print_level=0
    )
    if len(learned.states) != len(states):
        sys.exit(f"{function} learned {len(learned.states)} of {len(states)} states")
    print(info["queries_learning"] + info["learning_rounds"])


def write_dpa(path: Path, rows: list[tuple[int, list[int]]]) -> Path:
    letters = [chr(ord("a") + index) for index in range(len(rows[0][1]))]
    states = [{"rank": rank, "next": successors} for rank, successors in rows]
    header = {"format": "vigor-dpa", "version": 1, "letters": letters, "initial": 0}
    path.write_text(json.dumps(header | {"states": states}))
    return path


def workloads(folder: Path, sizes: list[int]) -> Iterator[tuple[str, list[Path]]]:
    for n in sizes:
        # State i waits for letter i. State n has seen them all, and acts as state 0.
        rows = [
            (int(i < n), [i % n + (letter == i % n) for letter in range(n)])
            for i in range(n + 1)
        ]
        yield f"each of {n} letters", [write_dpa(folder / f"each{n}.json", rows)]
    rng = random.Random(0)
    randoms = [
        [(rng.randrange(4), rng.choices(range(20), k=3)) for _ in range(20)]
        for _ in range(10)
    ]
    paths = [write_dpa(folder / f"r{i}.json", rows) for i, rows in enumerate(randoms)]
    yield "10 random DPAs", paths
    yield "55 Dwyer patterns", sorted(DWYER.glob("*.ltl"))


def timed(command: list[str | Path], timeout: float | None = None) -> tuple[str, float]:
    start = time.perf_counter()
    output = subprocess.run(
        command, capture_output=True, text=True, timeout=timeout, check=True
    ).stdout
    return output, time.perf_counter() - start


def ours(vigor: Path, algorithm: str, spec: Path, folder: Path) -> Cost:
    command: list[str | Path] = [vigor, "learn", spec, "--algorithm", algorithm]
    timed([*command, "--stats", folder / "stats.json"])
    queries = json.loads((folder / "stats.json").read_text())["queries"]
    seconds = statistics.median(timed([*command, "--json"])[1] for _ in range(9))
    return Cost(sum(queries.values()), seconds)


def theirs(function: str, target: Path, timeout: float) -> Cost:
    output, seconds = timed([sys.executable, __file__, function, target], timeout)
    return Cost(int(output), seconds)


def total(costs: list[Cost]) -> Cost:
    return Cost(sum(c.queries for c in costs), sum(c.seconds for c in costs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vigor", type=Path, help="a release build of the program")
    parser.add_argument("--sizes", type=int, nargs="*", default=[4, 5, 6])
    parser.add_argument("--timeout", type=float, default=60, help="for one AALpy run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for workload, specs in workloads(folder, options.sizes):
            targets = [folder / f"target{index}.json" for index in range(len(specs))]
            for spec, target in zip(specs, targets, strict=True):
                timed([options.vigor, "build", spec, "-o", target])
            states = sum(len(json.loads(t.read_text())["states"]) for t in targets)
            print(f"{workload}: {states} states", flush=True)
            fastest = options.timeout * len(specs)
            for learner, function in THEIRS.items():
                try:
                    cost = total(
                        [theirs(function, t, options.timeout) for t in targets]
                    )
                except subprocess.TimeoutExpired:
                    print(f"  AALpy {learner:6} did not end in {options.timeout:g} s")
                    continue
                fastest = min(fastest, cost.seconds)
                print(
                    f"  AALpy {learner:6} {cost.queries:9,} queries {cost.seconds:9.4f} s"
                )
            for learner in OURS:
                cost = total([ours(options.vigor, learner, s, folder) for s in specs])
                figures = f"{cost.queries:9,} queries {cost.seconds:9.4f} s"
                print(
                    f"  vigor {learner:6} {figures} {fastest / cost.seconds:7.0f}x",
                    flush=True,
                )


if __name__ == "__main__":
    if len(sys.argv) == 3 and sys.argv[1] in THEIRS.values():
        learn_with_aalpy(sys.argv[1], Path(sys.argv[2]))
    else:
        main()
