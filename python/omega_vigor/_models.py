"""Systems, and their Mealy machines."""

import json
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._cells import to_json
from ._errors import InputError
from ._options import File, ModelOptions, is_from, listed, native
from ._words import count_states


class Names:
    """The objects behind the texts of a system's inputs and outputs."""

    def __init__(self, inputs: Iterable[Hashable] = ()) -> None:
        self.inputs: dict[str, Any] = {str(input): input for input in inputs}
        self.outputs: dict[str, Any] = {}

    def spell(self, output: object) -> str:
        """A dictionary becomes a JSON object, so that a specification can name its keys."""
        text = to_json(output) if isinstance(output, Mapping) else str(output)
        self.outputs.setdefault(text, output)
        return text


class Model:
    """A Mealy machine, from `model` or `check`. Two are equal if they behave alike."""

    stats: dict[str, Any] | None
    """What `vigor model --stats` writes, if it was learned."""

    def __init__(
        self,
        inner: _native.Model,
        stats: dict[str, Any] | None = None,
        names: Names | None = None,
    ) -> None:
        self._inner, self.stats, self._names = inner, stats, names or Names()

    @property
    def states(self) -> int:
        """The number of its states."""
        return self._inner.state_count()

    @property
    def inputs(self) -> list[Any]:
        """Its inputs."""
        return [self._names.inputs.get(name, name) for name in self._inner.inputs()]

    def run(self, inputs: Iterable[Hashable]) -> list[Any]:
        """The outputs for these inputs, after a reset."""
        texts = self._inner.run([str(input) for input in listed(inputs)])
        return [self._names.outputs.get(text, text) for text in texts]

    def to_dot(self) -> str:
        """In DOT, as vigor, AALpy and LearnLib read it."""
        return self._inner.to_dot(
            not self.stats or self.stats["verdict"] != "unfinished"
        )

    def to_aalpy(self) -> Any:
        """As an AALpy `MealyMachine`, with the system's own input and output objects."""
        import aalpy

        inputs = self.inputs
        states = [aalpy.MealyState(f"s{number}") for number in range(self.states)]
        for state, row in zip(states, self._inner.rows(), strict=True):
            for input, (target, text) in zip(inputs, row, strict=True):
                state.transitions[input] = states[target]
                state.output_fun[input] = self._names.outputs.get(text, text)
        machine = aalpy.MealyMachine(states[0], states)
        machine.compute_prefixes()
        return machine

    def save(self, path: File) -> None:
        """Writes a DOT file, whole or not at all."""
        _native.write_file(Path(path), self.to_dot())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        return self._inner.is_like(other._inner)

    def __hash__(self) -> int:
        return hash(frozenset(self._inner.inputs()))

    def __repr__(self) -> str:
        verdict = f", {self.stats['verdict']}" if self.stats else ""
        return f"<Model of {count_states(self.states)}{verdict}>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": 1,
            "machine": (self._inner.inputs(), self._inner.rows()),
            "stats": self.stats,
            "names": (self.inputs, self._names.outputs),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._inner, self.stats = _native.Model(*state["machine"]), state["stats"]
        self._names = Names(state["names"][0])
        self._names.outputs = state["names"][1]


def _is_mealy_machine(system: Any) -> bool:
    state = getattr(system, "initial_state", None)
    return is_from("aalpy", system) and hasattr(state, "output_fun")


def is_model(system: object) -> bool:
    return isinstance(system, Model | str | os.PathLike) or _is_mealy_machine(system)


