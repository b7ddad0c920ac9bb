"""Checks `--format html` in Chromium against `vigor value`, by typing, keys and clicks.

Usage: python checks/page_check.py PATH_TO_VIGOR
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import quote

from browser import Page, browser, expect
from selenium.webdriver.common.keys import Keys

PAPER = Path(__file__).resolve().parent.parent / "examples" / "paper"
THREE = ["--ltl", "GF a & GF b & GF c"]
AWKWARD = "</script><b>&amp;"
# Each with ways to write its letters.
FORMULAS = {
    "GF a & GF b & GF c": ["{}", "{a}", "{ b, c }", "a&!b&c", "!(!b || a | c)"],
    "G(req -> F grant)": ["{req}", "grant", "!req & !grant", "{req, grant}"],
    "G(x > 5 -> F x <= 2) & GF ok": [
        "{x > 5}",
        "{x <= 2, ok}",
        "!(x<=2) & !(x>5) & !ok",
    ],
    "a U (b & X G(c -> X a))": ["{a}", "{b}", "{a,c}", "{}", "{b,c}"],
    "G(a -> X[13] b)": ["{a}", "{b}", "{a,b}", "{}"],
    "true | a": ["{a}", "{}"],
}


def vigor(*arguments: str) -> str:
    command = [sys.argv[1], *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def values(spec: list[str], words: list[str]) -> dict[str, str]:
    """Each word's value as `vigor value` finds it, in the page's notation."""
    lines = vigor("value", *spec, "--json", *(f"-w{word}" for word in words))
    return {
        row["word"]: "({:+}, ({}, {}), ({}, {}))".format(
            1 if row["accepted"] else -1,
            *row["period"],
            *row["spoke"],
        )
        for row in map(json.loads, lines.splitlines())
    }


class Walk(Page):
    def __init__(self, driver: Any, path: Path, spec: list[str]) -> None:
        vigor("build", *spec, "-o", str(path))
        super().__init__(driver, path)
        self.spec = spec

    def text(self, selector: str) -> list[str]:
        return self.each(selector, "e.textContent")

    def word(self) -> str:
        return str(self.each("#word", "e.value")[0])

    def press(self, *keys: str) -> None:
        for key in keys:
            self.driver.switch_to.active_element.send_keys(key)

    def enter(self, word: str) -> list[str]:
        """Pastes a word, and gives the error and the value that the page shows."""
        self.each(
            "#word",
            f"(e.value = {json.dumps(word)}, e.dispatchEvent(new Event('input')))",
        )
        return self.text("#error, #value b")

    def check_values(self, words: list[str]) -> int:
        wanted = values(self.spec, words)
        expect("the words that were valued", set(wanted), set(words))
        for word, value in wanted.items():
            expect(f"{self.spec}: {word}", self.enter(word), ["", value])
        return len(wanted)

    def check_word(self, word: str) -> None:
        expect("the word", self.word(), word)
        expect(word, self.text("#value b"), [*values(self.spec, [word]).values()])


def lassos(letters: list[str]) -> list[str]:
    draw = random.Random(0)
    return [
        "".join(f"{letter}; " for letter in draw.choices(letters, k=draw.randrange(6)))
        + f"cycle{{{'; '.join(draw.choices(letters, k=draw.randrange(1, 7)))}}}"
        for _ in range(40)
    ]


def check_keyboard_and_mouse(page: Walk) -> None:
    """On "infinitely many a", which is small enough to be shown whole."""
    page.press("2", "2", "c", "1", "2", "2", Keys.BACKSPACE)
    page.check_word("b; b; cycle{a; b}")
    explained = json.loads(vigor("explain", *page.spec, "-w", page.word(), "--json"))
    colors = [letter["color"] for letter in explained["letters"]]
    expect("colours", page.text("#row-colour span"), colors)
    scores = ["(0, 0)", "(0, -1)", "(0, -2)", "(0, -1)", "(0, -1)"]
    expect("scores", page.text("#row-score td"), scores)

    page.press(Keys.ARROW_LEFT)
    expect(
        "back",
        page.text("#position"),
        ["After step 3: state 1, rank 0, score (0, -1)."],
    )
    expect("on the drawing", page.each("svg .here", "e.dataset.name"), ["0-1", "1"])
    expect(
        "not taken",
        page.each("svg g[data-name*='-']:not(.taken)", "e.dataset.name"),
        ["1-1"],
    )
    around = ["0 rank 1a green ", "a green 1 rank 0", "b yellow 0 rank 1"]
    expect("neighbours", page.text("#around li"), around)
    page.press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
    expect("round again", page.text("#row-step .here"), ["3"])

    page.press("x", "/", "b(ab", "b)^w", Keys.ESCAPE, Keys.TAB, Keys.ENTER)
    page.check_word("b; cycle{a; b; b; b}")
    for button in ["#clear", "#letters button", "#cycle", "#targets button"]:
        page.use(button)
    page.check_word("a; cycle{a}")
    page.check_quiet()

    page.driver.get("about:blank")
    page.driver.get(f"{page.url}#{quote('cycle{b}')}")
    page.check_word("cycle{b}")


def check_bad_words(page: Walk) -> None:
    for word, cause in {
        "d": "Cannot read “d”. Use a, b, c.",
        "a": "could be",
        "a & !a": "No step",
        "{a": "Cannot read",
        "{a};;{b}": "Cannot read",
        "(" * 50_000: "",
    }.items():
        error = page.enter(word)[0]
        expect(f"{word[:20]}: {error}", bool(error) and cause in error, True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch, browser(Path(scratch)) as driver:
        paths, count = (Path(scratch, f"{n}.html") for n in range(100)), 0
        specs = [(["--ltl", formula], letters) for formula, letters in FORMULAS.items()]
        for file in sorted(PAPER.glob("*.json")):
            specs.append(([str(file)], json.loads(file.read_text())["letters"]))
        for spec, letters in specs:
            page = Walk(driver, next(paths), spec)
            count += page.check_values(lassos(letters))
            page.check_quiet()

        page = Walk(driver, next(paths), [str(PAPER / "inf-a.json")])
        check_keyboard_and_mouse(page)
        count += page.check_values(["bb(ab)^w", "a b^ω", "(b a)ω", "b; cycle {b;}"])
        page = Walk(driver, next(paths), THREE)
        check_bad_words(page)
        page.check_fits_a_phone()

        spec = ["--ltl", f'GF "{AWKWARD}"', "--letters", f"{AWKWARD},@@title@@"]
        page = Walk(driver, next(paths), spec)
        page.press("2", "c", "1")
        page.check_word(f'"@@title@@"; cycle{{"{AWKWARD}"}}')
        expect("markup from names", page.text("b:not(#value b)"), [])
        page.check_quiet()
    print(f"The pages give the values of {count} lassos, and follow keys and clicks.")


if __name__ == "__main__":
    main()
