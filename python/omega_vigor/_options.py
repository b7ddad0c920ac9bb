"""Specifications and keyword arguments, which follow the program's flags."""

import os
from collections.abc import Hashable, Iterable, Mapping
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

from ._errors import InputError

File: TypeAlias = str | os.PathLike[str]


class SpotObject(Protocol):
    def to_str(self, format: str, /) -> str: ...


class Writable(Protocol):
    def to_json(self) -> str: ...


Spec: TypeAlias = File | SpotObject | Writable
"""Text in LTL, HOA or JSON, a file of it, a formula or automaton of Spot's, or ours."""


class SpecOptions(TypedDict, total=False):
    letters: Iterable[Hashable] | None
    requirement: str | None
    automaton: int | None
    open_as_false: bool
    max_states: int


class QueryOptions(TypedDict, total=False):
    journal: File | None
    trust_journal: bool
    tests: int | None
    seed: int
    votes: int
    max_queries: int
    max_depth: int


class LearnOptions(SpecOptions, QueryOptions, total=False):
    algorithm: Literal["table", "tree", "family", "membership"] | None
    counterexamples: Literal["all_suffixes", "linear", "binary", "exponential"]
    answers: Iterable[str] | None
    examples: File | Iterable[tuple[Any, bool]] | None
    model: Any
    error: float | None
    confidence: float
    exhaustive: int | None
    recheck: int | None


class ModelOptions(QueryOptions, total=False):
    extra_states: int | None
    max_states: int


class CheckOptions(SpecOptions, QueryOptions, total=False):
    extra_states: int | None
    assume: Spec | None
    missing: Literal[False, "false"] | None
    first_violation: bool


class StepOptions(SpecOptions, total=False):
    events: str | None
    column: str | None
    missing: Literal[False, "false", "hold"] | None


class LogOptions(StepOptions, total=False):
    by: str | None
    time: str | None
    sort: bool
    tick: str | float | timedelta | None
    window: int | None
    until_settled: bool
    max_runs: int
    trace_format: Literal["letters", "csv", "jsonl"] | None
    encoding: str | None
    no_header: bool
    header_line: int | None
    separator: str | None
    comments: bool | None
    multiline: bool | None


class RunOptions(TypedDict, total=False):
    jobs: int | None
    shard: str | None
    retry: bool


def is_from(package: str, thing: object) -> bool:
    """Whether its class, or a base of it, is the package's. This imports nothing."""
    return any(
        kind.__module__.partition(".")[0] == package for kind in type(thing).__mro__
    )


def is_spec(thing: object) -> bool:
    return (
        isinstance(thing, str | os.PathLike)
        or is_from("spot", thing)
        or (is_from("omega_vigor", thing) and hasattr(thing, "to_json"))
    )


def source(spec: Any) -> str | Path:
    """A specification's text, or its file."""
    if not is_spec(spec):
        raise InputError(
            f"this `{type(spec).__name__}` is no specification",
            "give LTL or HOA as text, a Path, or a formula or an automaton of Spot's",
        )
    if isinstance(spec, str):
        is_file = spec.lower().endswith((".ltl", ".hoa", ".json")) and "\n" not in spec
        return Path(spec) if is_file else spec
    if isinstance(spec, os.PathLike):
        return Path(spec)
    if is_from("spot", spec):
        if hasattr(spec, "is_ltl_formula"):
            # With all its parentheses, it has no `Fgrant` that might be one name.
            if spec.is_ltl_formula():
                return str(spec.to_str("spot", True))
            spec = spec.translate()
        return str(spec.to_str("hoa"))
    return str(spec.to_json())


def listed(items: Iterable[Any]) -> list[Any]:
    """Text is split at its commas, as a flag's is. A set is sorted, so that runs repeat."""
    if isinstance(items, str):
        return [item.strip() for item in items.split(",")]
    return sorted(items, key=str) if isinstance(items, set | frozenset) else list(items)


def native(options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords as the native module reads them. It refuses those that it does not know."""
    given = {name: value for name, value in options.items() if value is not None}
    for name in given.keys() & {"letters", "answers"}:
        given[name] = [str(item) for item in listed(given[name])]
    if "assume" in given:
        given["assume"] = source(given["assume"])
    if given.get("missing") is False:
        given["missing"] = "false"
    if isinstance(tick := given.get("tick"), timedelta):
        given["tick"] = f"{tick.total_seconds():f}s"
    elif tick is not None:
        given["tick"] = str(tick)
    return given
