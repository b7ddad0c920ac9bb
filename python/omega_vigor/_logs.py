"""Scoring logs."""

import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._cells import to_json
from ._errors import InputError
from ._frames import Frame, is_frame
from ._options import LogOptions, Spec, native, source
from ._tables import Table, read_lines

_ROWS_AT_ONCE = 512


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
                    f"row {number} is no dictionary, but `{type(row).__name__}`", help
                )
        yield "".join(to_json(row) + "\n" for _, row in chunk).encode()


def _is_whole(log: object) -> bool:
    return isinstance(log, str | os.PathLike) or is_frame(log)


def _prepared(log: Any) -> tuple[str, object]:
    """Its name, and what the native module reads."""
    if isinstance(log, str | os.PathLike):
        return os.fspath(log), Path(log)
    if is_frame(log):
        return "frame", Frame(log)
    if not isinstance(log, Iterable):
        raise InputError(
            f"this `{type(log).__name__}` is no log",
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
