//! A teacher whose answers come from Python functions.

use crate::{automaton::Automaton, failure::Outcome, watch::Watch};
use omega_vigor::{
    Alphabet, Answer, BatchSink, Error, Letter, Offers, Query, QueryKind, Result, Teacher,
    TeacherError,
};
use pyo3::{
    prelude::*,
    types::{PyBool, PyTuple},
};
use std::collections::HashMap;

/// A teacher as the package hands it over.
#[derive(FromPyObject)]
pub struct Functions {
    /// The user's own objects, in the order of the keyword `letters`.
    letters: Vec<Py<PyAny>>,
    /// By the name of the query that each answers. `equivalent` gives a word's text, or `None`.
    methods: HashMap<String, Py<PyAny>>,
}

pub struct PythonTeacher {
    alphabet: Alphabet,
    letters: Vec<Py<PyAny>>,
    methods: Vec<(QueryKind, Py<PyAny>)>,
    watch: Watch,
}

impl PythonTeacher {
    pub fn new(functions: Functions, names: &[String], watch: &Watch) -> Outcome<Self> {
        let Functions { letters, methods } = functions;
        let methods = methods.into_iter().map(|(name, method)| Ok((name.parse()?, method)));
        let (alphabet, methods) = (Alphabet::named(names)?, methods.collect::<Result<_>>()?);
        Ok(Self { alphabet, letters, methods, watch: watch.clone() })
    }

    #[inline]
    fn call<'py>(&self, method: &Bound<'py, PyAny>, query: &Query) -> PyResult<Bound<'py, PyAny>> {
        let word = |letters: &[Letter]| {
            PyTuple::new(method.py(), letters.iter().map(|letter| &self.letters[letter.index()]))
        };
        let [first, second] = query.words();
        match query {
            Query::Equivalent { hypothesis } => {
                method.call1((Automaton::hypothesis((*hypothesis).clone()),))
            }
            Query::PredominantSuffix { .. } => method.call1((word(first)?,)),
            _ => method.call1((word(first)?, word(second)?)),
        }
    }

    #[inline]
    fn ask(&self, py: Python<'_>, query: &Query) -> Result<Answer> {
        let kind = query.kind();
        let method = self.methods.iter().find(|(offered, _)| *offered == kind);
        let (_, method) = method.ok_or_else(|| Error::teacher(format!("{kind} is not offered")))?;
        let given =
            self.call(method.bind(py), query).map_err(|error| self.watch.stop_for(error))?;
        // To Python, `True` is also the number 1.
        let number = || Some(&given).filter(|given| !given.is_instance_of::<PyBool>());
        let (answer, due) = match kind {
            QueryKind::InfixRank => {
                let rank = number().and_then(|rank| rank.str().ok()?.to_str().ok()?.parse().ok());
                (rank.map(Answer::Rank), "a whole number from -2 up, or math.inf")
            }
            QueryKind::PredominantSuffix => {
                (number().and_then(|length| length.extract().ok()).map(Answer::Length), "a length")
            }
            QueryKind::Equivalent if given.is_none() => return Ok(Answer::Bool(true)),
            QueryKind::Equivalent => {
                let word = self.alphabet.parse_lasso(&given.to_string()).map_err(|error| {
                    Error::teacher(format!("`equivalent` gave no lasso: {}", error.unplaced()))
                });
                return word.map(Answer::Counterexample);
            }
            _ => (given.extract().ok().map(Answer::Bool), "True or False"),
        };
        answer.ok_or_else(|| {
            let question = query.describe_briefly(&self.alphabet);
            Error::teacher(format!("the teacher's answer to {question} is {given:?}"))
                .with_help(format!("return {due}"))
        })
    }
}

impl Teacher for PythonTeacher {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn offers(&self) -> Offers {
        Offers::of(self.methods.iter().map(|&(kind, _)| kind))
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        Ok(Python::attach(|py| self.ask(py, &query))?)
    }

    /// It takes the interpreter's lock once for the whole batch.
    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        Python::attach(|py| {
            (0..).zip(queries).try_for_each(|(index, query)| sink(index, self.ask(py, query)?))
        })
    }
}
