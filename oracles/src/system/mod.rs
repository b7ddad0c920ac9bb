//! Live systems, which are reset and stepped through a program's pipes or a TCP connection.
//!
//! The protocol is plain lines: one input out, one output back. Timeouts, retries and jobs are those
//! of [teacher programs](crate::process), and so is the journal's file.

mod inputs;
mod job;
mod journal;
mod live;
mod serve;
mod setup;

pub use crate::process::Endpoint;
pub use inputs::read_inputs;
pub use journal::SystemJournal;
pub use live::LiveSystem;
pub use serve::serve_system;
pub use setup::Reset;
