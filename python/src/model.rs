//! Mealy machines.

use crate::{failure::Outcome, spec::Source, watch::Watch};
use omega_vigor::{Error, Letter, Limits, Mealy, State};
use pyo3::prelude::*;
use std::sync::Arc;

/// For each state and each input, the next state and the output.
type Rows = Vec<Vec<(usize, String)>>;

#[pyclass(frozen, from_py_object, module = "omega_vigor._native")]
#[derive(Clone)]
pub struct Model(pub Arc<Mealy>);

#[pymethods]
impl Model {
    /// The machine that starts in the first row.
    #[new]
    fn new(py: Python<'_>, inputs: Vec<String>, rows: Rows) -> Outcome<Self> {
        let is_whole = |row: &Vec<(usize, _)>| {
            row.len() == inputs.len() && row.iter().all(|&(target, _)| target < rows.len())
        };
        if rows.is_empty() || !rows.iter().all(is_whole) {
            Err(Error::input("the machine lacks a transition"))?;
        }
        Watch::new().apart(py, move || {
            let limits = Limits::default().with_max_states(rows.len());
            let step = |&state: &usize, input: Letter| rows[state][input.index()].clone();
            Ok(Self(Mealy::from_fn(inputs, 0, &limits, step)?.into()))
        })
    }

    #[staticmethod]
    fn read(py: Python<'_>, source: Source) -> Outcome<Self> {
        Watch::new().apart(py, move || {
            Ok(Self(Arc::new(match source {
                Source::Text(text) => Mealy::from_dot(&text)?,
                Source::File(path) => Mealy::read(path)?,
            })))
        })
    }

    fn inputs(&self) -> Vec<String> {
        self.0.inputs().to_vec()
    }

    fn state_count(&self) -> usize {
        self.0.state_count()
    }

    fn rows(&self) -> Rows {
        let step = |state, input| {
            let (target, output) = self.0.step(State::new(state), Letter::new(input));
            (target.index(), self.0.output_name(output).to_owned())
        };
        let row = |state| (0..self.0.inputs().len()).map(|input| step(state, input)).collect();
        (0..self.0.state_count()).map(row).collect()
    }

    fn run(&self, word: Vec<String>) -> Outcome<Vec<&str>> {
        let word = word.iter().map(|input| self.0.input(input)).collect::<Result<Vec<_>, _>>()?;
        Ok(self.0.run(&word))
    }

    fn to_dot(&self, is_finished: bool) -> String {
        if is_finished { self.0.to_dot() } else { self.0.to_unfinished_dot() }
    }

    fn is_like(&self, py: Python<'_>, other: &Self) -> bool {
        py.detach(|| matches!(self.0.difference(&other.0), Ok(None)))
    }
}
