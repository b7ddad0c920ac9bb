"""Formula to robustness DPA in vigor, against formula to DPA in Spot, on the 55 Dwyer patterns.

Each time is the median of 21 runs inside the tool's own process, parsing included. Spot is timed
at its default level of optimisation and at its lowest, and the faster one counts.
Exits with 1 if the geometric mean of the ratios is above the target.

Usage: python3 benches/dwyer.py
Needs Spot's Python module: pip install spottl==2.13.0.1
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

import spot

REPEATS = 21
TARGET = 3.0


def spot_seconds(formula: str, level: int) -> float:
    seconds = []
    for _ in range(REPEATS):
        # A translator caches its simplifications, so each run gets a new one, off the clock.
        translator = spot.translator()
        translator.set_type(spot.postprocessor.Parity)
        translator.set_pref(spot.postprocessor.Deterministic)
        translator.set_level(level)
        start = time.perf_counter()
        translator.run(spot.parse_formula(formula))
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    command = [
        "cargo",
        "bench",
        "--quiet",
        "--package",
        "omega-vigor",
        "--bench",
        "dwyer",
    ]
    output = subprocess.run(
        command, cwd=root, stdout=subprocess.PIPE, text=True, check=True
    )
    levels = spot.postprocessor.High, spot.postprocessor.Low
    ratios, default_ratios = [], []
    print("pattern  states  vigor ms  Spot ms  Spot low ms  ratio")
    for ours in map(json.loads, output.stdout.splitlines()):
        default, low = (spot_seconds(ours["formula"], level) for level in levels)
        ratios.append(ours["seconds"] / min(default, low))
        default_ratios.append(ours["seconds"] / default)
        times = f"{ours['seconds'] * 1e3:9.3f} {default * 1e3:8.3f} {low * 1e3:12.3f}"
        print(f"{ours['pattern']:7} {ours['states']:7} {times} {ratios[-1]:6.2f}")
    mean = statistics.geometric_mean(ratios)
    print(
        f"geometric mean of the ratios: {mean:.2f} (worst {max(ratios):.2f}, target {TARGET})"
    )
    default_mean = statistics.geometric_mean(default_ratios)
    print(f"against Spot's default level alone: {default_mean:.2f}")
    return 0 if mean <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
