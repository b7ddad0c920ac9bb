//! The files that a config names.

use crate::digest::digest;
use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};
use vigor_automata::{Error, Result, files, message, option};

/// A file as it was when the experiment began.
#[derive(Clone, Debug)]
pub struct InputFile {
    /// Relative to the config, so that records are the same on every machine.
    pub name: String,
    pub digest: String,
}

impl InputFile {
    /// Reads it again, from the config's folder `base`, and gives its text to `parse`.
    pub fn read<T>(&self, base: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let text = files::read_text(&base.join(&self.name))?;
        if digest(text.as_bytes()) != self.digest {
            return Err(Error::input("the file changed while the experiment ran")
                .with_help(message!["restore it, and run again with ", option("retry")])
                .in_file(&self.name));
        }
        parse(&text).map_err(|error| error.in_file(&self.name))
    }
}

/// Files go by their stems, unless two share one.
pub fn names(files: &[InputFile]) -> Vec<String> {
    let stem = |file: &InputFile| {
        Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    };
    let stems: Vec<_> = files.iter().map(stem).collect();
    match stems.iter().collect::<HashSet<_>>().len() == files.len() {
        true => stems,
        false => files.iter().map(|file| file.name.clone()).collect(),
    }
}

/// The files that these paths or globs name, each once.
pub fn find(base: &Path, patterns: &[String]) -> Result<Vec<InputFile>> {
    let mut paths = indexmap::IndexSet::new();
    for pattern in patterns {
        let found = expand(base, pattern)?;
        if found.is_empty() {
            return Err(Error::input(format!("no file matches `{pattern}`")).with_help(format!(
                "paths are relative to the config's folder, {}",
                base.display()
            )));
        }
        paths.extend(found);
    }
    let input = |path: PathBuf| {
        let name = path.strip_prefix(base).unwrap_or(&path).to_string_lossy();
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        Ok(InputFile { name, digest: file_digest(&path)? })
    };
    paths.into_iter().map(input).collect()
}

fn expand(base: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    if base.join(pattern).is_file() {
        return Ok(vec![base.join(pattern)]);
    }
    let whole = Path::new(&glob::Pattern::escape(&base.to_string_lossy())).join(pattern);
    let options =
        glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&whole.to_string_lossy(), options).map_err(|error| {
        Error::input(format!("`{pattern}` is no glob: {}", error.msg))
            .with_help("a glob may use *, ?, [a-z], and ** for any folders")
    })?;
    let paths = paths.collect::<Result<Vec<_>, _>>().map_err(|error| {
        Error::input(format!("cannot search for `{pattern}`: {error}"))
            .with_help("check the permissions")
    })?;
    Ok(paths.into_iter().filter(|path| path.is_file()).collect())
}

/// Text counts as decoded, so that a checkout with other line ends is the same experiment.
fn file_digest(path: &Path) -> Result<String> {
    match files::read_text(path) {
        Ok(text) => Ok(digest(text.as_bytes())),
        Err(error) if error.kind() == vigor_automata::ErrorKind::Limit => Err(error),
        Err(error) => std::fs::read(path).map(|bytes| digest(&bytes)).map_err(|_| error),
    }
}
