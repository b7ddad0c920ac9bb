"""Data frames, as the native module reads them."""

from typing import Any

from ._cells import spell_cell
from ._options import is_from

_MISSING = -(2**63)


def is_frame(log: object) -> bool:
    return is_from("pandas", log) and hasattr(log, "columns")


class Frame:
    """It converts only the columns that are asked for, and a part of them at a time."""

    def __init__(self, frame: Any) -> None:
        self._frame, self.rows, self.spell = frame, len(frame), spell_cell
        self._columns = [str(name) for name in frame.columns]
        self._levels = {
            str(name): name for name in frame.index.names if name is not None
        }
        self.names = self._columns + [
            name for name in self._levels if name not in self._columns
        ]
        self._ready: dict[str, tuple[Any, Any]] = {}

    def _prepare(self, name: str) -> tuple[Any, Any]:
        """A column's cells, and if they are codes, their texts. The code -1 is missing."""
        import numpy as np

        if name in self._columns:
            cells = self._frame.iloc[:, self._columns.index(name)].array
        else:
            cells = self._frame.index.get_level_values(self._levels[name]).array
        if hasattr(cells, "categories"):
            return cells.codes, np.array(
                [*map(spell_cell, cells.categories), ""], object
            )
        if cells.dtype.kind == "b":
            return cells.to_numpy(np.int8, na_value=-1), np.array(
                ["false", "true", ""], object
            )
        return cells, None

    def column(
        self, name: str, start: int, stop: int
    ) -> tuple[str, bytes, list[object]]:
        """The kind of some cells, and either their bytes as numbers, or the objects."""
        import numpy as np

        if name not in self._ready:
            self._ready[name] = self._prepare(name)
        whole, texts = self._ready[name]
        cells, kind = whole[start:stop], whole.dtype.kind
        if texts is not None:
            return "objects", b"", texts[cells].tolist()
        if kind == "M" and hasattr(cells, "asi8"):
            unit = "ns" if cells.unit == "ns" else "us"
            return (
                unit + (" UTC" if cells.tz else ""),
                cells.as_unit(unit).asi8.tobytes(),
                [],
            )
        if kind == "i" or (kind == "u" and not (cells > 2**63 - 1).any()):
            numbers = cells.to_numpy(np.int64, na_value=0)
            return "integers", np.where(cells.isna(), _MISSING, numbers).tobytes(), []
        if kind == "f":
            size = (
                "short floats" if getattr(cells.dtype, "itemsize", 8) < 8 else "floats"
            )
            return size, cells.to_numpy(np.float64, na_value=np.nan).tobytes(), []
        return (
            "objects",
            b"",
            cells.astype(object).tolist()
            if kind == "u"
            else np.asarray(cells, object).tolist(),
        )
