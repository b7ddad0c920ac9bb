//! The interfaces of teachers and systems, and the learners that see them through those alone.
//!
//! A [`Session`] drives a [`Learner`], whose questions reach the [`Teacher`] through [`Queries`].
//! An [`EquivalenceOracle`] judges its hypotheses. Each built-in learner is one Moore machine
//! learner (`machine`) pointed at another function of words, on top of a guess at the classes
//! (`classes`). [`mealy`] does the same for systems that reset and step.
//!
//! This crate does no I/O and knows no teacher's insides. It is a part of `omega-vigor`; only what
//! that crate re-exports is a stable API.

mod answer;
mod builtin;
mod choices;
mod classes;
mod coloring;
mod equivalence;
mod error;
mod exact;
mod examples;
mod family;
mod halt;
mod journal;
mod learner;
mod letters;
mod machine;
pub mod mealy;
mod membership;
mod options;
mod prefix_tree;
mod probe;
mod queries;
mod query;
mod record;
mod run;
mod session;
mod stage;
mod stats;
mod teacher;
mod testing;
mod vote;

pub use answer::Answer;
pub use equivalence::{Chain, Counterexample, EquivalenceOracle, Refinable};
pub use error::{LearnError, TeacherError};
pub use exact::ExactEquivalence;
pub use examples::{Examples, smallest_fit};
pub use journal::{AnswerLog, LogEntry};
pub use learner::{Learner, membership_learner};
pub use options::{Algorithm, CounterexampleHandling, LearnOptions, Pac};
pub use queries::Queries;
pub use query::{Offers, Query, QueryKind, Question};
pub use run::learn;
pub use session::{Learned, Session};
pub use stats::{QueryCounts, Round, Seconds, Stats, TableSize, Verdict};
pub use teacher::{AnswerSink, BatchSink, Teacher, answer_all_by_batch, answer_by_batch};
pub use testing::{ExhaustiveTests, PacTests, RandomTests};
pub use vote::majority;
