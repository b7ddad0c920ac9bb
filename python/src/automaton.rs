//! Robustness DPAs and hypotheses.

use crate::{
    failure::{Outcome, json},
    watch::{Watch, briefly},
};
use omega_vigor::{
    Advisor, Dpa, Error, Limits, RankedDpa, Rational, Result, State, UnfinishedDpa, Value,
    VigorDpa, Word, did_you_mean, records,
};
use pyo3::prelude::*;
use std::sync::{Arc, OnceLock};

/// Two fractions, each as its numerator and its denominator.
pub type Pair = [(i64, i64); 2];
/// A value's verdict, period and spoke.
pub type Exact = (bool, Pair, Pair);

pub fn pair(fractions: [Rational; 2]) -> Pair {
    fractions.map(Into::into)
}

pub fn exact(value: Value) -> Exact {
    (value.accepted, pair(value.period), pair(value.spoke))
}

#[pyclass(frozen, module = "omega_vigor._native")]
#[derive(Clone)]
pub struct Automaton(Arc<Kind>);

enum Kind {
    /// The advisor is made when it is first asked, and stays at the start.
    Result(VigorDpa, Box<OnceLock<Advisor>>),
    Hypothesis(RankedDpa),
}

impl Automaton {
    pub fn result(vigor: VigorDpa) -> Self {
        Self(Arc::new(Kind::Result(vigor, Box::default())))
    }

    pub fn hypothesis(hypothesis: RankedDpa) -> Self {
        Self(Arc::new(Kind::Hypothesis(hypothesis)))
    }

    fn ranked(&self) -> &RankedDpa {
        match &*self.0 {
            Kind::Result(vigor, _) => vigor.automaton(),
            Kind::Hypothesis(hypothesis) => hypothesis,
        }
    }

    fn finished(&self) -> Result<(&VigorDpa, &OnceLock<Advisor>)> {
        match &*self.0 {
            Kind::Result(vigor, advisor) => Ok((vigor, advisor)),
            Kind::Hypothesis(_) => Err(Error::input("a hypothesis has no robustness values")),
        }
    }

    fn state(&self, number: i64) -> Result<State> {
        let count = self.state_count();
        let known = usize::try_from(number).ok().filter(|&number| number < count);
        known.map(State::new).ok_or_else(|| {
            Error::input(format!("there is no state {number}"))
                .with_help(format!("the states are 0 to {}", count - 1))
        })
    }

    fn written(&self, format: &str) -> Result<String> {
        let picture = || match &*self.0 {
            Kind::Result(vigor, _) => vigor.picture(),
            Kind::Hypothesis(hypothesis) => UnfinishedDpa::new(hypothesis).picture(),
        };
        match (format, &*self.0) {
            ("json", Kind::Result(vigor, _)) => vigor.to_json(),
            ("json", Kind::Hypothesis(hypothesis)) => UnfinishedDpa::new(hypothesis).to_json(),
            ("hoa", Kind::Result(vigor, _)) => vigor.to_hoa(),
            ("hoa", Kind::Hypothesis(hypothesis)) => UnfinishedDpa::new(hypothesis).to_hoa(),
            ("text", _) => Ok(picture().to_text()),
            ("dot", _) => Ok(picture().to_dot()),
            ("svg", _) => picture().to_svg(),
            ("html", _) => picture().to_html(),
            _ => Err(Error::input(format!("there is no format {format:?}"))
                .with_help(did_you_mean(format, ["json", "hoa", "text", "dot", "svg", "html"]))),
        }
    }
}

#[pymethods]
impl Automaton {
    fn letters(&self) -> Vec<&str> {
        let alphabet = self.ranked().alphabet();
        alphabet.letters().map(|letter| alphabet.name(letter)).collect()
    }

    fn propositions(&self) -> Option<Vec<&str>> {
        self.ranked().alphabet().proposition_names()
    }

    fn state_count(&self) -> usize {
        self.ranked().state_count()
    }

    fn class_count(&self) -> Outcome<usize> {
        Ok(self.finished()?.0.class_count())
    }

    fn rank(&self, state: i64) -> Outcome<String> {
        Ok(self.ranked().rank(self.state(state)?).to_string())
    }

    fn next(&self, py: Python<'_>, state: i64, letter: &str) -> Outcome<usize> {
        let ranked = self.ranked();
        briefly(py, || {
            Ok(ranked.next(self.state(state)?, ranked.alphabet().parse_letter(letter)?).index())
        })
    }

    fn accepts(&self, py: Python<'_>, word: &str) -> Outcome<bool> {
        briefly(py, || Ok(self.ranked().accepts(&self.ranked().alphabet().parse_lasso(word)?)))
    }

    fn value(&self, py: Python<'_>, word: &str) -> Outcome<Exact> {
        let (vigor, _) = self.finished()?;
        briefly(py, || Ok(exact(vigor.value(&vigor.alphabet().parse_lasso(word)?))))
    }

    fn write(&self, py: Python<'_>, format: String) -> Outcome<String> {
        let this = self.clone();
        Watch::new().apart(py, move || Ok(this.written(&format)?))
    }

    fn advise(&self, py: Python<'_>, history: String, top: usize) -> Outcome<String> {
        let (this, watch) = (self.clone(), Watch::new());
        let limits = watch.limits(self.state_count().max(Limits::DEFAULT_MAX_STATES));
        watch.apart(py, move || {
            let (vigor, at_start) = this.finished()?;
            let Word::Finite(history) = vigor.alphabet().parse_word(&history)? else {
                let error = Error::input("a history is finite, but this word has a cycle");
                return Err(error.with_help("leave the cycle out, or ask for its `value`").into());
            };
            let mut advisor =
                at_start.get().cloned().map_or_else(|| Advisor::new(vigor, &limits), Ok)?;
            at_start.get_or_init(|| advisor.clone());
            history.into_iter().for_each(|letter| advisor.step(letter));
            Ok(json(&records::advice(&advisor, vigor.alphabet(), top, true)))
        })
    }

    /// Whether two results are the same but for the order of their letters and propositions. Both
    /// are minimal, so that holds just if their languages are equal.
    fn is_like(&self, py: Python<'_>, other: &Self) -> Outcome<bool> {
        briefly(py, || Ok(are_isomorphic(self.ranked(), other.ranked())))
    }
}

fn are_isomorphic(left: &RankedDpa, right: &RankedDpa) -> bool {
    let (ours, theirs) = (left.alphabet(), right.alphabet());
    let shape = |dpa: &RankedDpa| {
        (dpa.state_count(), dpa.alphabet().len(), dpa.alphabet().propositions().is_some())
    };
    // Each of our letters must lie within one of theirs. They are as many, so they are then equal.
    let across = |letter| theirs.parse_letter(&ours.spell_letter(letter)).ok();
    let letters = ours.letters().map(|letter| Some((letter, across(letter)?)));
    let Some(letters) = letters.collect::<Option<Vec<_>>>().filter(|_| shape(left) == shape(right))
    else {
        return false;
    };
    let mut partners = vec![None; left.state_count()];
    partners[0] = Some(Dpa::START);
    // States are numbered breadth-first, so each has its partner by the time of its turn.
    left.states().all(|state| {
        partners[state.index()].is_some_and(|partner| {
            left.rank(state) == right.rank(partner)
                && letters.iter().all(|&(our, their)| {
                    let target = right.next(partner, their);
                    *partners[left.next(state, our).index()].get_or_insert(target) == target
                })
        })
    })
}
