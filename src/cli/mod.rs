//! What the commands share.

mod failure;
pub mod logging;
mod output;
pub mod progress;
mod spec;

pub use failure::{Failure, Outcome};
pub use output::{OutputArgs, print, stream};
pub use spec::SpecArgs;
