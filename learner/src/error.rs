//! Why learning can stop short.

use crate::Stats;
use vigor_automata::{Error, ErrorKind, RankedDpa};

/// Why a query has no answer, or learning no result. Each holds the whole message for a user.
///
/// It converts to and from an [`Error`] of the same kind, which can have parts.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TeacherError {
    /// The teacher crashed, hung, or answered nonsense.
    #[error("{0}")]
    Failed(String),
    /// No language has all the answers that the teacher gave.
    #[error("{0}")]
    Contradiction(String),
    /// A limit on queries, states or time was reached.
    #[error("{0}")]
    Limit(String),
    /// The options or a file do not suit the teacher.
    #[error("{0}")]
    Input(String),
    /// The user asked to stop.
    #[error("{0}")]
    Stopped(String),
}

impl From<Error> for TeacherError {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error.kind() {
            ErrorKind::Limit => Self::Limit(message),
            ErrorKind::Teacher => Self::Failed(message),
            ErrorKind::Contradiction => Self::Contradiction(message),
            ErrorKind::Stopped => Self::Stopped(message),
            _ => Self::Input(message),
        }
    }
}

impl From<TeacherError> for Error {
    fn from(error: TeacherError) -> Self {
        match error {
            TeacherError::Failed(cause) => Self::teacher(cause),
            TeacherError::Contradiction(cause) => Self::contradiction(cause),
            TeacherError::Limit(cause) => Self::limit(cause),
            TeacherError::Input(cause) => Self::input(cause),
            TeacherError::Stopped(cause) => Self::stopped(cause),
        }
    }
}

/// A run that ended with no result, and what it had by then.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct LearnError {
    /// Why it ended.
    pub cause: TeacherError,
    /// The last hypothesis, if there was one. Its language and its ranks may be wrong.
    pub unfinished: Option<Box<RankedDpa>>,
    /// The statistics so far, unless learning never began.
    pub stats: Option<Box<Stats>>,
    error: Error,
}

impl LearnError {
    /// The [`cause`](Self::cause) with its parts.
    pub fn error(&self) -> &Error {
        &self.error
    }

    pub(crate) fn with_progress(error: Error, unfinished: Option<RankedDpa>, stats: Stats) -> Self {
        Self { unfinished: unfinished.map(Box::new), stats: Some(Box::new(stats)), ..error.into() }
    }
}

impl From<Error> for LearnError {
    fn from(error: Error) -> Self {
        Self { cause: error.clone().into(), unfinished: None, stats: None, error }
    }
}

impl From<TeacherError> for LearnError {
    fn from(cause: TeacherError) -> Self {
        Error::from(cause).into()
    }
}
