"""Learn robustness automata, and rank runs, logs and systems with them.

A specification says whether a run passes. Its robustness automaton, after Fisman and
Sudit, says how well it passes or how badly it fails.

>>> import omega_vigor as ov
>>> dpa = ov.build("G(req -> F grant)")
>>> dpa.value("cycle{{req}; {grant}}") > dpa.value("cycle{{req}; {}; {grant}}")
True
"""

from . import _native
from ._automata import Automaton, Hypothesis, advise, build, explain, value
from ._checking import Check, Extreme, Finding, Run, SystemStep, Typical, check
from ._errors import (
    ContradictionError,
    InputError,
    InternalError,
    LimitError,
    TeacherError,
    VigorError,
    VigorWarning,
)
from ._experiments import Experiment, run
from ._hooks import set_progress
from ._learning import Learned, Session, learn
from ._logs import monitor
from ._models import Model, model
from ._stepping import Monitor, Step
from ._tables import Table
from ._words import Lasso, Value

__version__ = _native.VERSION
__all__ = [
    "Automaton",
    "Check",
    "ContradictionError",
    "Experiment",
    "Extreme",
    "Finding",
    "Hypothesis",
    "InputError",
    "InternalError",
    "Lasso",
    "Learned",
    "LimitError",
    "Model",
    "Monitor",
    "Run",
    "Session",
    "Step",
    "SystemStep",
    "Table",
    "TeacherError",
    "Typical",
    "Value",
    "VigorError",
    "VigorWarning",
    "advise",
    "build",
    "check",
    "explain",
    "learn",
    "model",
    "monitor",
    "run",
    "set_progress",
    "value",
]

# Pickles and tracebacks then name the package, and not its private parts.
for _name in __all__:
    globals()[_name].__module__ = __name__
