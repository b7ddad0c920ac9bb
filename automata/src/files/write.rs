//! Writing a file whole or not at all.

use super::destination::Destination;
use crate::{Error, Result};
use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
};
use tempfile::NamedTempFile;

/// Replaces the file at `path` with what `write` writes, or leaves it as it was.
///
/// A link stays a link, even if its file does not exist yet. A pipe, a device, or an open file
/// such as `/dev/stdout` or `/dev/fd/3` is not replaced: the text goes after what it has had.
///
/// ```
/// # use vigor_automata::files;
/// # let folder = tempfile::tempdir().unwrap();
/// let path = folder.path().join("spec.ltl");
/// files::write_atomically(&path, |out| writeln!(out, "G(req -> F grant)"))?;
/// assert_eq!(files::read_text(&path)?, "G(req -> F grant)\n");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        out.flush()
    };
    let written = Destination::of(path).and_then(|destination| match destination {
        Destination::File(file) => replace(&file, fill),
        Destination::Descriptor(name) => fill(&reopen(&name)?),
        Destination::Special(name) => fill(&File::options().write(true).open(name)?),
    });
    written.map_err(|error| {
        refusal(path, &error).with_help("check that its folder exists, is writable and has room")
    })
}

/// Fails if [`write_atomically`] could not begin, and leaves no trace. Call it before long work.
pub fn check_writable(path: &Path) -> Result<()> {
    let probed = Destination::of(path).and_then(|destination| match destination {
        Destination::File(file) if file.exists() => temporary_beside(&file).map(drop),
        Destination::File(file) => File::create_new(&file).and_then(|_| fs::remove_file(&file)),
        Destination::Descriptor(name) => check_open_for_writing(&name),
        Destination::Special(name) if name.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        // Opening a pipe would wait for its reader, and closing it would end the reader's input.
        Destination::Special(_) => Ok(()),
    });
    probed.map_err(|error| {
        refusal(path, &error).with_help("name a file in a folder that exists and is writable")
    })
}

fn refusal(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot write it: {}", why_unwritable(error))).in_file(path.display())
}

/// The cause of a failed write, without the name of any temporary file.
pub fn why_unwritable(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::Other => error.to_string(),
        kind => kind.to_string(),
    }
}

fn temporary_beside(file: &Path) -> io::Result<NamedTempFile> {
    // Opened by hand, it gets the permissions of any new file and not those of a private one.
    let create = |name: &Path| File::options().write(true).create_new(true).open(name);
    tempfile::Builder::new().prefix(".vigor-").make_in(file.parent().unwrap_or(file), create)
}

fn replace(file: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let temporary = temporary_beside(file)?;
    if let Ok(metadata) = file.metadata() {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    fill(temporary.as_file())?;
    temporary.as_file().sync_data()?;
    temporary.persist(file).map(drop).map_err(|error| error.error)
}

/// A descriptor's entry has the permissions with which it was opened.
fn check_open_for_writing(descriptor: &Path) -> io::Result<()> {
    match descriptor.symlink_metadata() {
        Ok(entry) if !entry.permissions().readonly() => Ok(()),
        _ => Err(io::Error::other("it is not open for writing")),
    }
}

/// Where the descriptor leads to standard output or error, their own position must move, or what
/// is printed next would overwrite this. Safe Rust can borrow no other, so those are appended to.
fn reopen(descriptor: &Path) -> io::Result<File> {
    check_open_for_writing(descriptor)?;
    #[cfg(unix)]
    {
        use std::os::{fd::AsFd, unix::fs::MetadataExt};
        let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
        let wanted = identity(descriptor.metadata()?);
        let mut streams =
            [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
        if descriptor.ends_with("2") {
            streams.reverse();
        }
        let mut streams = streams.into_iter().flatten().map(File::from);
        if let Some(stream) = streams.find(|s| s.metadata().is_ok_and(|m| identity(m) == wanted)) {
            io::stdout().flush()?;
            return Ok(stream);
        }
    }
    File::options().append(true).open(descriptor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_keeps_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result");
        write_atomically(&path, |out| out.write_all(b"old")).unwrap();
        let failing = |out: &mut dyn Write| out.write_all(b"new").and(Err(io::Error::other("x")));
        assert!(write_atomically(&path, failing).is_err());
        check_writable(&path).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
