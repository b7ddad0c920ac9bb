//! The teachers, and the wrappers that cache, journal and count their answers.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod cache;
mod counter;
mod dpa;
mod restricted;

pub use cache::Cache;
pub use counter::Counter;
pub use dpa::DpaTeacher;
pub use restricted::Restricted;

use vigor_learner::{LearnError, LearnOptions, Learned, Teacher};

/// Learns the robustness DPA of a teacher's language. No question is asked twice.
pub fn learn(teacher: impl Teacher, options: &LearnOptions) -> Result<Learned, LearnError> {
    vigor_learner::run(&mut Cache::new(Counter::new(teacher, options)), options)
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
