"""Checks an experiment's report in Chromium, pandas and pdfLaTeX.

Usage: python checks/report_check.py PATH_TO_VIGOR

It needs the packages selenium and pandas, and chromium, chromedriver and pdflatex.
"""

import json
import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

import pandas as pd
from browser import Page, browser, expect, on_path

AWKWARD = '=1+1, "ω" </script><b>bold</b> & <!-- %'
MIXED = {
    "title": AWKWARD,
    "equivalence": {"tests": 40},
    "seeds": 4,
    "limits": {"states": 100},
    "targets": [
        {"family": "each_letter", "n": [2, 3, 4]},
        {"ltl": "X[200] a"},
        {"ltl": 'G("<b>" -> F grant)', "name": AWKWARD},
        {"ltl": ["GFa", "G(", "a U b"]},
    ],
}
LARGE = {"targets": [{"family": "random", "n": [2, 3], "instances": 1250}]}
ROOT = Path(__file__).resolve().parent.parent
ARBITERS = ROOT / "examples" / "arbiters"
MODELS = {
    "equivalence": {"tests": 40},
    "seeds": 4,
    "targets": [{"models": [str(path) for path in sorted(ARBITERS.glob("*.dot"))]}],
}


def run(vigor: str, folder: Path, config: object) -> list[Any]:
    path = config if isinstance(config, Path) else folder.with_suffix(".json")
    if path is not config:
        path.write_text(json.dumps(config), encoding="utf-8")
    subprocess.run(
        [vigor, "run", path, "--out", folder], check=True, stdout=subprocess.DEVNULL
    )
    with open(folder / "results.jsonl", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def total(record: Any) -> int:
    return sum(int(count) for count in record["queries"].values())


def check_csv(folder: Path, records: list[Any]) -> None:
    runs = pd.read_csv(folder / "results.csv")
    expect("statuses", set(runs["status"]), {"ok", "limit", "failed"})
    expect("runs", list(runs["run"]), list(range(len(records))))
    expect("queries", list(runs["queries"]), [total(record) for record in records])
    names = [record["target"].replace(AWKWARD, "'" + AWKWARD) for record in records]
    expect("targets", list(runs["target"]), names)
    expect("exact", list(runs["exact"].eq(True)), [r["exact"] is True for r in records])
    expect("the type of seconds", runs["seconds"].dtype.kind, "f")
    check_summary(
        folder, ["queries", "testing_queries", "confirming_queries", "letters_sent"]
    )


def check_summary(folder: Path, costs: list[str]) -> None:
    runs = pd.read_csv(folder / "results.csv")
    keys = ["target", "algorithm"]
    summary = pd.read_csv(folder / "summary.csv").set_index(keys).sort_index()
    expect("pooled runs", list(summary["runs"]), list(runs.groupby(keys).size()))
    finished = runs[runs["status"] == "ok"].groupby(keys)
    for measure in [*costs, "rounds", "states", "seconds"]:
        for part, share in {
            "min": 0,
            "q1": 0.25,
            "median": 0.5,
            "q3": 0.75,
            "max": 1,
        }.items():
            pd.testing.assert_series_equal(
                summary[f"{measure}_{part}"].dropna(),
                finished[measure].quantile(share),
                check_names=False,
            )
        for part, statistic in {"mean": "mean", "sd": "std"}.items():
            pd.testing.assert_series_equal(
                summary[f"{measure}_{part}"].dropna(),
                finished[measure].agg(statistic).dropna().astype(float),
                check_names=False,
            )
    spread = summary[f"{costs[0]}_q3"] - summary[f"{costs[0]}_q1"]
    expect("some spread", (spread > 0).any(), True)


class Report(Page):
    """A report, copied away from its folder so that it can lean on nothing there."""

    def __init__(self, driver: Any, folder: Path) -> None:
        copy = shutil.copy(folder / "report.html", folder.with_suffix(".html"))
        super().__init__(driver, Path(copy))

    def column(self, name: str) -> list[str]:
        place = self.each("#runs th", "e.dataset.column").index(name) + 1
        return self.each(f"#runs td:nth-child({place})", "e.textContent")

    def numbers(self, name: str) -> list[int]:
        return [int(text.replace(",", "")) for text in self.column(name)]

    def check_sorting(self, records: list[Any]) -> None:
        queries = [total(record) for record in records]
        page = len(self.column("run"))
        expect("the first page", self.numbers("queries"), queries[: max(page, 10)])
        for descending in [False, True]:
            self.use("#runs th[data-column=queries] button")
            expect(
                "sorted",
                self.numbers("queries"),
                sorted(queries, reverse=descending)[:page],
            )
        expect(
            "whole rows",
            [queries[run] for run in self.numbers("run")],
            self.numbers("queries"),
        )
        self.use("#runs .pager button:last-child")
        expect(
            "page 2",
            self.numbers("queries"),
            sorted(queries, reverse=True)[page : 2 * page],
        )


def check_plots(page: Report, folder: Path, kinds: list[str]) -> None:
    files = page.each("figure:not(.automaton)", "e.dataset.file")
    expect(
        "plot files",
        sorted(files),
        sorted(path.name for path in (folder / "plots").iterdir()),
    )
    for kind in kinds:
        expect(
            f"a plot of {kind}",
            any(name.endswith(f"{kind}.svg") for name in files),
            True,
        )
    for name in files:
        ElementTree.parse(folder / "plots" / name)
    for link in page.each("figcaption a", "e.href"):
        ElementTree.fromstring(unquote(link.split(",", 1)[1]))
    cut = """((a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1
        || a.bottom > b.bottom + 1)(e.getBoundingClientRect(),
        e.closest('svg').getBoundingClientRect()) && e.outerHTML"""
    expect(
        "cut off", [item for item in page.each("svg text, svg path", cut) if item], []
    )
    expect(
        "drawn automata",
        set(page.each(".automaton img", "e.naturalWidth > 50")),
        {True},
    )


def check_medians(page: Report, records: list[Any]) -> None:
    """Reads the medians back off the axis, as a reader with a ruler would."""
    plot = "figure[data-file='each_letter-queries-by-n.svg']"
    logarithmic = "queries (log scale)" in page.each(f"{plot} text", "e.textContent")
    scale = math.log if logarithmic else float
    ticks = page.each(
        f"{plot} text[text-anchor=end]", "[e.textContent, e.getAttribute('y')]"
    )
    (low, bottom), *_, (high, top) = (
        (scale(float(label.replace(",", ""))), float(baseline) - 4)
        for label, baseline in ticks
    )
    markers = page.each(
        f"{plot} path:has(title)", "[e.textContent, e.getAttribute('d')]"
    )
    paths = [path for tooltip, path in markers if tooltip.startswith("family:")]
    centres = sorted(
        [float(part) for part in path[1:].split("m")[0].split()] for path in paths
    )
    for n, (_, height) in zip([2, 3, 4], centres, strict=True):
        runs = [
            r
            for r in records
            if (r["n"], r["algorithm"], r["status"]) == (n, "family", "ok")
        ]
        median = pd.Series([total(record) for record in runs]).median()
        wanted = bottom + (top - bottom) * (scale(median) - low) / (high - low)
        expect(
            f"{median} is drawn at {height}, not {wanted}",
            abs(height - wanted) < 0.5,
            True,
        )


def check_mixed(page: Report, folder: Path, records: list[Any]) -> None:
    expect("the title", page.each("h1, head title", "e.textContent"), [AWKWARD] * 2)
    expect("markup from names", page.each("b", "e.outerHTML"), [])
    queries = ["queries-by-n", "queries-by-states", "queries-by-target"]
    check_plots(
        page,
        folder,
        [*queries, "time-by-n", "learning", "cactus", "tree-against-table"],
    )
    check_medians(page, records)
    page.check_sorting(records)
    page.use("#runs input", "bold membership")
    expect("filtered", page.column("target"), [AWKWARD] * 4)
    page.check_fits_a_phone()
    page.check_quiet()


def check_models(page: Report, folder: Path, records: list[Any]) -> None:
    costs = ["steps", "resets", "testing_steps", "testing_resets"]
    check_summary(folder, costs)
    check_latex(folder)
    for cost in costs:
        expect(cost, page.numbers(cost), [record[cost] for record in records])
    check_plots(page, folder, ["steps-by-target", "resets-by-states", "learning"])
    page.check_quiet()


def check_latex(folder: Path) -> None:
    """Typesets the tables in a paper's two columns, into which they must fit."""
    (folder / "paper.tex").write_text(
        r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}"
        r"\begin{document}\input{table}\end{document}"
    )
    command = [on_path("pdflatex"), "-interaction=nonstopmode", "paper.tex"]
    typeset = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = typeset.stdout.decode(errors="replace")
    expect(f"pdfLaTeX\n{log}", (typeset.returncode, "Overfull" in log), (0, False))


def check_own_learner(vigor: str, folder: Path) -> None:
    records = run(vigor, folder, ROOT / "experiments/configs/own-learner.toml")
    own = [record["exact"] for record in records if record.get("program")]
    expect("the example learner is exact", set(own), {True})
    check_latex(folder)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        mixed, large = Path(scratch, "mixed"), Path(scratch, "large")
        few, many = run(sys.argv[1], mixed, MIXED), run(sys.argv[1], large, LARGE)
        check_csv(mixed, few)
        check_latex(mixed)
        check_own_learner(sys.argv[1], Path(scratch, "own"))
        expect("large runs", len(pd.read_csv(large / "results.csv")), 10_000)
        with browser(Path(scratch, "profile")) as driver:
            check_mixed(Report(driver, mixed), mixed, few)
            models = Path(scratch, "models")
            records = run(sys.argv[1], models, MODELS)
            check_models(Report(driver, models), models, records)
            page = Report(driver, large)
            page.check_sorting(many)
            page.check_quiet()
    print(f"The reports of {len(few)}, {len(records)} and {len(many)} runs pass.")


if __name__ == "__main__":
    main()
