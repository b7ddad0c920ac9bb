"""Letters, words and values, between Python's types and vigor's text."""

import math
from collections.abc import Hashable, Iterable, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ._errors import InputError

Letter: TypeAlias = Hashable | AbstractSet[str]
"""A name, a label such as `"req & !grant"`, or the set of the propositions that hold."""
Pair: TypeAlias = tuple[Fraction, Fraction]
"""(white - black, green - red)"""


class Lasso(NamedTuple):
    """The infinite word that reads `spoke` once and then `period` for ever."""

    spoke: tuple[Any, ...]
    period: tuple[Any, ...]


Word: TypeAlias = str | Sequence[Letter] | tuple[Sequence[Letter], Sequence[Letter]]
"""Text such as `"b; cycle{a; b}"`, a list of letters, or a spoke and a period."""


@dataclass(frozen=True, order=True)
class Value:
    """How well a lasso satisfies a specification. Greater is better.

    `period` is the period's score for each letter, and `spoke` is what the start gains
    over that. Each is the pair (white - black, green - red).
    """

    accepted: bool
    period: Pair
    spoke: Pair

    def __str__(self) -> str:
        sign = "+1" if self.accepted else "-1"
        return "({}, ({}, {}), ({}, {}))".format(sign, *self.period, *self.spoke)


def to_pair(parts: Iterable[str | tuple[int, int]]) -> Pair:
    first, second = (Fraction(p) if isinstance(p, str) else Fraction(*p) for p in parts)
    return first, second


def to_value(exact: tuple[bool, list[tuple[int, int]], list[tuple[int, int]]]) -> Value:
    return Value(exact[0], to_pair(exact[1]), to_pair(exact[2]))


def to_rank(text: str) -> float:
    return math.inf if text == "inf" else int(text)


def _quote(name: object) -> str:
    text = str(name)
    if (
        text.isidentifier()
        and text.isascii()
        and text not in ("true", "false", "cycle")
    ):
        return text
    return '"{}"'.format(text.replace("\\", "\\\\").replace('"', '\\"'))


def spell_letter(letter: Letter, is_named: bool) -> str:
    if is_named:
        return _quote(letter)
    if isinstance(letter, AbstractSet):
        return "{" + ", ".join(sorted(map(_quote, letter))) + "}"
    return str(letter)


def spell(word: Word, is_named: bool) -> str:
    """The text of a word. Without `is_named`, a letter is a label, and needs no quotes."""
    if isinstance(word, str):
        return word
    if not isinstance(word, Sequence):
        raise InputError(
            f"{word!r} is no word",
            'write "b; cycle{a}", or give a spoke and a period, as in (["b"], ["a"])',
        )

    def letters(part: Any) -> list[str]:
        return [spell_letter(letter, is_named) for letter in part]

    if len(word) == 2 and all(isinstance(part, list | tuple) for part in word):
        return "; ".join([*letters(word[0]), f"cycle{{{'; '.join(letters(word[1]))}}}"])
    return "".join(f"{letter}; " for letter in letters(word))


def count_states(states: int) -> str:
    return "1 state" if states == 1 else f"{states:,} states"
