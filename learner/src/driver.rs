//! The loop that drives a learner.

use crate::{LearnError, LearnOptions, Stats, Teacher, TeacherError};
use vigor_robustness::VigorDpa;

/// A learned automaton and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learned {
    /// The result.
    pub automaton: VigorDpa,
    /// The statistics, with the verdict.
    pub stats: Stats,
}

/// Learns from `teacher`, which should have a cache around it: learners ask again freely.
pub fn run(_teacher: &mut dyn Teacher, _options: &LearnOptions) -> Result<Learned, LearnError> {
    Err(TeacherError::Input("no learner is built in yet".to_owned()).into())
}
