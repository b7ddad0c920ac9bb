//! `omega_vigor._native`: the library, as the Python files of the package call it.
//!
//! Those files turn users' objects into text and numbers, and results into Python's own types.
//! This half does no more than it must: it reads keywords, calls back, and lets the lock go.

mod automaton;
mod check;
mod experiment;
mod failure;
mod frame;
mod keywords;
mod logs;
mod model;
mod monitor;
mod session;
mod spec;
mod system;
mod teacher;
mod warnings;
mod watch;

/// Each step of a system makes a short string, and the system's allocator took a quarter
/// of the time of learning a quick one.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The native part of omega_vigor. It is no stable API.
#[pyo3::pymodule]
mod _native {
    use crate::{failure::Outcome, watch};
    use pyo3::prelude::*;
    use std::{ffi::OsString, path::PathBuf};

    #[pymodule_export]
    use crate::{
        automaton::Automaton,
        check::check,
        experiment::run,
        logs::score,
        model::Model,
        monitor::Monitor,
        session::{Session, fit},
        spec::{build, explain, value},
        system::learn_model,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| omega_vigor::run_program(arguments))
    }

    #[pyfunction]
    fn write_file(py: Python<'_>, path: PathBuf, text: &str) -> Outcome<()> {
        watch::briefly(py, || {
            Ok(omega_vigor::files::write_atomically(&path, |out| out.write_all(text.as_bytes()))?)
        })
    }
}
