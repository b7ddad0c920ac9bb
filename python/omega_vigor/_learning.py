"""Learning a language from a teacher."""

import json
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Self, Unpack

from . import _native
from ._automata import Automaton, Hypothesis
from ._errors import InputError, TeacherError
from ._models import read_model
from ._options import LearnOptions, is_spec, listed, native, source
from ._words import Lasso, Word, count_states, spell

_QUERIES = ("member", "infix_rank", "predominant_suffix", "congruent", "equivalent")


@dataclass(frozen=True)
class Learned:
    """A learned automaton, and the dictionary that `vigor learn --stats` writes."""

    automaton: Automaton
    stats: dict[str, Any]

    def __repr__(self) -> str:
        queries = sum(self.stats["queries"].values())
        return f"<{count_states(self.automaton.states)}, {self.stats['verdict']}, from {queries:,} queries>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return self.automaton._repr_mimebundle_()


def _methods(teacher: Any) -> dict[str, Callable[..., object]]:
    """The functions that answer each kind of query."""
    methods = {
        name: getattr(teacher, name)
        for name in _QUERIES
        if callable(getattr(teacher, name, None))
    }
    if not methods and not callable(teacher):
        raise InputError(
            f"this `{type(teacher).__name__}` is no teacher",
            "give a specification, a function of a spoke and a period, or an object with "
            "a method `member` or `infix_rank`",
        )
    judge = methods.get("equivalent")

    def equivalent(hypothesis: _native.Automaton) -> str | None:
        word = teacher.equivalent(Hypothesis(hypothesis))
        if word is None or word is True:
            return None
        if not isinstance(word, str | tuple | list):
            help = "return None if the hypothesis is right, or else a lasso that it misjudges"
            raise TeacherError(
                f"the teacher's answer to `equivalent` is {word!r}", help
            )
        return spell(word, True)

    return (
        {**methods, "equivalent": equivalent}
        if judge
        else methods or {"member": teacher}
    )


def _native_options(options: Mapping[str, Any]) -> dict[str, Any]:
    given = native(options)
    if isinstance(examples := given.get("examples"), str | os.PathLike):
        given["examples"] = Path(examples)
    elif examples is not None:
        lines = (
            f"{'+' if good else '-'} {spell(word, 'letters' in given)}"
            for word, good in examples
        )
        given["examples"] = "\n".join(lines)
    if "model" in given:
        given["model"] = read_model(given["model"])._inner
    return given


class Session:
    """A learning run whose rounds you drive. It takes the teachers and keywords of `learn`.

    >>> with Session("GF(a & X b)") as session:
    ...     while (word := session.find_counterexample()) is not None:
    ...         session.refine(word)
    ...     session.finish().stats["verdict"]
    'proved'

    It belongs to the thread that made it, and locks its journal until it is closed.
    """

    def __init__(self, teacher: Any, **options: Unpack[LearnOptions]) -> None:
        letters = options.get("letters")
        if letters is None and not is_spec(teacher):
            letters = getattr(teacher, "letters", None)
        letters = options["letters"] = None if letters is None else listed(letters)
        if is_spec(teacher):
            who: object = source(teacher)
        elif letters is None and _methods(teacher):
            raise InputError(
                "nothing says what the letters are",
                'name them, as in `letters=["a", "b"]`',
            )
        else:
            who = SimpleNamespace(letters=letters, methods=_methods(teacher))
        self._inner = _native.Session(who, _native_options(options))
        self._is_named = self._inner.is_named()
        self._letters = {str(letter): letter for letter in letters or ()}
        self._open_as_false = options.get("open_as_false", False)

    def hypothesis(self) -> Hypothesis:
        """The current hypothesis. If there is none, the learner works until it has one."""
        return Hypothesis(self._inner.hypothesis())

    def member(self, word: Word) -> bool:
        """The teacher's verdict on a lasso. It is cached, counted and kept in the journal."""
        return self._inner.member(spell(word, self._is_named))

    def find_counterexample(self) -> Lasso | None:
        """A word that refutes the hypothesis, from the teacher's `equivalent` or else from tests."""
        parts = self._inner.find_counterexample()
        if parts is None:
            return None
        return Lasso(
            *(tuple(self._letters.get(name, name) for name in part) for part in parts)
        )

    def refine(self, word: Word) -> None:
        """Ends a round with a lasso that the hypothesis misjudges."""
        self._inner.refine(spell(word, self._is_named))

    def finish(self) -> Learned:
        """Accepts the hypothesis, and gives the robustness DPA of its language."""
        return self._learned(*self._inner.finish())

    def learn(
        self, equivalence: Callable[[Self], Word | None] | None = None
    ) -> Learned:
        """Does all the rounds that are left: see `learn`."""
        if equivalence is None:
            return self._learned(*self._inner.learn())
        while (word := equivalence(self)) is not None:
            self.refine(word)
        return self.finish()

    @property
    def stats(self) -> dict[str, Any]:
        """The statistics so far."""
        return dict(json.loads(self._inner.stats()))

    def table(self) -> str:
        """The learner's observation tables or trees."""
        return self._inner.table()

    def close(self) -> None:
        """Lets go of the teacher and the journal."""
        self._inner.close()

    def _learned(self, automaton: _native.Automaton, stats: str) -> Learned:
        return Learned(Automaton(automaton, self._open_as_false), json.loads(stats))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def learn(
    teacher: Any = None,
    *,
    equivalence: Callable[[Session], Word | None] | None = None,
    **options: Unpack[LearnOptions],
) -> Learned:
    """Learns the robustness DPA of a teacher's language.

    A teacher is a specification, or a function that says whether a lasso is accepted:

    >>> learn(lambda spoke, period: "a" in period, letters=["a", "b"]).automaton.states
    2

    It can also be an object with a method for each query that it answers. Words are
    tuples of its `letters`.

    - `member(spoke, period)` gives a bool.
    - `infix_rank(spoke, infix)` gives a whole number from -2 up, or `math.inf`.
    - `predominant_suffix(word)` gives a length, and `congruent(left, right)` a bool.
    - `equivalent(hypothesis)` gives `None`, or a lasso that the hypothesis misjudges.

    `equivalence` replaces the teacher's `equivalent` and the tests. It gets the `Session`,
    and returns such a lasso or `None`. With no teacher, the result is a smallest automaton
    that fits the `examples`: pairs of a lasso and its verdict, or a file of them.
    """
    if teacher is None and options.get("examples") is not None:
        given = _native_options(options)
        automaton, stats = _native.fit(given.pop("examples"), given)
        return Learned(Automaton(automaton), json.loads(stats))
    with Session(teacher, **options) as session:
        return session.learn(equivalence)
