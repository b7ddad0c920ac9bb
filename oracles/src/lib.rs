//! The teachers, and the wrappers that cache, journal and count their answers.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod cache;
mod counter;
mod dpa;
pub mod human;
mod journal;
pub mod process;
mod protocol;
mod recheck;
mod restricted;
pub mod serve;
pub mod system;

pub use cache::Cache;
pub use counter::Counter;
pub use dpa::DpaTeacher;
pub use human::Interview;
pub use journal::Journal;
pub use process::{EachTeacher, ProcessOptions, ProcessTeacher};
pub use restricted::Restricted;
pub use serve::serve;

use journal::Journalled;
use recheck::Recheck;
use std::{cell::RefCell, num::NonZeroU64, path::Path};
use vigor_learner::{LearnError, LearnOptions, Learned, Teacher};

/// Learns the robustness DPA of a teacher's language. No question is asked twice.
pub fn learn(teacher: impl Teacher, options: &LearnOptions) -> Result<Learned, LearnError> {
    vigor_learner::run(&mut Cache::new(Counter::new(teacher, options)), options)
}

/// Learns as [`learn`] does, and puts each answer in the file `journal` before it is used.
/// What the file holds already is not asked again, so the same call resumes a run that stopped.
pub fn learn_with_journal(
    teacher: impl Teacher,
    options: &LearnOptions,
    journal: &Path,
) -> Result<Learned, LearnError> {
    let journal = Journal::open(journal, &teacher)?;
    learn_guarded(teacher, options, Some(journal), None)
}

/// Learns as [`learn`] does, with a journal if there is one, and asks every `recheck`-th question
/// a second time.
pub fn learn_guarded(
    teacher: impl Teacher,
    options: &LearnOptions,
    journal: Option<Journal>,
    recheck: Option<NonZeroU64>,
) -> Result<Learned, LearnError> {
    let teacher = Recheck::new(Counter::new(teacher, options), recheck);
    match journal.map(RefCell::new) {
        Some(journal) => {
            vigor_learner::run(&mut Cache::new(Journalled::new(teacher, &journal)), options)
        }
        None => vigor_learner::run(&mut Cache::new(teacher), options),
    }
}

/// Implements the methods of [`Teacher`] that only describe it, for a wrapper around `self.$inner`.
macro_rules! describe_as {
    ($inner:ident) => {
        fn alphabet(&self) -> &vigor_automata::Alphabet {
            self.$inner.alphabet()
        }

        fn offers(&self) -> vigor_learner::Offers {
            self.$inner.offers()
        }

        fn is_regular(&self) -> bool {
            self.$inner.is_regular()
        }

        fn is_exact(&self) -> bool {
            self.$inner.is_exact()
        }
    };
}
use describe_as;

/// Answers one query through [`Teacher::answer_all`], for a teacher that works in batches.
fn answer_as_batch(
    teacher: &mut impl Teacher,
    query: vigor_learner::Query<'_>,
) -> Result<vigor_learner::Answer, vigor_learner::TeacherError> {
    let mut received = None;
    teacher.answer_all(&[query], &mut |_, answer| {
        received = Some(answer);
        Ok(())
    })?;
    received.ok_or_else(|| {
        let query = query.describe(teacher.alphabet());
        vigor_learner::TeacherError::Failed(format!("the teacher left {query} unanswered"))
    })
}
