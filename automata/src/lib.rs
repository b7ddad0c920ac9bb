//! Alphabets, words and deterministic parity automata, with their file formats.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod alphabet;
mod budget;
pub mod dpa;
mod error;
mod expression;
pub mod files;
mod format;
pub mod graph;
pub mod hoa;
mod ids;
pub mod json;
mod label;
mod limits;
mod ltl;
pub mod mealy;
mod message;
mod omega;
mod options;
mod proposition;
mod quoting;
mod rank;
pub mod ranked;
mod reletter;
mod requirement;
mod spec;
mod unfinished;
mod word;

pub use alphabet::{Alphabet, MAX_LETTERS, ValuationTable, alphabet_of_labels, least_letter};
pub use dpa::{Classes, Dpa, families};
pub use error::{Clash, Error, ErrorKind, Result, did_you_mean};
pub use ids::{Letter, State};
pub use label::{Label, MAX_PROPOSITIONS, Propositions};
pub use limits::{Interrupt, Limits};
pub use ltl::formula_to_latex;
pub use message::{Message, OptionName, option, printable};
pub use options::SpecOptions;
pub use proposition::{Comparison, Operand, Proposition, Relation};
pub use rank::Rank;
pub use ranked::RankedDpa;
pub use requirement::Requirement;
pub use unfinished::UNFINISHED;
pub use word::{Lasso, Word};

/// The generator behind every seeded choice. Its stream is the same on every platform.
pub type SeededRng = rand::rngs::Xoshiro256PlusPlus;
