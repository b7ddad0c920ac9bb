"""How robustly systems meet a specification."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Unpack

from . import _native
from ._errors import InputError
from ._models import Model, Names, opened
from ._options import CheckOptions, Spec, listed, native, source
from ._tables import Table
from ._words import Pair, to_pair


class SystemStep(NamedTuple):
    """One step of a system, and its colour."""

    input: Any
    output: Any
    color: str


class Run(NamedTuple):
    """An infinite run from a reset: the spoke once, and then the period for ever."""

    spoke: tuple[SystemStep, ...]
    period: tuple[SystemStep, ...]


@dataclass(frozen=True)
class Extreme:
    """The worst or the best that a system's runs do.

    If `period` is not `attained`, runs come as close to it as one likes.
    """

    accepted: bool
    period: Pair
    attained: bool
    witness: Run


class Typical(NamedTuple):
    """The chance that a run on random inputs is accepted, and its mean score."""

    accepted: float
    period: tuple[float, float]


@dataclass(frozen=True)
class Finding:
    """One system under one requirement. `verdict` says whether `holds` is proved or tested."""

    system: str
    requirement: str | None
    place: int
    holds: bool
    verdict: str
    worst: Extreme
    best: Extreme
    typical: Typical | None
    model: Model


@dataclass(frozen=True, repr=False)
class Check:
    """What `check` found. `worst`, `best`, `typical` and `model` are those of `weakest`."""

    findings: list[Finding]
    """One for each system and requirement, in the order given."""
    weakest: Finding
    """The system in the last place, under the requirement that it meets least well."""
    table: Table
    """The objects of `vigor check --json`."""
    _picture: str = field(compare=False)

    @property
    def holds(self) -> bool:
        """Whether every run of every system is accepted."""
        return all(finding.holds for finding in self.findings)

    @property
    def worst(self) -> Extreme:
        return self.weakest.worst

    @property
    def best(self) -> Extreme:
        return self.weakest.best

    @property
    def typical(self) -> Typical | None:
        return self.weakest.typical

    @property
    def model(self) -> Model:
        return self.weakest.model

    def to_pandas(self) -> Any:
        """A data frame with a row for each finding, and the columns of `vigor check --json`."""
        return self.table.to_pandas()

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        outcome, (first, second) = "holds" if self.holds else "fails", self.worst.period
        return f"<Check: it {outcome}, and the worst run of {self.weakest.system} scores ({first}, {second})>"

    def _repr_svg_(self) -> str:
        return self._picture


def _extreme(found: dict[str, Any], colors: list[str], names: Names) -> Extreme:
    spoke, period = found["witness"]["spoke"], found["witness"]["period"]
    steps = tuple(
        SystemStep(
            names.inputs.get(input, input), names.outputs.get(output, output), color
        )
        for (input, output), color in zip(spoke + period, colors, strict=True)
    )
    witness = Run(steps[: len(spoke)], steps[len(spoke) :])
    return Extreme(
        found["accepted"], to_pair(found["period"]), found["attained"], witness
    )


def _finding(record: dict[str, Any], colors: list[list[str]], model: Model) -> Finding:
    typical = record["typical"]
    return Finding(
        system=record["system"],
        requirement=record.get("requirement"),
        place=record["place"],
        holds=record["holds"],
        verdict=record["verdict"],
        worst=_extreme(record["worst"], colors[0], model._names),
        best=_extreme(record["best"], colors[1], model._names),
        typical=typical and Typical(typical["accepted"], tuple(typical["period"])),
        model=model,
    )


def _named(systems: Any) -> list[tuple[str, Any]]:
    if isinstance(systems, Mapping):
        return [(str(name), system) for name, system in systems.items()]

    def name(system: Any) -> str:
        is_file = isinstance(system, str | os.PathLike) and "{" not in str(system)
        return os.fspath(system) if is_file else type(system).__name__

    several = isinstance(systems, list | tuple)
    return [(name(system), system) for system in (systems if several else [systems])]


def check(
    spec: Spec,
    systems: Any,
    inputs: Iterable[Hashable] | None = None,
    **options: Unpack[CheckOptions],
) -> Check:
    """Finds the worst, the best and the typical run of a system.

    A system is an AALpy `SUL` or `MealyMachine`, an object with `reset()` and `step(input)`,
    a `Model`, or a DOT file. A live one is learned while it is checked. Several, in a list
    or in a dictionary by their names, are ranked.

    A name in the specification holds at a step if it is a word of the input or the output.
    The keys of an output that is a dictionary can be compared, as in `G(ms < 200)`.
    """
    inputs, named = None if inputs is None else listed(inputs), _named(systems)
    if not named:
        raise InputError("there is no system", "give one, or a list of them")
    with ExitStack() as stack:
        ready = [stack.enter_context(opened(system, inputs)) for _, system in named]
        subjects = [
            (name, subject)
            for (name, _), (subject, _) in zip(named, ready, strict=True)
        ]
        checked = _native.check(source(spec), subjects, native(options))
    table, findings, weakest = Table(), [], []
    for one, (_, names) in zip(checked, ready, strict=True):
        model = Model(one["model"], one["stats"] and json.loads(one["stats"]), names)
        records = [json.loads(record) for record in one["records"]]
        own = [
            _finding(record, colors, model)
            for record, colors in zip(records, one["colors"], strict=True)
        ]
        place = records[0].get("overall_place", records[0]["place"])
        weakest.append((place, own[one["weakest"]], one["picture"]))
        table += records
        findings += own
    _, finding, picture = max(weakest, key=lambda each: each[0])
    return Check(findings, finding, table, picture)
