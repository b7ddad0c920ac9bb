//! The teacher interface, and the learners that see a language through it alone.
//!
//! Every learner is a Moore machine learner (`machine`) pointed at another function of words, on top
//! of a guess at the classes (`classes`). The `driver` checks their hypotheses with the teacher.
//!
//! This crate does no I/O and knows no teacher's insides. It is a part of `omega-vigor`; only what
//! that crate re-exports is a stable API.

mod classes;
mod driver;
mod equivalence;
mod error;
mod family;
mod learner;
mod letters;
mod machine;
pub mod mealy;
mod membership;
mod options;
mod oracle;
mod query;
mod record;
mod stats;
mod teacher;
mod testing;
mod vote;

pub use driver::{Learned, run};
pub use equivalence::{Chain, EquivalenceOracle, Refinable};
pub use error::{LearnError, TeacherError};
pub use options::{Algorithm, CounterexampleHandling, LearnOptions};
pub use query::{Answer, Offers, Query, QueryKind};
pub use stats::{Counts, QueryCounts, Round, Seconds, Stats, Verdict};
pub use teacher::{AnswerSink, BatchSink, Teacher, answer_all_by_batch, answer_by_batch};
pub use vote::majority;
