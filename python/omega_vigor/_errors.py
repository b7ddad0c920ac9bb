"""The exceptions that vigor raises. Those of your own code reach you unchanged."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._automata import Hypothesis
    from ._models import Model


class VigorError(Exception):
    """Any error of vigor's. A part that it lacks is `None`."""

    cause: str
    """What is wrong, without the place or the way out."""
    help: str | None = None
    """The way out."""
    file: str | None = None
    line: int | None = None
    column: int | None = None
    clashes: Sequence[tuple[str, str]] = ()
    """The questions and answers that cannot all be right."""
    hypothesis: Hypothesis | Model | None = None
    """The last one, if learning had got that far. It may be wrong."""
    stats: dict[str, Any] | None = None
    """What learning had cost by then."""

    def __init__(self, message: str, help: str | None = None) -> None:
        super().__init__(f"{message}\n  help: {help}" if help else message)
        self.cause, self.help = message, help

    def __reduce__(self) -> tuple[Any, ...]:
        """It crosses to another process without its hypothesis, which cannot be pickled."""
        return type(self), self.args, {**vars(self), "hypothesis": None}


class InputError(VigorError, ValueError):
    """An argument or a file is wrong."""


class LimitError(VigorError):
    """The work would pass a limit, such as `max_states`."""


class TeacherError(VigorError):
    """A teacher or a system gave something that is no answer."""


class ContradictionError(TeacherError):
    """A teacher or a system gave answers that cannot all be right: see `clashes`."""


class InternalError(VigorError):
    """A bug in vigor."""


class VigorWarning(UserWarning):
    """Something is suspect, such as a proposition that never holds."""
