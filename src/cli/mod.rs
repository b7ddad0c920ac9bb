//! What the commands share.

mod failure;
pub mod files;
pub mod logging;
pub mod output;
mod printing;
pub mod progress;
mod queries;
pub mod score;
pub mod spec;
pub mod summary;
pub mod system;
mod table;
pub mod trace;

pub use failure::{Failure, Outcome};
pub use omega_vigor::records::Place;
pub use output::OutputArgs;
pub use printing::{print, results, stream};
pub use queries::QueryArgs;
pub use spec::SpecArgs;
pub use system::SystemArgs;
pub use table::{pair, write_table};
pub use trace::{TraceArgs, one_standard_input};

/// Parses a count that cannot be zero.
pub fn at_least_one(text: &str) -> Result<std::num::NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a whole number from 1 up")
}
