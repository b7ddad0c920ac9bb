"""The shared cases, and the program whose results the package must equal."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
VIGOR = Path(sys.executable).with_name("vigor")
RESPONSE = "G(req -> F grant)"


def read_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def cases(name):
    return read_lines((ROOT / "tests/data" / name).read_text())


def program(*arguments, stdin=None):
    """The lines of JSON that a command prints."""
    return read_lines(printed(*arguments, stdin=stdin))


def printed(*arguments, stdin=None):
    command = [VIGOR, *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def flags(options):
    names = {f"--{name.replace('_', '-')}": value for name, value in options.items()}
    return [
        name if value is True else f"{name}={value}" for name, value in names.items()
    ]


def without_times(stats):
    rounds = [{**each, "seconds": None} for each in stats["by_round"]]
    return {**stats, "seconds": None, "by_round": rounds}


def infinitely_many_a(spoke, period):
    return "a" in period
