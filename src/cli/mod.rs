//! What the commands share.

mod failure;
pub mod logging;
mod output;
pub mod progress;
mod spec;
mod table;
mod trace;

pub use failure::{Failure, Outcome};
pub use output::{OutputArgs, print, results, stream};
pub use spec::SpecArgs;
pub use table::{Place, pair, strings, write_table};
pub use trace::{TraceArgs, one_standard_input};
