"""Learning Mealy machines in vigor and in AALpy, side by side, on a folder of DOT files.

`exact`: each file is an exact teacher. It compares resets plus steps, rounds, and CPU time with
AALpy's L# under the same kind of oracle. vigor's time is that of its whole process.

`testing`: each file of up to 25 states is a black box, behind `vigor serve` for vigor. It compares
the steps until the hypothesis is right, as means over seeds, with the better of AALpy's KV and L#
under its random Wp oracle. vigor has its default tests, and must end with the right model.

Exits with 1 if a target is missed.

Usage: python3 benches/models.py PATH_TO_VIGOR FOLDER {exact,testing} [--seeds N] [--max-states N]
Needs AALpy: pip install aalpy
"""

import argparse
import json
import random
import resource
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

import aalpy
from aalpy.learning_algs import run_KV, run_Lsharp
from aalpy.oracles import RandomWpMethodEqOracle

LEAST_SPEED_UP = 100
MOST_SHARE_OF_STEPS = 0.25


class Model(NamedTuple):
    path: Path
    # As vigor writes it, since AALpy reads only some dialects.
    dot: str
    machine: Any


class Cost(NamedTuple):
    resets: int
    steps: int
    rounds: int
    seconds: float


class CountedSystem(aalpy.AutomatonSUL):  # type: ignore[misc]
    """Counts what passes AALpy's cache, as vigor does."""

    resets = steps = 0

    def pre(self) -> None:
        self.resets += 1
        super().pre()

    def step(self, letter: Any) -> Any:
        self.steps += 1
        return super().step(letter)


class TestsUntilRight(RandomWpMethodEqOracle):  # type: ignore[misc]
    """Tests a wrong hypothesis for as long as it takes, and a right one not at all."""

    def __init__(self, system: CountedSystem, machine: Any) -> None:
        super().__init__(machine.get_input_alphabet(), system, num_tests=sys.maxsize)
        self.machine = machine

    def find_cex(self, hypothesis: Any) -> Any:
        is_right = aalpy.bisimilar(hypothesis, self.machine)
        return None if is_right else super().find_cex(hypothesis)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_vigor(vigor: str, *arguments: str) -> tuple[str, Any]:
    """The model that `vigor model` learns, and its statistics."""
    command = [vigor, "model", *arguments, "--stats", "-"]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    dot, stats = output.rstrip().rsplit("\n", 1)
    return dot, json.loads(stats)


def load(vigor: str, path: Path, scratch: Path) -> Model:
    dot, _ = run_vigor(vigor, str(path))
    scratch.write_text(dot)
    return Model(path, dot, aalpy.load_automaton_from_file(scratch, "mealy"))


def run_aalpy(learner: Any, machine: Any, is_exact: bool) -> Cost:
    system, inputs = CountedSystem(machine.copy()), machine.get_input_alphabet()
    if is_exact:
        oracle = aalpy.PerfectKnowledgeEqOracle(inputs, system, machine)
    else:
        oracle = TestsUntilRight(system, machine)
    start = time.process_time()
    _, info = learner(inputs, system, oracle, "mealy", return_data=True, print_level=0)
    seconds = time.process_time() - start
    return Cost(system.resets, system.steps, info["learning_rounds"], seconds)


def exact(vigor: str, models: list[Model]) -> bool:
    def show(name: str, *costs: Cost) -> None:
        cells = (
            f"{c.resets:7} {c.steps:7} {c.rounds:6} {c.seconds:8.3f}" for c in costs
        )
        print(f"{name:32.32}", *cells, flush=True)

    print(f"{'':32} {'vigor':>31} {'AALpy, L#':>31}")
    print(f"{'model':32}", *[" resets   steps rounds  seconds"] * 2)
    ours, theirs = [], []
    for model in models:
        start = children_seconds()
        _, stats = run_vigor(vigor, str(model.path))
        seconds = children_seconds() - start
        ours.append(Cost(stats["resets"], stats["steps"], stats["rounds"], seconds))
        theirs.append(run_aalpy(run_Lsharp, model.machine, is_exact=True))
        show(model.path.stem, ours[-1], theirs[-1])
    our, their = (Cost(*map(sum, zip(*costs))) for costs in (ours, theirs))
    show("total", our, their)
    speed_up = their.seconds / our.seconds
    print(
        f"resets plus steps: {our.resets + our.steps} against {their.resets + their.steps}"
    )
    print(f"vigor is {speed_up:.0f} times faster (target {LEAST_SPEED_UP})")
    return speed_up >= LEAST_SPEED_UP


def testing(vigor: str, models: list[Model], seeds: int, scratch: Path) -> bool:
    print(f"{'steps until right':32}    vigor  AALpy KV  AALpy L#  wrong")
    totals, wrong = [0, 0, 0], 0
    for model in models:
        scratch.write_text("\n".join(map(str, model.machine.get_input_alphabet())))
        serve = shlex.join([vigor, "serve", str(model.path)])
        system = ["--system", serve, "--inputs-file", str(scratch), "--reset", "reset"]
        steps, misses = [0, 0, 0], 0
        for seed in range(seeds):
            dot, stats = run_vigor(vigor, *system, "--seed", str(seed))
            misses += dot != model.dot
            steps[0] += stats["by_round"][-1]["steps"]
            for column, learner in enumerate([run_KV, run_Lsharp], start=1):
                random.seed(seed)
                steps[column] += run_aalpy(learner, model.machine, is_exact=False).steps
        means = (f"{count // seeds:9}" for count in steps)
        print(f"{model.path.stem:31.31}", *means, f"{misses:6}", flush=True)
        totals, wrong = [a + b for a, b in zip(totals, steps)], wrong + misses
    print(f"{'total':31}", *(f"{count // seeds:9}" for count in totals), f"{wrong:6}")
    share = totals[0] / min(totals[1:])
    print(f"vigor takes {share:.2f} of AALpy's steps (target {MOST_SHARE_OF_STEPS})")
    return wrong == 0 and share <= MOST_SHARE_OF_STEPS


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("vigor")
    parser.add_argument("folder", type=Path)
    parser.add_argument("part", choices=["exact", "testing"])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--max-states", type=int)
    args = parser.parse_args()
    most_states = args.max_states or (25 if args.part == "testing" else sys.maxsize)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder, "scratch")
        paths = sorted(args.folder.rglob("*.dot"))
        models = [load(args.vigor, path, scratch) for path in paths]
        models = [model for model in models if model.machine.size <= most_states]
        if not models:
            parser.error("the folder has no such models")
        if args.part == "exact":
            return 0 if exact(args.vigor, models) else 1
        return 0 if testing(args.vigor, models, args.seeds, scratch) else 1


if __name__ == "__main__":
    sys.exit(main())
