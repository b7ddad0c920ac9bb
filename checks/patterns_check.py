"""Learn Spot's published patterns from `member` alone, with the default tests.

Each result must equal the constructed automaton, within a budget for each seed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

FAMILIES = {"DAC": 55, "EH": 12, "SB": 27, "P": 20, "HKRSS": 55}
MOST_PROPOSITIONS = 6
MOST_QUERIES = 250_000


def patterns() -> Iterator[str]:
    spot, generators = import_module("spot"), import_module("spot.gen")
    for family, count in FAMILIES.items():
        kind = getattr(generators, f"LTL_{family}_PATTERNS")
        for number in range(1, count + 1):
            formula = generators.ltl_pattern(kind, number)
            if len(spot.atomic_prop_collect(formula)) <= MOST_PROPOSITIONS:
                yield str(formula)


def output(command: list[str | Path]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vigor", type=Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    options = parser.parse_args()
    built = {
        f: output([options.vigor, "build", "--ltl", f, "--json"]) for f in patterns()
    }
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "stats.json"
        for seed in options.seeds:
            queries = confirming = wrong = 0
            for formula, expected in built.items():
                command = [options.vigor, "learn", "--ltl", formula, "--json"]
                command += ["--answers", "member", "--seed", str(seed), "--stats", path]
                if output(command) != expected:
                    print(f"wrong with seed {seed}: {formula}")
                    wrong += 1
                stats = json.loads(path.read_text())
                queries += stats["queries"]["member"]
                confirming += stats["confirming_queries"]
            print(
                f"seed {seed}: {len(built) - wrong} of {len(built)} right, "
                f"with {queries:,} queries and {confirming:,} to confirm"
            )
            failed |= wrong > 0 or queries > MOST_QUERIES
    sys.exit(failed)


if __name__ == "__main__":
    main()
