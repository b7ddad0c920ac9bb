"""Scoring logs."""

import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._cells import spell_cell, to_json
from ._errors import InputError
from ._options import LogOptions, Spec, is_from, native, source
from ._tables import Table, read_lines

_ROWS_AT_ONCE = 512


class _Frame:
    """A data frame as the native module reads it: only the columns that it asks for."""

    def __init__(self, frame: Any) -> None:
        self._frame, self.rows, self.spell = frame, len(frame), spell_cell
        self._columns = [str(name) for name in frame.columns]
        self._levels = {
            str(name): name for name in frame.index.names if name is not None
        }
        self.names = self._columns + [
            name for name in self._levels if name not in self._columns
        ]

    def column(self, name: str) -> tuple[str, bytes, list[object]]:
        import numpy as np

        if name in self._columns:
            cells = self._frame.iloc[:, self._columns.index(name)].array
        else:
            cells = self._frame.index.get_level_values(self._levels[name]).array
        kind = cells.dtype.kind if hasattr(cells.dtype, "kind") else "O"
        if hasattr(cells, "categories"):
            return (
                "codes",
                cells.codes.astype(np.int64).tobytes(),
                cells.categories.tolist(),
            )
        if kind == "M" and hasattr(cells, "asi8"):
            unit = "ns" if cells.unit == "ns" else "us"
            return (
                unit + (" UTC" if cells.tz else ""),
                cells.as_unit(unit).asi8.tobytes(),
                [],
            )
        if kind == "b":
            codes = cells.to_numpy(np.int64, na_value=-1)
            return "codes", codes.tobytes(), [False, True]
        if (
            kind in "iu"
            and cells.dtype.name.lower() != "uint64"
            and not cells.isna().any()
        ):
            return "integers", cells.to_numpy(np.int64).tobytes(), []
        if kind == "f":
            size = "floats" if cells.dtype.itemsize == 8 else "short floats"
            return size, cells.to_numpy(np.float64, na_value=np.nan).tobytes(), []
        if kind in "iu":
            codes, distinct = cells.factorize()
            return "codes", codes.astype(np.int64).tobytes(), distinct.tolist()
        return "texts", b"", np.asarray(cells, dtype=object).tolist()


def _chunks(rows: Iterable[object]) -> Iterator[bytes]:
    """Dictionaries as JSON Lines."""
    numbered = enumerate(rows, start=1)
    while chunk := list(itertools.islice(numbered, _ROWS_AT_ONCE)):
        for number, row in chunk:
            if not isinstance(row, Mapping):
                help = (
                    "give a dictionary for each step, or step a `Monitor` with letters"
                )
                raise InputError(
                    f"row {number} is a {type(row).__name__}, and no dictionary", help
                )
        yield "".join(to_json(row) + "\n" for _, row in chunk).encode()


def _is_frame(log: object) -> bool:
    return is_from("pandas", log) and hasattr(log, "columns")


def _is_whole(log: object) -> bool:
    return isinstance(log, str | os.PathLike) or _is_frame(log)


def _prepared(log: Any) -> tuple[str, object]:
    """Its name, and what the native module reads."""
    if isinstance(log, str | os.PathLike):
        return os.fspath(log), Path(log)
    if _is_frame(log):
        return "frame", _Frame(log)
    if not isinstance(log, Iterable):
        raise InputError(
            f"a {type(log).__name__} is no log",
            "give a data frame, dictionaries or a Path",
        )
    return "rows", _chunks(log)


def monitor(spec: Spec, logs: Any, **options: Unpack[LogOptions]) -> Table:
    """Scores finite runs, and gives the objects of `vigor monitor --json`.

    A log is a pandas data frame, an iterable of dictionaries, or a file. `by` names the
    column that tells its runs apart. Several logs go in a dictionary by their names, and
    several frames or files also in a list. A row's `line` is its position, counted from 1.

    >>> rows = [{"id": "ann", "ms": 20}, {"id": "bob", "ms": 900}]
    >>> [(run["run"], run["verdict"]) for run in monitor("G(ms < 200)", rows, by="id")]
    [('ann', 'open'), ('bob', 'violated')]
    """
    if isinstance(logs, Mapping):
        named = [(str(name), _prepared(log)[1]) for name, log in logs.items()]
    elif isinstance(logs, list | tuple) and logs and all(map(_is_whole, logs)):
        named = [_prepared(log) for log in logs]
    else:
        named = [_prepared(logs)]
    return read_lines(_native.score(source(spec), named, native(options)))
