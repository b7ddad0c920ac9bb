//! A command's files: checking them before its work, which may take days, and writing them.

use super::{Outcome, printing::stream};
use omega_vigor::{Error, files};
use std::{
    io::{self, Write},
    path::Path,
};

/// Whether the path is `-`, which stands for standard input or output.
pub(super) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Fails if two of these options name one file.
pub fn check_distinct(options: &[(&str, Option<&Path>)]) -> Outcome {
    let named = options.iter().filter_map(|&(option, path)| Some((option, path?)));
    let named: Vec<_> = named.filter(|(_, path)| !is_dash(path)).collect();
    for (index, &(option, path)) in named.iter().enumerate() {
        if let Some((other, _)) = named[..index].iter().find(|(_, other)| files::clash(other, path))
        {
            let error = Error::input(format!("{other} and {option} name the same file"));
            return Err(error.with_help("give each its own").in_file(path.display()).into());
        }
    }
    Ok(())
}

/// Writes a file whole or not at all, or prints it if the path is `-`.
pub fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    match is_dash(path) {
        true => stream(|out, _| write(out)),
        false => Ok(files::write_atomically(path, write)?),
    }
}

/// Fails if the file could not be written. It leaves no trace.
pub fn check_writable(path: &Path) -> Outcome {
    if is_dash(path) { Ok(()) } else { Ok(files::check_writable(path)?) }
}