def read_model(system: Any, inputs: Iterable[Hashable] | None = None) -> Model:
    """A machine that is known whole. With `inputs`, it has only those."""
    if not is_model(system):
        help = "give a DOT file, an AALpy MealyMachine, or the result of `model(system, inputs=...)`"
        raise InputError(f"this `{type(system).__name__}` is no model", help)
    if _is_mealy_machine(system):
        return _from_aalpy(
            system, listed(system.get_input_alphabet() if inputs is None else inputs)
        )
    if not isinstance(system, Model):
        is_text = isinstance(system, str) and "{" in system and "digraph" in system
        system = Model(_native.Model.read(system if is_text else Path(system)))
    whole: Model = system
    if inputs is None:
        return whole
    names, known = [str(input) for input in listed(inputs)], whole._inner.inputs()
    # Running them is the way to have an unknown one refused.
    whole._inner.run(names)
    columns = [known.index(name) for name in names]
    rows = [[row[column] for column in columns] for row in whole._inner.rows()]
    return Model(_native.Model(names, rows), names=whole._names)


def _from_aalpy(machine: Any, inputs: list[Hashable]) -> Model:
    names, rows = Names(inputs), []
    states, numbers = [machine.initial_state], {id(machine.initial_state): 0}
    for state in states:
        row = []
        for input in inputs:
            if (target := state.transitions.get(input)) is None:
                cause = f"the state `{state.state_id}` has no transition for {input!r}"
                raise InputError(
                    cause, "check `inputs`, or call the machine's `make_input_complete`"
                )
            if numbers.setdefault(id(target), len(states)) == len(states):
                states.append(target)
            row.append((numbers[id(target)], names.spell(state.output_fun[input])))
        rows.append(row)
    return Model(_native.Model([str(input) for input in inputs], rows), names=names)


class Live:
    """A system that resets and steps, as the native module calls it."""

    def __init__(
        self, system: Any, inputs: Iterable[Hashable] | None, names: Names
    ) -> None:
        starts = (
            getattr(system, name, None) for name in ("pre", "reset", "reset_to_initial")
        )
        start = next(filter(callable, starts), None)
        if start is None or not callable(getattr(system, "step", None)):
            raise InputError(
                f"this `{type(system).__name__}` is no system",
                "give an object with `reset` and `step`, an AALpy SUL or MealyMachine, or a Path",
            )
        if inputs is None and hasattr(system, "get_input_alphabet"):
            inputs = system.get_input_alphabet()
        if inputs is None and (inputs := getattr(system, "inputs", None)) is None:
            raise InputError(
                "nothing says what the inputs are",
                'name them, as in `inputs=["req", "idle"]`',
            )
        self.inputs = listed(inputs)
        self.names = [str(input) for input in self.inputs]
        names.inputs = dict(zip(self.names, self.inputs, strict=True))
        self.step, self.spell = system.step, names.spell
        self._start, self._is_running = start, False
        self._end = getattr(system, "post", None) if hasattr(system, "pre") else None

    def reset(self) -> None:
        self.close()
        self._start()
        self._is_running = True

    def close(self) -> None:
        """An AALpy SUL gets one `post` for each `pre`."""
        was_running, self._is_running = self._is_running, False
        if was_running and self._end:
            self._end()


@contextmanager
def opened(
    system: Any, inputs: Iterable[Hashable] | None
) -> Iterator[tuple[object, Names]]:
    """A model or a live system, as the native module takes it."""
    if is_model(system):
        known = read_model(system, inputs)
        yield known._inner, known._names
        return
    names = Names()
    live = Live(system, inputs, names)
    try:
        yield live, names
    except BaseException:
        # The first exception is the one to report.
        with suppress(Exception):
            live.close()
        raise
    live.close()


def model(
    system: Any,
    inputs: Iterable[Hashable] | None = None,
    **options: Unpack[ModelOptions],
) -> Model:
    """Learns a system's Mealy machine.

    A system is an AALpy `SUL`, or any object with `reset()` and `step(input)`. It must give
    the same outputs after each reset. Outputs are told apart by their text. A DOT file or
    an AALpy `MealyMachine` acts as an exact teacher.
    """
    with opened(system, inputs) as (subject, names):
        inner, stats = _native.learn_model(subject, native(options))
    return Model(inner, json.loads(stats), names)
