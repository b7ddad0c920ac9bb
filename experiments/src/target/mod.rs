//! A target made ready for its runs: who answers, and the right result where that is known.

mod exact;
mod language;
mod result;

pub use language::{Target, faults};
pub use result::Learned;
