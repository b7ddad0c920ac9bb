//! The journal: every answer on disk, so that a run that has stopped can go on.

pub(crate) mod file;
mod key;
mod store;

pub use store::Journal;

use std::path::Path;
use vigor_learner::{LearnError, LearnOptions, Learned, Session, Teacher};

/// Learns as [`learn`](vigor_learner::learn) does, and puts each answer in the file `journal`
/// before it is used. The same call resumes a run that stopped, once it has checked that the
/// teacher still gives those answers: see [`LearnOptions::trust_journal`].
pub fn learn_with_journal(
    teacher: impl Teacher,
    options: &LearnOptions,
    journal: &Path,
) -> Result<Learned, LearnError> {
    let journal = Journal::open(journal, &teacher)?;
    Session::new(teacher, options)?.with_journal(journal)?.learn()
}
