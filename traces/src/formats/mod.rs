//! The built-in log formats, and telling which one a log is in.

mod candidates;
mod comments;
mod detect;
mod diagnose;
mod header;
mod json;
mod letters;
mod preview;
mod shape;
mod split;
mod table;

pub(crate) use detect::detect;
pub(crate) use json::entries;
pub(crate) use preview::{Layout, NumberedLine};
pub(crate) use split::never_closed;
