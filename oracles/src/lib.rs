//! Whatever answers: a DPA, a program, a person or a live system, with the journal that keeps their
//! answers and the protocols that programs speak.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod dpa;
#[cfg(feature = "dialogue")]
pub mod human;
mod journal;
pub mod process;
mod protocol;
mod restricted;
pub mod serve;
pub mod system;

pub use dpa::DpaTeacher;
pub use journal::{Journal, learn_with_journal};
pub use process::{EachTeacher, ProcessLearner, ProcessOptions, ProcessTeacher};
pub use restricted::Restricted;
pub use serve::serve;
