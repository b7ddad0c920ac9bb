//! From the library's errors to exceptions.

use crate::{automaton::Automaton, model::Model};
use omega_vigor::{Error, ErrorKind, LearnError, OptionName};
use pyo3::{prelude::*, types::PyDict};
use serde::Serialize;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub type Outcome<T> = Result<T, Failure>;

pub enum Failure {
    /// With what learning had reached: its last hypothesis, and its statistics as JSON.
    Library {
        error: Error,
        last: Option<Last>,
        stats: Option<String>,
    },
    /// It goes to the caller as it is.
    Python(PyErr),
    Panic(String),
}

#[derive(IntoPyObject)]
pub enum Last {
    Automaton(Automaton),
    Model(Model),
}

pub fn json(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("results are plain data")
}

/// Turns a panic into a failure.
pub fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Failure::Panic(format!("a bug in vigor: {text}")))
    })
}

/// The whole message, with options as keyword arguments.
pub fn message(error: &Error) -> String {
    error.display_with(&|option: &OptionName| match option.value() {
        None => format!("`{}`", option.name()),
        Some("true") => format!("`{}=True`", option.name()),
        Some(number) if number.parse::<f64>().is_ok() => format!("`{}={number}`", option.name()),
        Some(text) => format!("`{}={text:?}`", option.name()),
    })
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library { error, last: None, stats: None }
    }
}

impl From<LearnError> for Failure {
    fn from(ended: LearnError) -> Self {
        let (error, stats) = (ended.error().clone(), ended.stats.as_ref().map(json));
        let last = ended.unfinished.map(|last| Last::Automaton(Automaton::hypothesis(*last)));
        Self::Library { error, last, stats }
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        Python::attach(|py| failure.exception(py).map_or_else(|other| other, Self::from_value))
    }
}

impl Failure {
    fn exception(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let (class, error, last, stats) = match self {
            Self::Python(error) => return Err(error),
            Self::Panic(text) => ("InternalError", Error::input(text), None, None),
            Self::Library { error, last, stats } => {
                let class = match error.kind() {
                    ErrorKind::Input => "InputError",
                    ErrorKind::Limit => "LimitError",
                    ErrorKind::Teacher => "TeacherError",
                    ErrorKind::Contradiction => "ContradictionError",
                    _ => "VigorError",
                };
                (class, error, last, stats)
            }
        };
        let clashes = error.clashes().iter().map(|clash| (&clash.question, &clash.answer));
        let parts = PyDict::new(py);
        parts.set_item("cause", error.cause())?;
        parts.set_item("help", error.help())?;
        parts.set_item("file", error.file())?;
        parts.set_item("line", error.line())?;
        parts.set_item("column", error.column())?;
        parts.set_item("clashes", Vec::from_iter(clashes))?;
        let hooks = py.import("omega_vigor._hooks")?;
        hooks.call_method1("exception", (class, message(&error), parts, last, stats))
    }
}
