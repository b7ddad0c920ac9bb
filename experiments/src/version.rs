//! The version of the stored formats.

use vigor_automata::{Error, Result};

/// The version of the configs, manifests and summaries that this release reads and writes.
pub const VERSION: u32 = 1;

pub fn check_version(version: u32) -> Result<()> {
    if version != VERSION {
        return Err(Error::input(format!("this program reads version {VERSION}, not {version}"))
            .with_help("use the release of vigor that the file was written for, or a later one"));
    }
    Ok(())
}
