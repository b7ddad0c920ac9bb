"""Results that have rows."""

import html
import json
from collections.abc import Iterable
from typing import Any

_SHOWN_ROWS = 20


class Table(list[dict[str, Any]]):
    """A list of the objects that the program prints with `--json`."""

    def to_pandas(self) -> Any:
        """A data frame with a column for each key."""
        import pandas

        return pandas.DataFrame(list(self))

    def _repr_html_(self) -> str:
        rows = self[:_SHOWN_ROWS]
        keys = list(dict.fromkeys(key for row in rows for key in row))

        def line(tag: str, cells: Iterable[object]) -> str:
            texts = ("" if cell is None else html.escape(str(cell)) for cell in cells)
            return (
                "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"
            )

        body = "".join(line("td", map(row.get, keys)) for row in rows)
        rest = len(self) - len(rows)
        return f"<table>{line('th', keys)}{body}</table>" + (
            f"<p>and {rest:,} more rows</p>" if rest else ""
        )


def read_lines(text: str) -> Table:
    return Table(json.loads("[" + text.strip().replace("\n", ",") + "]"))
