"""Robustness automata, and what they say about words."""

import html
import json
import sys
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._errors import InputError, LimitError
from ._options import File, Spec, SpecOptions, native, source
from ._words import (
    Letter,
    Value,
    Word,
    count_states,
    spell,
    spell_letter,
    to_rank,
    to_value,
)

_FORMATS = {
    "json": "json",
    "hoa": "hoa",
    "ehoa": "hoa",
    "dot": "dot",
    "gv": "dot",
    "svg": "svg",
    "html": "html",
    "htm": "html",
}
# A notebook stores what it shows, so a page with more transitions than this is left out.
_SHOWN_TRANSITIONS = 20_000


class _Ranked:
    """A parity automaton with ranks on its states, which starts in state 0."""

    def __init__(self, inner: _native.Automaton) -> None:
        self._inner = inner

    @property
    def states(self) -> int:
        """The number of its states."""
        return self._inner.state_count()

    @property
    def letters(self) -> list[str]:
        """Their names. A class of valuations has a label, such as `req & !grant`."""
        return self._inner.letters()

    @property
    def propositions(self) -> list[str] | None:
        """Their names, or `None` if the letters are named."""
        return self._inner.propositions()

    @cached_property
    def _is_named(self) -> bool:
        return self.propositions is None

    def rank(self, state: int) -> float:
        """A state's rank: a whole number from -2 up, or `math.inf`."""
        return to_rank(self._inner.rank(state))

    def next(self, state: int, letter: Letter) -> int:
        """Where a letter leads. Unlike a `Monitor`, this forgets no letter."""
        return self._inner.next(state, spell_letter(letter, self._is_named))

    def accepts(self, word: Word) -> bool:
        """Whether it accepts a lasso."""
        return self._inner.accepts(spell(word, self._is_named))

    def to_json(self) -> str:
        """In vigor's own format."""
        return self._inner.write("json")

    def to_hoa(self) -> str:
        """In HOA, with each state named by its rank."""
        return self._inner.write("hoa")

    def to_dot(self) -> str:
        """For Graphviz."""
        return self._inner.write("dot")

    def to_svg(self) -> str:
        """A drawing. It raises `LimitError` past 20 states."""
        return self._inner.write("svg")

    def to_html(self) -> str:
        """A page on which to type words and follow their runs."""
        return self._inner.write("html")

    def to_spot(self) -> Any:
        """As an automaton of Spot's."""
        import spot

        return spot.automaton(self.to_hoa())

    def save(self, path: File, format: str | None = None) -> None:
        """Writes a file, whole or not at all.

        The format is `json`, `hoa`, `dot`, `svg`, `html` or `text`. By default it is the
        one that the extension names, or else text.
        """
        format = format or _FORMATS.get(Path(path).suffix[1:].lower(), "text")
        _native.write_file(Path(path), self._inner.write(format))

    def __str__(self) -> str:
        return self._inner.write("text")

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {count_states(self.states)}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """A drawing if one fits, or else the page."""
        with suppress(LimitError):
            return {"image/svg+xml": self.to_svg()}
        if self.states * len(self.letters) <= _SHOWN_TRANSITIONS:
            page = html.escape(self.to_html())
            frame = (
                'sandbox="allow-scripts" style="width: 100%; height: 48rem; border: 0"'
            )
            return {"text/html": f'<iframe {frame} srcdoc="{page}"></iframe>'}
        return {}


class Hypothesis(_Ranked):
    """A learner's guess. Its language and its ranks may be wrong, and its files say so."""

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(
            "a hypothesis cannot be pickled; keep its `to_json()`, or `build` from it"
        )


class Automaton(_Ranked):
    """The robustness DPA of a language, from `build` or `learn`.

    Two are equal if their languages are. `print` shows its table, and a notebook draws it.
    """

    def __init__(self, inner: _native.Automaton, open_as_false: bool = False) -> None:
        super().__init__(inner)
        self._open_as_false = open_as_false

    @property
    def classes(self) -> int:
        """The number of the language's classes."""
        return self._inner.class_count()

    def value(self, word: Word) -> Value:
        """The exact value of a lasso."""
        return to_value(self._inner.value(spell(word, self._is_named)))

    def explain(self, word: Word) -> dict[str, Any]:
        """Each letter's rank, colour and suffixes, as `vigor explain --json` gives them."""
        return explain(self, spell(word, self._is_named), **self._reading())

    def advise(self, history: Word = "", *, top: int | None = None) -> dict[str, Any]:
        """The next letters after a finite word, best first, as `vigor advise --json` gives them."""
        if top is not None and top < 1:
            raise InputError(f"`top` cannot be {top}", "give a whole number from 1 up")
        advice = self._inner.advise(spell(history, self._is_named), top or sys.maxsize)
        return dict(json.loads(advice))

    def _reading(self) -> SpecOptions:
        """The options with which its own JSON gives it again."""
        return {
            "open_as_false": self._open_as_false,
            "max_states": max(self.states, 10**6),
        }

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Automaton):
            return NotImplemented
        return self._inner.is_like(other._inner)

    def __hash__(self) -> int:
        return hash((self.states, self.classes))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(build, **self._reading()), (self.to_json(),)


def _spell_for(word: Word, spec: Spec, options: SpecOptions) -> str:
    is_named = (
        spec._is_named
        if isinstance(spec, _Ranked)
        else options.get("letters") is not None
    )
    return spell(word, is_named)


def build(spec: Spec, **options: Unpack[SpecOptions]) -> Automaton:
    """Constructs the robustness DPA of a specification, with no queries.

    `spec` is text in LTL, HOA or JSON, a `Path`, or a formula or an automaton of Spot's.
    With `letters=[...]`, exactly one of those names holds at each step.

    >>> build("G(req -> F grant)").value(([], [{"req"}, {"grant"}])).period
    (Fraction(0, 1), Fraction(1, 2))
    """
    inner = _native.build(source(spec), native(options))
    return Automaton(inner, options.get("open_as_false", False))


def value(spec: Spec, word: Word, **options: Unpack[SpecOptions]) -> Value:
    """The value of one lasso, even where the whole automaton is too large to build."""
    return to_value(
        _native.value(source(spec), _spell_for(word, spec, options), native(options))
    )


def explain(spec: Spec, word: Word, **options: Unpack[SpecOptions]) -> dict[str, Any]:
    """Why a finite or a lasso word has its value: see `Automaton.explain`."""
    text = _native.explain(
        source(spec), _spell_for(word, spec, options), native(options)
    )
    return dict(json.loads(text))


def advise(
    spec: Spec,
    history: Word = "",
    *,
    top: int | None = None,
    **options: Unpack[SpecOptions],
) -> dict[str, Any]:
    """The next letters, best first. To ask often, keep the automaton: see `Automaton.advise`."""
    return build(spec, **options).advise(history, top=top)
