//! How robustly systems meet a specification.

mod checker;
mod inputs;
mod letters;
mod live;

pub use checker::{CheckOptions, Checker};
pub use inputs::input_language;
pub use live::{CheckUntil, Finding, LiveCheck, check_live};
