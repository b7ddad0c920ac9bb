//! The journal's file: its lock, its header, and the repair of a torn last line.

use crate::protocol::{self, Codec, Hello, MAX_QUERY_BYTES, clipped};
use serde::{Deserialize, de::IgnoredAny};
use std::{
    fs::{File, TryLockError},
    io::{self, BufReader, Write},
    path::{Path, PathBuf},
    time::Duration,
};
use vigor_automata::{Error, Result, files::sniff_encoding};

const FORMAT: &str = "vigor-journal";
const VERSION: u64 = 1;
const ANOTHER_FILE: &str = "name another file with --journal";

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// An open journal that no other run can open.
#[derive(Debug)]
pub(super) struct JournalFile {
    file: File,
    path: PathBuf,
    lines: usize,
}

impl JournalFile {
    /// Opens or creates the file, and hands `entry` each line after the header, with its number.
    /// A file that is refused stays as it was.
    pub fn open<E: From<Error>>(
        path: &Path,
        codec: &Codec,
        mut entry: impl FnMut(usize, &[u8]) -> Result<(), E>,
    ) -> Result<Self, E> {
        let failed = |error| unusable(path, &error);
        let mut journal = Self { file: lock(path)?, path: path.to_owned(), lines: 0 };
        let fields = codec.alphabet_fields();
        let header = format!("{{\"format\": \"{FORMAT}\", \"version\": {VERSION}, {fields}}}");
        let (mut reader, mut line) = (BufReader::new(&journal.file), Vec::new());
        let (mut kept, mut has_header, mut line_ended) = (0, false, true);
        loop {
            protocol::read_line(&mut reader, &mut line, MAX_QUERY_BYTES).map_err(failed)?;
            let whole = line.ends_with(b"\n") || line.len() > MAX_QUERY_BYTES;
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
                    check_header(&line, codec).map_err(|error| error.in_file(path.display()))?;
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
        let error = Error::input("a journal must be an ordinary file").with_help(ANOTHER_FILE);
        return Err(error.in_file(path.display()));
    }
    let file = File::options().read(true).append(true).create(true).open(path);
    let file = file.map_err(|error| unusable(path, &error))?;
    // A child of the last run holds its lock for the moment between fork and exec.
    for _ in 0..25 {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(20)),
            Err(TryLockError::Error(error)) => return Err(unusable(path, &error)),
        }
    }
    Err(Error::input("another run is writing this journal")
        .with_help(format!("wait for it to end, or {ANOTHER_FILE}"))
        .in_file(path.display()))
}

fn check_header(line: &[u8], codec: &Codec) -> Result<()> {
    let encoding = sniff_encoding(line).0.name();
    if encoding != "UTF-8" {
        return Err(Error::input(format!("a journal is in UTF-8, not {encoding}"))
            .with_help(format!("save it as UTF-8, or {ANOTHER_FILE}")));
    }
    let refuse = |why: &str| {
        Error::input(format!("this is no journal: its first line is no {FORMAT} header ({why})"))
            .with_help(format!("a journal has one JSON object a line, ended by LF; {ANOTHER_FILE}"))
    };
    let Header { format, version } = protocol::parse(line).map_err(|e| refuse(e.cause()))?;
    if format != FORMAT {
        return Err(refuse(&format!("the format is `{}`", clipped(&format))));
    }
    if version != VERSION {
        return Err(Error::input(format!("this program reads version {VERSION}, not {version}"))
            .with_help("use the release of vigor that wrote the journal, or a later one"));
    }
    let theirs = protocol::parse::<Hello>(line)?.codec()?;
    if theirs.alphabet() != codec.alphabet() {
        return Err(Error::input(format!(
            "this journal is for another alphabet\n  the journal has {}\n  the teacher has {}",
            clipped(&theirs.alphabet_fields()),
            clipped(&codec.alphabet_fields())
        ))
        .with_help(format!("give the same letters in the same order, or {ANOTHER_FILE}")));
    }
    Ok(())
}
