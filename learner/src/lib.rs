//! The teacher interface, and the learners that see a language through it alone.
//!
//! This crate does no I/O and knows no teacher's insides. It is a part of `omega-vigor`; only what
//! that crate re-exports is a stable API.

mod driver;
mod error;
mod options;
mod query;
mod stats;
mod teacher;

pub use driver::{Learned, run};
pub use error::{LearnError, TeacherError};
pub use options::{Algorithm, CounterexampleHandling, LearnOptions};
pub use query::{Answer, Offers, Query, QueryKind};
pub use stats::{Counts, QueryCounts, Round, Seconds, Stats, Verdict};
pub use teacher::{AnswerSink, Teacher};
