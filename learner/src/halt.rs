//! Why a built-in learner interrupts its work.

use crate::probe::Probe;
use vigor_automata::Error;

pub(crate) type Outcome<T = ()> = Result<T, Halt>;

/// An error, or a finding that makes the learner start again from the cache.
#[derive(Debug)]
pub(crate) enum Halt {
    Error(Error),
    /// The classes seem too coarse: one of the probes should get another answer than the same
    /// probe after its class's representative. If none does, the teacher is wrong, and the error
    /// says how.
    Classes(Vec<Probe>, Error),
    /// The hypothesis passed the limit that the error names, so a thriftier learner should go on.
    TooLarge(Error),
    /// Two lassos repeat the same edges of the class automaton, and have different verdicts.
    NeedsMemory,
    /// A suffix that should tell two words apart did not.
    Inconsistent,
}

impl Halt {
    /// For a probe that is known to get another answer than after its representative.
    pub fn wrong_class(probe: Probe) -> Self {
        Self::Classes(vec![probe], Self::Inconsistent.into_error())
    }

    pub fn into_error(self) -> Error {
        match self {
            Self::Error(error) | Self::Classes(_, error) | Self::TooLarge(error) => error,
            Self::Inconsistent | Self::NeedsMemory => {
                Error::contradiction("the teacher gave two answers to one question")
                    .with_help("make it deterministic")
            }
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}
