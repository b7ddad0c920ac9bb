//! An experiment's folder, open for writing.
//!
//! Records are appended to `results.jsonl` as runs end, and put in grid order at the end. Only
//! their places stay in memory.

use crate::{
    manifest::Manifest,
    record::{Record, Status},
    results::{Line, RESULTS, io_error, scan},
};
use std::{
    fs::{self, File, TryLockError},
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};
use vigor_automata::{Error, Result, files};

/// A write survives the death of the process at once. Waiting for the disk guards against a power
/// cut too, and costs more than a small run.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

pub struct Folder {
    pub path: PathBuf,
    results: File,
    length: u64,
    /// For each run, its last record.
    lines: Vec<Option<Line>>,
    synced: Instant,
    _lock: File,
}

impl Folder {
    /// Opens a folder that is locked, and holds no records but this experiment's.
    pub fn open(path: &Path, lock: File, manifest: &Manifest) -> Result<Self> {
        let results = path.join(RESULTS);
        manifest.write(path)?;
        let mut lines = vec![None; manifest.grid.len()];
        let length = scan(path, manifest, |record, _, line| {
            lines[record.run] = Some(line);
            Ok(())
        })?;
        let results = open_at(&results, length).map_err(|error| io_error(&results, error))?;
        let synced = Instant::now();
        Ok(Self { path: path.to_owned(), results, length, lines, synced, _lock: lock })
    }

    pub fn status(&self, run: usize) -> Option<Status> {
        self.lines[run].map(|line| line.status)
    }

    /// Adds a run's record, as its line of JSON. It replaces any earlier one.
    pub fn append(&mut self, run: usize, status: Status, json: &[u8]) -> Result<()> {
        let write = |mut file: &File| {
            file.seek(SeekFrom::Start(self.length))?;
            file.write_all(json)?;
            if self.synced.elapsed() > SYNC_INTERVAL {
                file.sync_data()?;
                return Ok(Instant::now());
            }
            Ok(self.synced)
        };
        self.synced = write(&self.results).map_err(|error| self.error(error))?;
        let (offset, length) = (self.length, json.len() as u32);
        self.lines[run] = Some(Line { offset, length, status });
        self.length += json.len() as u64;
        Ok(())
    }

    pub fn record(&self, run: usize) -> Result<Option<Record>> {
        let read = |line| Ok(serde_json::from_slice(&self.read(line)?)?);
        self.lines[run].map(read).transpose().map_err(|error| self.error(error))
    }

    /// The records, in grid order.
    pub fn records(&self) -> impl Iterator<Item = Result<Record>> {
        (0..self.lines.len()).filter_map(|run| self.record(run).transpose())
    }

    /// Rewrites the file in grid order, without damaged and replaced records.
    pub fn sort(&mut self) -> Result<()> {
        let path = self.path.join(RESULTS);
        files::write_atomically(&path, |out| {
            self.lines.iter().flatten().try_for_each(|&line| out.write_all(&self.read(line)?))
        })?;
        self.length = 0;
        for line in self.lines.iter_mut().flatten() {
            line.offset = self.length;
            self.length += u64::from(line.length);
        }
        self.results = open_at(&path, self.length).map_err(|error| self.error(error))?;
        Ok(())
    }

    fn read(&self, line: Line) -> io::Result<Vec<u8>> {
        let (mut file, mut bytes) = (&self.results, vec![0; line.length as usize]);
        file.seek(SeekFrom::Start(line.offset))?;
        file.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn error(&self, error: io::Error) -> Error {
        io_error(&self.path.join(RESULTS), error)
    }
}

/// Opens a file and cuts off what follows `length`.
fn open_at(path: &Path, length: u64) -> io::Result<File> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    file.set_len(length)?;
    Ok(file)
}

/// Makes a folder, and keeps other processes out of it. The system drops the lock when its process
/// dies, so none is ever stale.
pub fn lock(folder: &Path) -> Result<File> {
    fs::create_dir_all(folder).map_err(|error| io_error(folder, error))?;
    let path = folder.join(".lock");
    let file = open_at(&path, 0).map_err(|error| io_error(&path, error))?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            return Err(Error::input("another vigor is writing this folder")
                .with_help("wait for it to end; each shard needs a folder of its own")
                .in_file(folder.display()));
        }
        // Some cluster file systems have no locks, and shards do not share folders.
        Err(TryLockError::Error(error)) => tracing::warn!(
            "{}: cannot lock it ({error}), so start no other run there",
            folder.display()
        ),
    }
    Ok(file)
}
