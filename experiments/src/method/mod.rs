//! Methods: the settings that an experiment compares.

mod answers;
mod equivalence;
mod settings;

pub use answers::Answers;
pub use equivalence::{Equivalence, Fraction, Testing};
pub use settings::{Axis, LSHARP, LanguageSettings, LearnerProgram, Method, Subject};
