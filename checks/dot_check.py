"""Has AALpy and Graphviz judge the DOT that `vigor model` reads and writes.

AALpy writes random Mealy and Moore machines. vigor must learn each, AALpy must load the result and
find that it behaves alike, and Graphviz must draw every label as it was meant. Any DOT files in
FOLDER go the same way, where AALpy can read them.

Usage: python3 checks/dot_check.py PATH_TO_VIGOR [FOLDER]
Needs AALpy (pip install aalpy) and Graphviz's `dot`.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import aalpy

MACHINES = 10
INPUTS = ["SYN(V,V,0)", "a+b", "two words", "x|y", "ω"]
OUTPUTS = ["Alert (fatal) & closed", "A / B", "a->b", "<ok>", "-"]
# AALpy cannot write these, so they go in through a live system.
AWKWARD = ['say "hi"', "GET /a", "back\\n\\", "&amp;", "{a}", "__start0 -> s", "]; <b>"]


def run(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def drawn_labels(path: Path) -> list[str]:
    # Placing a hundred labelled edges in ranks takes minutes, and a circle no time.
    svg = ElementTree.fromstring(run("dot", "-Kcirco", "-Gsplines=line", "-Tsvg", path))
    edges = svg.findall(".//{*}g[@class='edge']/{*}text")
    return sorted(edge.text or "" for edge in edges)


def transitions(machine: Any) -> list[str]:
    pairs = (pair for state in machine.states for pair in state.output_fun.items())
    return sorted(f"{symbol}/{output}" for symbol, output in pairs)


def assert_alike(original: Any, learned: Any) -> None:
    """Walks the product. A Moore machine's step gives the output of the state that it enters."""
    waiting, seen = [(original.initial_state, learned.initial_state)], set()
    assert original.get_input_alphabet() == learned.get_input_alphabet()
    while waiting:
        pair = waiting.pop()
        for symbol in original.get_input_alphabet() if pair not in seen else []:
            original.current_state, learned.current_state = pair
            assert original.step(symbol).strip() == learned.step(symbol), symbol
            waiting.append((original.current_state, learned.current_state))
        seen.add(pair)


def check_file(vigor: str, path: Path, original: Any, out: Path) -> None:
    run(vigor, "model", path, "-o", out)
    learned = aalpy.load_automaton_from_file(out, "mealy")
    assert learned.is_input_complete()
    assert drawn_labels(out) == transitions(learned), path
    if original is not None:
        assert_alike(original, learned)


def load_if_readable(path: Path) -> Any:
    """AALpy reads no HTML labels and no bare states, and keeps the spaces around a slash."""
    try:
        machine = aalpy.load_automaton_from_file(path, "mealy")
    except (AssertionError, AttributeError, IndexError, KeyError, ValueError):
        return None
    for state in machine.states:
        state.transitions = {i.strip(): s for i, s in state.transitions.items()}
        state.output_fun = {i.strip(): o for i, o in state.output_fun.items()}
    return machine


def check_awkward_symbols(vigor: str, folder: Path, out: Path) -> None:
    inputs = folder / "inputs"
    inputs.write_text("\n".join(AWKWARD))
    echo = ["--system", "cat", "--inputs-file", str(inputs), "--tests", "5"]
    run(vigor, "model", *echo, "-o", out)
    assert drawn_labels(out) == sorted(f"{symbol}/{symbol}" for symbol in AWKWARD)
    loaded = aalpy.load_automaton_from_file(out, "mealy")
    assert (loaded.size, len(loaded.get_input_alphabet())) == (1, len(AWKWARD))


def main() -> None:
    vigor, *folders = sys.argv[1:]
    random.seed(0)
    counts = {"written by AALpy": 0, "files": 0, "files that AALpy reads": 0}
    with tempfile.TemporaryDirectory() as name:
        theirs, out = Path(name, "their-model.dot"), Path(name, "ours.dot")
        check_awkward_symbols(vigor, Path(name), out)
        for generate in (
            aalpy.generate_random_mealy_machine,
            aalpy.generate_random_moore_machine,
        ):
            for states in range(1, MACHINES + 1):
                machine = generate(states, INPUTS, OUTPUTS)
                theirs.write_text(
                    aalpy.save_automaton_to_file(machine, theirs, "string")
                )
                check_file(vigor, theirs, machine, out)
                counts["written by AALpy"] += 1
        for path in (
            path for folder in folders for path in sorted(Path(folder).rglob("*.dot"))
        ):
            original = load_if_readable(path)
            check_file(vigor, path, original, out)
            counts["files"] += 1
            counts["files that AALpy reads"] += original is not None
    print("AALpy and Graphviz agree:", json.dumps(counts))


if __name__ == "__main__":
    main()
