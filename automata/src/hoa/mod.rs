//! The Hanoi Omega-Automata format, version 1.
//!
//! The reader is our own, since it must read streams and every acceptance condition, point at the
//! place of a mistake, and bound its work on any input.

mod body;
mod boolean;
mod header;
mod labels;
mod lexer;
mod mentions;
mod stream;
mod write;

pub use stream::automata_in;
pub(crate) use stream::{VERDICTS, read};
pub use write::{write, write_unfinished};

/// The header that lists the letters when exactly one proposition holds at a time.
const LETTERS_HEADER: &str = "vigor-letters";
/// The header that lists the numbers of the propositions that are comparisons.
const COMPARISONS_HEADER: &str = "vigor-comparisons";
/// The header with the version of our conventions on top of HOA.
const VERSION_HEADER: &str = "vigor-version";
const VERSION: u32 = 1;
