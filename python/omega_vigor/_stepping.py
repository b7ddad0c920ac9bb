"""Scoring a run while it happens."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Unpack

from . import _native
from ._cells import to_json
from ._options import Spec, StepOptions, native, source
from ._words import Letter, Pair, spell_letter, to_pair, to_rank


class Step(NamedTuple):
    """A step's rank and colour, and the run's verdict after it."""

    rank: float
    color: str
    verdict: str


class Monitor:
    """Takes a run one step at a time, in bounded memory.

    >>> run = Monitor("G(req -> F grant)")
    >>> run.step({"req"}).color, run.step({"req": False, "grant": True}).color
    ('yellow', 'green')

    Of several requirements it takes the conjunction, or the one that `requirement` names.
    """

    def __init__(self, spec: Spec, **options: Unpack[StepOptions]) -> None:
        self._inner = _native.Monitor(source(spec), native(options))

    def step(self, step: Letter | Mapping[str, Any]) -> Step:
        """Takes a letter, a set of true propositions, or a dictionary of fields.

        A step that is refused changes no figure.
        """
        if isinstance(step, Mapping):
            rank, color = self._inner.step_json(f"{to_json(step)}\n".encode())
        else:
            rank, color = self._inner.step_letter(spell_letter(step, False))
        return Step(to_rank(rank), color, self.verdict)

    @property
    def length(self) -> int:
        """The number of steps so far."""
        return self._inner.length()

    @property
    def verdict(self) -> str:
        """`violated` or `satisfied` once no later step can change that, and else `open`."""
        return self._inner.verdict()

    @property
    def score(self) -> Pair:
        """The score for each step: (white - black, green - red)."""
        return to_pair(self._inner.score())

    @property
    def colors(self) -> dict[str, int]:
        """How many steps have had each colour."""
        return dict(self._inner.colors())

    @property
    def worst_stretch(self) -> tuple[int, int] | None:
        """The first and the last step of the stretch that has lost most, counted from 1."""
        return self._inner.worst_stretch()
