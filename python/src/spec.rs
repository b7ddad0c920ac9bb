//! Specifications, and what needs nothing but one.

use crate::{
    automaton::{Automaton, Exact, exact},
    failure::{Outcome, json},
    keywords::Keywords,
    watch::Watch,
};
use omega_vigor::{
    Dpa, InfixRanks, LazyDpa, Limits, Requirement, Result, SpecOptions, VigorDpa,
    records::Explanation,
};
use pyo3::{prelude::*, types::PyDict};
use std::path::PathBuf;

#[derive(FromPyObject)]
pub enum Source {
    Text(String),
    File(PathBuf),
}

impl Source {
    pub fn dpa(&self, options: &SpecOptions) -> Result<Dpa> {
        match self {
            Self::Text(text) => Dpa::from_text(text, options),
            Self::File(path) => Dpa::from_file(path, options),
        }
    }

    pub fn requirements(&self, options: &SpecOptions) -> Result<Vec<Requirement>> {
        match self {
            Self::Text(text) => Requirement::all_in_text(text, options),
            Self::File(path) => Requirement::all_in_file(path, options),
        }
    }
}

pub fn spec_options(keywords: &mut Keywords, watch: &Watch) -> Outcome<SpecOptions> {
    let mut options = SpecOptions::default();
    options.letters = keywords.get("letters")?;
    options.requirement = keywords.get("requirement")?;
    options.automaton = keywords.get("automaton")?;
    keywords.update("open_as_false", &mut options.open_as_false)?;
    options.limits =
        watch.limits(keywords.get("max_states")?.unwrap_or(Limits::DEFAULT_MAX_STATES));
    Ok(options)
}

/// Reads a specification, and does `work` with it.
fn with_dpa<T: Send + 'static>(
    spec: Source,
    options: Bound<'_, PyDict>,
    work: impl FnOnce(&Dpa, &Limits) -> Result<T> + Send + 'static,
) -> Outcome<T> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let options = spec_options(&mut keywords, &watch)?;
    keywords.finish()?;
    watch.apart(py, move || Ok(work(&spec.dpa(&options)?, &options.limits)?))
}

#[pyfunction]
pub fn build(spec: Source, options: Bound<'_, PyDict>) -> Outcome<Automaton> {
    with_dpa(spec, options, VigorDpa::build).map(Automaton::result)
}

#[pyfunction]
pub fn value(spec: Source, word: String, options: Bound<'_, PyDict>) -> Outcome<Exact> {
    with_dpa(spec, options, move |dpa, limits| {
        let mut automaton = LazyDpa::new(dpa, limits)?;
        automaton.value(&automaton.alphabet().parse_lasso(&word)?).map(exact)
    })
}

#[pyfunction]
pub fn explain(spec: Source, word: String, options: Bound<'_, PyDict>) -> Outcome<String> {
    with_dpa(spec, options, move |dpa, limits| {
        let ranks = InfixRanks::of(&dpa.reduced(), limits)?.with_letters_merged();
        Ok(json(&Explanation::new(&VigorDpa::from_ranks(&ranks, limits)?, &ranks, &word)?))
    })
}
