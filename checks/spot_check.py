"""Has Spot confirm that `vigor build --format hoa` accepts the language of its input.

Usage: python3 checks/spot_check.py PATH_TO_VIGOR [--seed N] [--count N]
Needs Spot's Python module: pip install spottl==2.13.0.1
"""

import argparse
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import spot

DWYER = Path(__file__).resolve().parent.parent / "experiments" / "configs" / "dwyer"
# Automata can be doubly exponential. Inputs that meet a limit are shown, and must stay rare.
MAX_STATES = 2000
MOST_TOO_LARGE = 0.002
LIMIT_STATUS = 4

ATOMS = ["a", "b", "c"] * 8 + [
    "a=0",
    "b=1",
    '"a"',
    '"x y"',
    "F1",
    "Req",
    "true",
    "0",
    "FALSE",
]
UNARY = ["!", "X", "F", "G"] * 6 + ["~", "¬", "()", "○", "<>", "◇", "[]", "□"]
UNARY += ["X[2]", "X[!]", "F[1:2]", "G[0..2]", "F[1:]"]
BINARY = ["&", "|", "->", "U", "W", "R", "M"] * 4 + [
    "&&",
    "/\\",
    "∧",
    "*",
    "||",
    "\\/",
    "∨",
    "+",
]
BINARY += ["=>", "-->", "→", "<->", "<=>", "↔", "xor", "xor", "^", "⊕", "V"]
PAST_LAWS = [
    ("G({p} -> Y {q})", "!{p} & G(X {p} -> {q})"),
    ("G({p} -> Z {q})", "G(X {p} -> {q})"),
    ("G({p} -> O {q})", "!{p} W {q}"),
    ("F({p} & H {q})", "{q} U ({p} & {q})"),
    ("G({p} -> H[0,2] {q})", "G(F[0:2] {p} -> {q})"),
    ("F({p} & O[1,2] {q})", "F({q} & F[1:2] {p})"),
    ("FG({p} S {q})", "F({q} & XG({p} | {q}))"),
]
# Spellings that the random formulas do not reach.
SPELLINGS = ["G FalseAlarm", "a /* x /* y */ z */ U b", "FGrant & Go & X_1"]
CONDITIONS = [
    "Buchi",
    "co-Buchi",
    "generalized-Buchi 2",
    "generalized-co-Buchi 2",
    "Rabin 2",
]
CONDITIONS += [
    "Streett 2",
    "generalized-Rabin 2 1 2",
    "parity max odd 4",
    "parity min even 3",
]


class Case(NamedTuple):
    kind: str
    text: str
    is_formula: bool
    for_spot: str | None = None


def random_formula(rng: random.Random, size: int) -> str:
    """Leaves out many parentheses and spaces, so that the two parsers must agree too."""
    if size <= 1:
        return rng.choice(ATOMS)
    if size == 2 or rng.random() < 0.45:
        text = rng.choice(UNARY) + rng.choice(["", " "]) + random_formula(rng, size - 1)
    else:
        left = rng.randint(1, size - 2)
        operands = random_formula(rng, left), random_formula(rng, size - 1 - left)
        text = f" {rng.choice(BINARY)} ".join(operands)
    return f"({text})" if rng.random() < 0.6 else text


def bounded_pair(rng: random.Random, size: int) -> tuple[str, str]:
    """A formula with bounded `U` and `R`, which Spot lacks, and the same written out with `X`."""
    if size <= 1:
        atom = rng.choice("abc")
        return atom, atom
    if size == 2 or rng.random() < 0.3:
        unary = rng.choice("!XFG")
        ours, spots = bounded_pair(rng, size - 1)
        return f"{unary}({ours})", f"{unary}({spots})"
    split = rng.randint(1, size - 2)
    left, spots_left = bounded_pair(rng, split)
    right, spots_right = bounded_pair(rng, size - 1 - split)
    operator, outer, inner = rng.choice([("U", "|", "&"), ("R", "&", "|")])
    low, high = sorted(rng.randint(0, 3) for _ in range(2))
    spots = spots_right
    for _ in range(high - low):
        spots = f"(({spots_right}) {outer} (({spots_left}) {inner} X({spots})))"
    for _ in range(low):
        spots = f"(({spots_left}) {inner} X({spots}))"
    return f"({left}) {operator}[{low},{high}] ({right})", spots


def past_pair(rng: random.Random) -> tuple[str, str]:
    """A formula with a past operator, and a known equivalent about the future."""
    p, q = (f"({random_formula(rng, rng.randint(1, 3))})" for _ in range(2))
    ours, spots = rng.choice(PAST_LAWS)
    return ours.format(p=p, q=q), spots.format(p=p, q=q)


