"""Users' values as the text that a log would hold."""

import json
import sys
from collections.abc import Mapping
from datetime import timedelta
from typing import Any


def _is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return value is None or (
        pandas is not None and (value is pandas.NA or value is pandas.NaT)
    )


def _plain(value: Any) -> object:
    """What JSON can hold of a value that it has no type for."""
    if _is_missing(value):
        return None
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, timedelta):
        return value.total_seconds()
    if hasattr(value, "isoformat"):
        return value.isoformat()
    # A scalar of NumPy's. Its times would turn into plain numbers.
    if getattr(value, "shape", None) == () and value.dtype.kind in "biuf":
        return value.item()
    return str(value)


to_json = json.JSONEncoder(default=_plain, ensure_ascii=False, skipkeys=True).encode


def spell_cell(value: object) -> str | None:
    """The text of a data frame's cell, or `None` if it is missing."""
    if not isinstance(value, str | int | float | dict | list):
        value = _plain(value)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if value is None or isinstance(value, str):
        return value
    return None if (text := to_json(value)) == "NaN" else text
