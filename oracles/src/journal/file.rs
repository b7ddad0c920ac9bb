//! A journal's file: its lock, its header, and the repair of a torn last line.
//!
//! Teachers and systems keep the same kind of file: a header, then one JSON object a line, only
//! ever appended to.

use crate::protocol::{self, Codec, Hello, clipped};
use serde::{Deserialize, de::IgnoredAny};
use std::{
    fs::{File, TryLockError},
    io::{self, BufReader, Write},
    path::{Path, PathBuf},
    time::Duration,
};
use vigor_automata::{Error, Message, Result, files::sniff_encoding, message, option};

const VERSION: u64 = 1;

/// The longest line, which is one that holds a large hypothesis.
const MAX_LINE_BYTES: usize = 256 << 20;

/// Whose answers a journal holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Teacher,
    System,
}

impl Source {
    fn name(self) -> &'static str {
        match self {
            Self::Teacher => "teacher",
            Self::System => "system",
        }
    }

    fn format(self) -> &'static str {
        match self {
            Self::Teacher => "vigor-journal",
            Self::System => "vigor-system-journal",
        }
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

fn another_file() -> Message {
    message!["name another file with ", option("journal")]
}

/// An open journal that no other run can open.
#[derive(Debug)]
pub(crate) struct JournalFile {
    file: File,
    path: PathBuf,
    lines: usize,
}

impl JournalFile {
    /// Opens or creates the file, and hands `entry` each line after the header, with its number.
    /// A file that is refused stays as it was.
    pub fn open(
        source: Source,
        path: &Path,
        codec: &Codec,
        mut entry: impl FnMut(usize, &[u8]) -> Result<()>,
    ) -> Result<Self> {
        let failed = |error| unusable(path, &error);
        let mut journal = Self { file: lock(path)?, path: path.to_owned(), lines: 0 };
        let (format, fields) = (source.format(), codec.alphabet_fields());
        let header = format!("{{\"format\": \"{format}\", \"version\": {VERSION}, {fields}}}");
        let (mut reader, mut line) = (BufReader::new(&journal.file), Vec::new());
        let (mut kept, mut has_header, mut line_ended) = (0, false, true);
        loop {
            protocol::read_line(&mut reader, &mut line, MAX_LINE_BYTES).map_err(failed)?;
            let whole = line.ends_with(b"\n") || line.len() > MAX_LINE_BYTES;
            let unfinished = match has_header {
                true => !whole && is_torn(&line),
                false => !whole && header.as_bytes().starts_with(&line),
            };
            if unfinished {
                break;
            }
            journal.lines += 1;
            match line.trim_ascii() {
                [] => {}
                _ if has_header => entry(journal.lines, &line)?,
                _ => {
                    check_header(&line, source, codec)
                        .map_err(|error| error.in_file(path.display()))?;
                    has_header = true;
                }
            }
            kept += line.len() as u64;
            line_ended = whole;
        }
        if !line.is_empty() {
            tracing::warn!("{}: dropped the last line, which was cut short", path.display());
            journal.file.set_len(kept).map_err(failed)?;
        }
        if !line_ended {
            journal.file.write_all(b"\n").map_err(failed)?;
        }
        if !has_header {
            journal.append(header)?;
            // The file's name must survive a power cut too. Not every system can promise that.
            let folder = path.canonicalize().ok().and_then(|path| File::open(path.parent()?).ok());
            let _ = folder.map(|folder| folder.sync_all());
        }
        journal.sync()?;
        Ok(journal)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes one line with one call, so that only the last line can ever be torn. Returns its
    /// number.
    pub fn append(&mut self, line: String) -> Result<usize> {
        self.file.write_all((line + "\n").as_bytes()).map_err(|e| unusable(&self.path, &e))?;
        self.lines += 1;
        Ok(self.lines)
    }

    pub fn sync(&mut self) -> Result<()> {
        self.file.sync_data().map_err(|error| unusable(&self.path, &error))
    }
}

/// Whether the last line of a file, which has no line break, stops before its end. A power cut
/// can also leave zeros in place of the last bytes.
fn is_torn(line: &[u8]) -> bool {
    line.ends_with(&[0]) || serde_json::from_slice::<IgnoredAny>(line).is_err_and(|e| e.is_eof())
}

fn unusable(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot keep the journal there: {error}"))
        .with_help("check that its folder exists, is writable and has room")
        .in_file(path.display())
}

fn lock(path: &Path) -> Result<File> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        let error = Error::input("a journal must be an ordinary file").with_help(another_file());
        return Err(error.in_file(path.display()));
    }
    let file = File::options().read(true).append(true).create(true).open(path);
    let file = file.map_err(|error| unusable(path, &error))?;
    take_lock(path, || file.try_lock())?;
    Ok(file)
}

fn take_lock(path: &Path, try_lock: impl Fn() -> Result<(), TryLockError>) -> Result<()> {
    // A child of the last run holds its lock for the moment between fork and exec. Half a second
    // covers that on a busy machine.
    for _ in 0..25 {
        match try_lock() {
            Ok(()) => return Ok(()),
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(20)),
            // Some cluster file systems have no locks.
            Err(TryLockError::Error(error)) => {
                let warning = format!("cannot lock it ({error}), so start no other run on it");
                Error::input(warning).in_file(path.display()).warn();
                return Ok(());
            }
        }
    }
    Err(Error::input("another run is writing this journal")
        .with_help(message!["wait for it to end, or ", another_file()])
        .in_file(path.display()))
}

fn check_header(line: &[u8], source: Source, codec: &Codec) -> Result<()> {
    let encoding = sniff_encoding(line).0.name();
    if encoding != "UTF-8" {
        return Err(Error::input(format!("a journal is in UTF-8, not {encoding}"))
            .with_help(message!["save it as UTF-8, or ", another_file()]));
    }
    let refuse = |why: &str| {
        let format = source.format();
        Error::input(format!("this is no journal: its first line is no {format} header ({why})"))
            .with_help(message![
                "a journal has one JSON object a line, ended by LF; ",
                another_file()
            ])
    };
    let Header { format, version } = protocol::parse(line).map_err(|e| refuse(e.cause()))?;
    match [Source::Teacher, Source::System].into_iter().find(|known| known.format() == format) {
        None => return Err(refuse(&format!("the format is `{}`", clipped(&format)))),
        Some(other) if other != source => {
            let cause = format!("this is a {}'s journal, not a {}'s", other.name(), source.name());
            return Err(Error::input(cause).with_help(another_file()));
        }
        Some(_) => {}
    }
    if version != VERSION {
        return Err(Error::input(format!("this program reads version {VERSION}, not {version}"))
            .with_help("use the release of vigor that wrote the journal, or a later one"));
    }
    let theirs = protocol::parse::<Hello>(line)?.codec()?;
    if theirs.alphabet() != codec.alphabet() {
        return Err(Error::input("this journal is for another alphabet")
            .with_note(format!("the journal has {}", clipped(&theirs.alphabet_fields())))
            .with_note(format!("the {} has {}", source.name(), clipped(&codec.alphabet_fields())))
            .with_help(message!["give the same letters in the same order, or ", another_file()]));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_system_without_locks_is_no_refusal_but_a_held_lock_is() {
        let path = Path::new("journal");
        take_lock(path, || Err(TryLockError::Error(io::ErrorKind::Unsupported.into()))).unwrap();
        let error = take_lock(path, || Err(TryLockError::WouldBlock)).unwrap_err();
        assert_eq!(error.cause(), "another run is writing this journal");
    }
}
