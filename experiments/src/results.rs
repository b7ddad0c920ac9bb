//! Reading `results.jsonl`, which a crash may have left torn or damaged.

use crate::{
    manifest::Manifest,
    record::{Record, Status},
    version::check_version,
};
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};
use vigor_automata::{Error, Result};

pub const RESULTS: &str = "results.jsonl";

/// A record takes about 300 bytes a round, so this is far beyond any run's.
const MAX_RECORD_BYTES: u64 = 64 << 20;

/// Where a record is in the file.
#[derive(Clone, Copy)]
pub struct Line {
    pub offset: u64,
    pub length: u32,
    pub status: Status,
}

pub fn io_error(path: &Path, error: io::Error) -> Error {
    Error::input(format!("cannot use it: {error}"))
        .with_help("check the path, its permissions and the room on its disk")
        .in_file(path.display())
}

/// Hands each sound record of a folder to `visit`, with its line of JSON. Returns the length of
/// the file without a last line that was torn.
pub fn scan(
    folder: &Path,
    manifest: &Manifest,
    mut visit: impl FnMut(Record, &[u8], Line) -> Result<()>,
) -> Result<u64> {
    let path = folder.join(RESULTS);
    let mut reader = match File::open(&path) {
        Ok(file) => BufReader::new(file),
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(0),
        Err(error) => return Err(io_error(&path, error)),
    };
    let (runs, mut offset, mut json) = (manifest.grid.len(), 0, Vec::new());
    for number in 1.. {
        json.clear();
        let read = reader.by_ref().take(MAX_RECORD_BYTES).read_until(b'\n', &mut json);
        let here = |error: Error| error.on_line(number).in_file(path.display());
        if read.map_err(|error| io_error(&path, error))? as u64 == MAX_RECORD_BYTES {
            let cause = format!("this line has more than {} MiB", MAX_RECORD_BYTES >> 20);
            return Err(here(Error::limit(cause).with_help("it is no record: remove it")));
        }
        if !json.ends_with(b"\n") {
            break;
        }
        match serde_json::from_slice::<Record>(&json) {
            Ok(record) if record.config != manifest.config || record.run >= runs => {
                return Err(here(
                    Error::input("this record is from another experiment")
                        .with_help("remove the line; `vigor report` is the way to merge folders"),
                ));
            }
            Ok(record) if !record.stats.has_possible_counts() => {
                let error = Error::input("this record counts more queries than any run can ask");
                return Err(here(error.with_help("remove the line, and the run is done again")));
            }
            Ok(record) => {
                check_version(record.stats.version()).map_err(here)?;
                let line = Line { offset, length: json.len() as u32, status: record.status };
                visit(record, &json, line)?;
            }
            Err(_) if json.trim_ascii().is_empty() => {}
            // Sound JSON is no damage: someone wrote it, and sorting the file would lose it.
            Err(error) if serde_json::from_slice::<serde_json::Map<_, _>>(&json).is_ok() => {
                return Err(here(
                    Error::input(format!("this is no record: {error}"))
                        .with_help("remove the line, or use the release of vigor that wrote it"),
                ));
            }
            Err(_) => tracing::warn!("{}:{number}: ignoring a damaged record", path.display()),
        }
        offset += json.len() as u64;
    }
    Ok(offset)
}
