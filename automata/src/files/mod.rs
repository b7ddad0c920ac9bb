//! Reading users' text files, and writing files so that nothing is lost.

mod destination;
mod read;
mod write;

pub use destination::{clash, would_replace};
pub use read::{MAX_FILE_BYTES, decode, display_name, read_text, sniff_encoding};
pub use write::{check_writable, why_unwritable, write_atomically};
