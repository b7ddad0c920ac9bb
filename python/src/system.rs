//! Systems whose steps are Python functions, and learning their models.

use crate::{
    failure::{Failure, Last, Outcome, json},
    keywords::Keywords,
    model::Model,
    watch::Watch,
};
use omega_vigor::{
    Error, Letter, Mealy, ModelOptions, ModelSession, Result, RunSink, Simulation, System,
    SystemJournal,
};
use pyo3::{
    prelude::*,
    types::{PyDict, PyString},
};
use std::path::PathBuf;

#[derive(FromPyObject)]
pub enum Subject {
    Model(Model),
    Live(Live),
}

/// A live system as the package hands it over.
#[derive(FromPyObject)]
pub struct Live {
    names: Vec<String>,
    /// The user's own objects, in the order of their names.
    inputs: Vec<Py<PyAny>>,
    reset: Py<PyAny>,
    step: Py<PyAny>,
    /// Gives the text of an output that is no string.
    spell: Py<PyAny>,
}

impl Live {
    fn output(&self, py: Python<'_>, input: Letter) -> PyResult<String> {
        let output = self.step.bind(py).call1((&self.inputs[input.index()],))?;
        match output.cast_exact::<PyString>() {
            Ok(text) => text.to_str().map(str::to_owned),
            Err(_) => self.spell.bind(py).call1((output,))?.extract(),
        }
    }
}

struct PythonSystem(Live, Watch);

impl PythonSystem {
    fn call<T>(&self, call: impl FnOnce(Python<'_>, &Live) -> PyResult<T>) -> Result<T> {
        Python::attach(|py| call(py, &self.0)).map_err(|error| self.1.stop_for(error))
    }
}

impl System for PythonSystem {
    fn inputs(&self) -> &[String] {
        &self.0.names
    }

    fn reset(&mut self) -> Result<()> {
        self.call(|py, live| live.reset.call0(py).map(drop))
    }

    fn step(&mut self, input: Letter) -> Result<String> {
        self.call(|py, live| live.output(py, input))
    }

    /// It takes the interpreter's lock once for each word.
    fn run_batch(&mut self, words: &[Vec<Letter>], done: &mut RunSink) -> Result<()> {
        (0..).zip(words).try_for_each(|(index, word)| {
            let outputs = self.call(|py, live| {
                live.reset.call0(py)?;
                let mut outputs = Vec::with_capacity(word.len());
                for &input in word {
                    outputs.push(live.output(py, input)?);
                }
                Ok(outputs)
            });
            done(index, outputs?)
        })
    }
}

/// How a system is asked.
pub struct Asking {
    options: ModelOptions,
    pub journal: Option<PathBuf>,
    watch: Watch,
}

impl Asking {
    pub fn new(keywords: &mut Keywords, watch: &Watch) -> Outcome<Self> {
        let mut options = ModelOptions::default();
        (options.tests, options.extra_states) =
            (keywords.get("tests")?, keywords.get("extra_states")?);
        keywords.update("seed", &mut options.seed)?;
        keywords.update("votes", &mut options.votes)?;
        keywords.update("max_queries", &mut options.max_queries)?;
        keywords.update("max_depth", &mut options.max_depth)?;
        keywords.update("trust_journal", &mut options.trust_journal)?;
        options.limits =
            watch.limits(keywords.get("max_states")?.unwrap_or(options.limits.max_states));
        Ok(Self { options, journal: keywords.get("journal")?, watch: watch.clone() })
    }

    /// Does work in a session on `subject`. An error gets the last hypothesis and the statistics.
    pub fn session<T>(
        &self,
        subject: Subject,
        work: impl FnOnce(&mut ModelSession) -> Result<T>,
    ) -> Outcome<T> {
        let system: Box<dyn System> = match subject {
            Subject::Model(model) => Box::new(Simulation::exact(Mealy::clone(&model.0))),
            Subject::Live(live) => Box::new(PythonSystem(live, self.watch.clone())),
        };
        let mut session = ModelSession::new(system, &self.options)?;
        if let Some(path) = &self.journal {
            let journal = SystemJournal::open(path, session.inputs())?;
            session = session.with_journal(journal)?;
        }
        work(&mut session).map_err(|error: Error| {
            let last =
                session.last_hypothesis().map(|last| Last::Model(Model(last.clone().into())));
            Failure::Library { error, last, stats: Some(json(&session.stats())) }
        })
    }
}

#[pyfunction]
pub fn learn_model(system: Subject, options: Bound<'_, PyDict>) -> Outcome<(Model, String)> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let asking = Asking::new(&mut keywords, &watch)?;
    keywords.finish()?;
    let learned = watch.here(py, || asking.session(system, |session| session.learn()))?;
    Ok((Model(learned.machine.into()), json(&learned.stats)))
}
