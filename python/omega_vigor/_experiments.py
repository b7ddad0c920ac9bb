"""Running experiments."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._options import File, RunOptions, native
from ._tables import Table, read_lines


@dataclass(frozen=True)
class Experiment:
    """A folder of results, which also holds the plots, `table.tex` and `report.html`."""

    out: Path
    summary: Table = field(repr=False)
    """The objects of `vigor run --json`: one for each group and method."""

    @property
    def records(self) -> Table:
        """The record of each run, from `results.jsonl`."""
        return read_lines((self.out / "results.jsonl").read_text(encoding="utf-8"))

    def to_pandas(self) -> Any:
        """A data frame with a row for each run, and the columns of `results.csv`."""
        import pandas

        return pandas.read_csv(self.out / "results.csv")

    def _repr_html_(self) -> str:
        return self.summary._repr_html_()


def run(config: File, out: File, **options: Unpack[RunOptions]) -> Experiment:
    """Does the runs of a config file that the folder `out` lacks, and writes its reports."""
    summary = _native.run(Path(config), Path(out), native(options))
    return Experiment(Path(out).absolute(), read_lines(summary))
