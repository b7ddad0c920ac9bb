//! What the four learners have in common.

use crate::{
    TeacherError,
    machine::Machine,
    oracle::{Oracle, Probe},
};
use vigor_automata::{Lasso, RankedDpa};

/// A learner over a fixed guess at the classes. The driver makes a new one when the guess changes,
/// which costs few queries because the teacher has a cache.
pub(crate) trait Learner {
    /// The current hypothesis.
    fn hypothesis(&mut self, oracle: &mut Oracle) -> Outcome<RankedDpa>;

    /// Learns from a word that the last hypothesis misjudges. Returns whether it found a fault.
    fn refine(&mut self, oracle: &mut Oracle, word: &Lasso) -> Outcome<bool>;

    /// Puts the tests to the teacher, and returns those that the hypothesis seems to fail.
    fn failures<'t>(&self, oracle: &mut Oracle, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>>;

    /// Learns from a test. Returns whether it found a fault.
    fn retake(&mut self, oracle: &mut Oracle, test: &Probe) -> Outcome<bool>;

    /// The machine that it has learned so far.
    fn machine(&self) -> &Machine;
}

pub(crate) type Outcome<T = ()> = Result<T, Halt>;

/// Why a learner cannot go on.
#[derive(Debug)]
pub(crate) enum Halt {
    Error(TeacherError),
    /// The classes seem wrong: a probe should be answered unlike the same probe after its class's
    /// representative. If none is, the error holds.
    Classes(Vec<Probe>, TeacherError),
    /// The hypothesis is too large to be worth building.
    TooLarge,
    /// What a machine was told earlier no longer holds.
    Stale,
}

impl Halt {
    /// For a probe that is known to be answered unlike after its representative.
    pub fn wrong_class(probe: Probe) -> Self {
        Self::Classes(vec![probe], Self::Stale.into_error())
    }

    pub fn into_error(self) -> TeacherError {
        match self {
            Self::Error(error) | Self::Classes(_, error) => error,
            Self::TooLarge => TeacherError::Limit("the hypothesis grew too large".to_owned()),
            Self::Stale => TeacherError::Contradiction(
                "the teacher gave two answers to one question\n  help: make it deterministic"
                    .to_owned(),
            ),
        }
    }
}

impl<E: Into<TeacherError>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

/// A counterexample is unrolled to this many letters, or [`MIN_UNROLLING`] periods if that is more.
pub(crate) const MAX_UNROLLED_LETTERS: usize = 2048;
pub(crate) const MIN_UNROLLING: usize = 16;

/// 1, 2, 4 and so on: how often to repeat a period of this length, up to the limit on unrolling.
pub(crate) fn unrollings(period: usize) -> impl Iterator<Item = usize> {
    let most = (MAX_UNROLLED_LETTERS / period).max(MIN_UNROLLING);
    std::iter::successors(Some(1), move |&times| (times < most).then(|| most.min(times * 2)))
}
