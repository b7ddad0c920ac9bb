"""The Python package: a query, a data frame, a SUL beside AALpy's L#, and Ctrl-C.

Times are the least of five runs or more, and AALpy's of one. Exits with 1 if a target is missed.

Usage: python3 benches/python.py
Needs the package, built with optimisation, and AALpy and pandas: pip install '.[aalpy,pandas]'
"""

import os
import random
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import aalpy
import numpy as np
import omega_vigor as ov
import pandas as pd
from aalpy.learning_algs import run_Lsharp
from aalpy.oracles import RandomWpMethodEqOracle

ROWS = 1_000_000
Row = tuple[str, str, bool]


def least(work: Callable[[], object], times: int = 5) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(times))


def queries() -> Iterator[Row]:
    """A query's time is that of the statistics: all of it but the learner's own work."""

    def short(spoke: tuple[str, ...], period: tuple[str, ...]) -> bool:
        return "a" in period

    def response(spoke: tuple[str, ...], period: tuple[str, ...]) -> bool:
        return "b" in period or [x for x in spoke + period if x != "c"][-1:] != ["a"]

    def record(asked: list[Any], teacher: Callable[..., bool], *word: object) -> bool:
        asked.append(word)
        return teacher(*word)

    def call_bare(asked: list[Any], teacher: Callable[..., bool]) -> None:
        for spoke, period in asked:
            teacher(spoke, period)

    for teacher, letters in [(short, "a,b"), (response, "a,b,c")]:
        asked: list[Any] = []
        ov.learn(partial(record, asked, teacher), letters=letters, tests=20_000)
        runs = [
            ov.learn(teacher, letters=letters, tests=20_000).stats["seconds"]
            for _ in range(5)
        ]
        ours, learner = (
            min(run[part] for run in runs) / len(asked)
            for part in ["teacher", "learner"]
        )
        bare = least(partial(call_bare, asked, teacher)) / len(asked)
        figures = f"{ours * 1e9:.0f} ns, bare {bare * 1e9:.0f} ns: {ours / bare:.1f} times; the learner {learner * 1e9:.0f} ns"
        yield f"a query to `{teacher.__name__}`", figures, ours <= 5 * bare


def frames(folder: Path) -> Iterator[Row]:
    draw = np.random.default_rng(0)
    sessions = draw.integers(5000, size=ROWS)
    numbers = {"id": sessions, "ms": draw.integers(201, size=ROWS)}
    texts = {
        "id": [f"user-{n}" for n in sessions],
        "ms": (draw.random(ROWS) * 201).round(2),
    }
    times = {**numbers, "at": pd.date_range("2026-01-01", periods=ROWS, freq="s")}
    flags = {name: draw.integers(2, size=ROWS) for name in ["req", "grant"]}
    logs: list[tuple[str, object, str, dict[str, Any]]] = [
        ("whole numbers", numbers, "G(ms < 200)", {"by": "id"}),
        ("texts and floats", texts, "G(ms < 200)", {"by": "id"}),
        ("times", times, "G(ms < 200)", {"by": "id", "time": "at"}),
        ("two flags, one run", flags, "G(req -> F grant)", {}),
    ]
    for name, columns, spec, options in logs:
        frame, path = pd.DataFrame(columns), folder / "log.csv"
        frame.to_csv(path, index=False)
        # In turns, so that a busy moment of the machine costs both.
        works = [partial(ov.monitor, spec, log, **options) for log in [frame, path]]
        ours, file = np.min([[least(work, 1) for work in works] for _ in range(15)], 0)
        yield f"a frame of {name}", f"{ours:.3f} s, CSV {file:.3f} s", ours <= file


def systems() -> Iterator[Row]:
    """Both get as many tests for a hypothesis: vigor's default, and AALpy's."""
    for states in [50, 100]:
        random.seed(states)
        machine = aalpy.generate_random_deterministic_automata("mealy", states, 5, 3)
        inputs = machine.get_input_alphabet()
        for tests in [100 * states * len(inputs), 1000]:
            sul = aalpy.AutomatonSUL(machine)
            learn = partial(ov.model, sul, inputs, tests=tests)
            ours, start = least(learn), time.perf_counter()
            oracle = RandomWpMethodEqOracle(inputs, sul, num_tests=tests)
            theirs = run_Lsharp(inputs, sul, oracle, "mealy", print_level=0)
            seconds = time.perf_counter() - start
            are_right = all(
                aalpy.bisimilar(one, machine) for one in [learn().to_aalpy(), theirs]
            )
            figures = f"{ours:.3f} s, AALpy {seconds:.2f} s: {seconds / ours:.0f} times"
            yield (
                f"a SUL of {states} states, {tests:,} tests",
                figures,
                are_right and seconds >= 20 * ours,
            )


def interrupts() -> Iterator[Row]:
    nine = " & ".join(f"GF {name}" for name in "abcdefghi")
    letters = list("abcdefghi")
    works: list[tuple[str, Callable[[], object]]] = [
        ("build", partial(ov.build, nine, letters=letters)),
        ("learn", partial(ov.learn, nine, letters=letters, algorithm="family")),
    ]
    for name, work in works:
        whole, delays = least(work, 1), []
        for share in [0.1, 0.3, 0.5, 0.6, 0.7, 0.8]:
            due = time.perf_counter() + share * whole
            threading.Timer(
                share * whole, os.kill, [os.getpid(), signal.SIGINT]
            ).start()
            try:
                work()
                time.sleep(whole)
            except KeyboardInterrupt:
                delays.append(time.perf_counter() - due)
        yield (
            f"Ctrl-C in `{name}` of a million states",
            f"at most {max(delays):.2f} s",
            max(delays) < 1,
        )


def main() -> None:
    ov.set_progress(False)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for rows in [queries(), frames(Path(folder)), systems(), interrupts()]:
            for name, figures, is_met in rows:
                print(
                    f"| {name} | {figures}{'' if is_met else ': **missed**'} |",
                    flush=True,
                )
                missed |= not is_met
    sys.exit(missed)


if __name__ == "__main__":
    main()
