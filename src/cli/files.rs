//! Checking a command's files before its work, which may take days.

use super::Outcome;
use omega_vigor::Error;
use std::{
    fs::{self, File},
    path::{Path, PathBuf},
};
use vigor_automata::files::why_unwritable;

/// Fails if two of these options name one file.
pub fn check_distinct(files: &[(&str, Option<&Path>)]) -> Outcome {
    let named = files.iter().filter_map(|&(option, path)| Some((option, path?, identity(path?)?)));
    let named: Vec<_> = named.collect();
    for (index, (option, path, file)) in named.iter().enumerate() {
        if let Some((other, ..)) = named[..index].iter().find(|(.., earlier)| earlier == file) {
            let error = Error::input(format!("{other} and {option} name the same file"));
            return Err(error.with_help("give each its own").in_file(path.display()).into());
        }
    }
    Ok(())
}

/// One name for each ordinary file, whether or not it exists yet.
fn identity(path: &Path) -> Option<PathBuf> {
    match path.metadata() {
        _ if path == Path::new("-") => None,
        Ok(metadata) => path.canonicalize().ok().filter(|_| metadata.is_file()),
        Err(_) => {
            Some(Path::new(".").join(path).parent()?.canonicalize().ok()?.join(path.file_name()?))
        }
    }
}

/// Fails if the file could not be written. It leaves no trace.
pub fn check_writable(path: &Path) -> Outcome {
    let refuse = |cause: String| {
        let error = Error::input(format!("cannot write it: {cause}"));
        error
            .with_help("name a file in a folder that exists and is writable")
            .in_file(path.display())
    };
    let probe = match path.metadata() {
        _ if path == Path::new("-") => return Ok(()),
        Ok(metadata) if metadata.is_dir() => return Err(refuse("it is a folder".into()).into()),
        Ok(metadata) if !metadata.is_file() => return Ok(()),
        Err(_) if !path.is_symlink() => path.to_owned(),
        // What exists is replaced by a new file in its folder.
        _ => (path.canonicalize().unwrap_or_else(|_| path.to_owned()))
            .with_file_name(format!(".vigor-probe-{}", std::process::id())),
    };
    let written = File::create_new(&probe).and_then(|_| fs::remove_file(&probe));
    Ok(written.map_err(|error| refuse(why_unwritable(&error)))?)
}
