"""What the native module calls: to raise, to warn and to show progress."""

import json
import sys
import warnings
from collections.abc import Callable
from typing import Any

from . import _errors, _native
from ._automata import Hypothesis
from ._models import Model


def exception(
    kind: str,
    message: str,
    parts: dict[str, Any],
    last: _native.Automaton | _native.Model | None,
    stats: str | None,
) -> _errors.VigorError:
    error: _errors.VigorError = getattr(_errors, kind)(message)
    vars(error).update(parts)
    error.stats = json.loads(stats) if stats else None
    if isinstance(last, _native.Model):
        error.hypothesis = Model(last, error.stats)
    elif last is not None:
        error.hypothesis = Hypothesis(last)
    return error


def warn(message: str) -> None:
    """Warns at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, _errors.VigorWarning, stacklevel=level)


_WIDTH = 70


def _write_line(text: str | None) -> None:
    if sys.stderr and (sys.stderr.isatty() or "ipykernel" in sys.modules):
        print(
            f"\r{text or '':{_WIDTH}.{_WIDTH}}",
            end="" if text else "\r",
            file=sys.stderr,
            flush=True,
        )


_show: Callable[[str | None], object] | None = _write_line


def set_progress(show: Callable[[str | None], object] | bool) -> None:
    """Chooses how work that takes over half a second shows its progress.

    `True`, the default, keeps one line on a terminal or in a notebook, and `False` shows
    nothing. A function gets that line's text now and then, and `None` at the end.
    """
    global _show
    _show = show if callable(show) else _write_line if show else None


def show_progress(progress: tuple[str, int] | None) -> None:
    if _show:
        _show(f"{progress[0]}: {progress[1]:,}" if progress else None)