def random_condition(rng: random.Random, sets: int, size: int) -> str:
    if size == 1:
        return f"{rng.choice(['Inf', 'Fin'])}({rng.choice(['', '', '!'])}{rng.randrange(sets)})"
    left = rng.randint(1, size - 1)
    operands = (
        random_condition(rng, sets, left),
        random_condition(rng, sets, size - left),
    )
    return "(" + rng.choice([" & ", " | "]).join(operands) + ")"


def random_automaton(rng: random.Random, deterministic: bool) -> str:
    if rng.random() < 0.6:
        named = spot.acc_code(rng.choice(CONDITIONS))
        sets, condition = named.used_sets().max_set(), str(named)
    else:
        sets = rng.randint(1, 4)
        condition = random_condition(rng, sets, rng.randint(1, 5))

    def marks(odds: float) -> str:
        return "{" + " ".join(str(s) for s in range(sets) if rng.random() < odds) + "}"

    states = rng.randint(1, 5 if deterministic else 4)
    starts = [
        rng.randrange(states) for _ in range(1 if deterministic else rng.randint(1, 2))
    ]
    lines = [f'HOA: v1 States: {states} AP: 2 "a" "b" Acceptance: {sets} {condition}']
    lines += [f"Start: {start}" for start in set(starts)] + ["--BODY--"]
    for state in range(states):
        if deterministic:
            labels = rng.choice(
                [["0", "!0"], ["0&1", "!0", "0&!1"], ["1", "0&!1"], [""] * 4]
            )
        else:
            labels = rng.choices(
                ["0", "!0", "1", "!1", "0&1", "!0|1", "t"], k=rng.randint(1, 4)
            )
        own = ""
        if not deterministic and rng.random() < 0.1:
            own, labels = f"[{labels[0]}] ", [""] * len(labels)
        lines.append(f"State: {own}{state} {marks(0.1)}")
        for label in labels:
            lines.append(
                f"{label and f'[{label}]'} {rng.randrange(states)} {marks(0.3)}"
            )
    return "\n".join([*lines, "--END--\n"])


def cases(seed: int, count: int) -> Iterator[Case]:
    patterns = sorted(DWYER.glob("*.ltl"))
    if len(patterns) != 55:
        sys.exit(f"expected 55 patterns in {DWYER}")
    for path in patterns:
        yield Case("Dwyer patterns", path.read_text().splitlines()[-1], True)
    for text in SPELLINGS:
        yield Case("spellings", text, True)
    rng = random.Random(seed)
    for index in range(count):
        yield Case("random formulas", random_formula(rng, 3 + index % 14), True)
    for _ in range(count // 2):
        yield Case("deterministic automata", random_automaton(rng, True), False)
        yield Case("nondeterministic automata", random_automaton(rng, False), False)
    for index in range(count // 8):
        ours, spots = bounded_pair(rng, 3 + index % 4)
        yield Case("bounded operators", ours, True, spots)
        ours, spots = past_pair(rng)
        yield Case("past operators", ours, True, spots)


def build(vigor: str, case: Case) -> "subprocess.CompletedProcess[str]":
    command = [vigor, "build", "-", "--format", "hoa", "--max-states", str(MAX_STATES)]
    return subprocess.run(
        command,
        input=case.text,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        check=False,
    )


def reference(case: Case) -> Any:
    read = spot.translate if case.is_formula else spot.automaton
    return spot.postprocess(
        read(case.for_spot or case.text), "deterministic", "generic", "low"
    )


def judge(case: Case, result: "subprocess.CompletedProcess[str]") -> str:
    if result.returncode == LIMIT_STATUS:
        print(f"a limit was reached on\n{case.text}\n{result.stderr}", file=sys.stderr)
        return "too large"
    if result.returncode == 0:
        ours = spot.automaton(result.stdout)
        is_dpa = spot.is_deterministic(ours) and spot.is_complete(ours)
        if is_dpa and spot.are_equivalent(ours, reference(case)):
            return "equivalent"
    print(f"MISMATCH on\n{case.text}\n{result.stderr}", file=sys.stderr)
    return "wrong"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vigor", help="the path of the vigor program")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--count", type=int, default=4000, help="formulas, and as many automata"
    )
    arguments = parser.parse_args()

    todo = list(cases(arguments.seed, arguments.count))
    tallies: dict[str, Counter[str]] = {case.kind: Counter() for case in todo}
    with ThreadPoolExecutor(max_workers=2) as pool:
        results = pool.map(lambda case: build(arguments.vigor, case), todo)
        for case, result in zip(todo, results, strict=True):
            tallies[case.kind][judge(case, result)] += 1
    passed = tallies["Dwyer patterns"]["too large"] == 0
    for kind, tally in tallies.items():
        print(
            f"{kind}: "
            + ", ".join(f"{count} {verdict}" for verdict, count in tally.items())
        )
        passed &= (
            tally["wrong"] == 0 and tally["too large"] <= MOST_TOO_LARGE * tally.total()
        )
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
