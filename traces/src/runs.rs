//! What is remembered of each run of a log: its name, its clock and its last values.

use crate::{
    record::Record,
    run_names::RunNames,
    text::{as_text, shown},
    time::{Tick, Time},
};
use vigor_automata::{Error, Result, message, option};

/// The most memory for all runs, which leaves room under 1 GB for what a caller keeps of each.
const MAX_BYTES: usize = 256 << 20;
/// What a run takes beyond its name and values, with the tables' spare room.
const BYTES_PER_RUN: usize = 2 * size_of::<Run>();
/// With the rows added, the number of steps is still exact in JSON's floating point.
const MAX_TICKS: u64 = 1 << 52;

#[derive(Default)]
pub(crate) struct Runs {
    runs: Vec<Run>,
    names: RunNames,
    bytes: usize,
}

#[derive(Default)]
struct Run {
    clock: Option<Clock>,
    /// The last value of each field, packed.
    held: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Clock {
    start: Time,
    last: Time,
    last_tick: u64,
}

/// Consecutive ticks with no row.
pub(crate) struct Gap {
    pub start: Time,
    pub ticks: u64,
}

impl Runs {
    /// Those of a log that is not split: one, with no name.
    pub fn single() -> Self {
        Self { runs: vec![Run::default()], ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.runs.len()
    }

    #[inline]
    pub fn name(&self, run: usize) -> Option<&str> {
        self.names.name(run)
    }

    /// The number of the run with this name, which starts if it is new.
    #[inline]
    pub fn number(&mut self, name: &[u8]) -> Result<usize> {
        self.names.find(name).map_or_else(|| self.start(name), Ok)
    }

    #[cold]
    fn start(&mut self, name: &[u8]) -> Result<usize> {
        self.spend(BYTES_PER_RUN + name.len())?;
        self.names.push(as_text(name).map_err(Error::unplaced)?);
        self.runs.push(Run::default());
        Ok(self.runs.len() - 1)
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        if self.bytes <= MAX_BYTES {
            return Ok(());
        }
        let cause = format!("{} runs take more than {} MiB", self.runs.len(), MAX_BYTES >> 20);
        Err(Error::limit(cause).with_help(message![
            "check that ",
            option("by"),
            " names the sessions, or split the log"
        ]))
    }

    /// Fills what is missing among the first `fields` of a record from the run's last one.
    pub fn hold(&mut self, run: usize, record: &mut Record, fields: usize) -> Result<()> {
        let held = &mut self.runs[run].held;
        let capacity = held.capacity();
        record.fill_from(fields, held);
        held.clear();
        record.pack(fields, held);
        let growth = held.capacity() - capacity;
        self.spend(growth)
    }

    /// Moves a run's clock to its next row, and returns the ticks that this passes over.
    #[inline]
    pub fn advance(&mut self, run: usize, time: Time, tick: Option<Tick>) -> Result<Option<Gap>> {
        let clock =
            self.runs[run].clock.get_or_insert(Clock { start: time, last: time, last_tick: 0 });
        if time < clock.last || !time.is_comparable(clock.last) {
            return Err(out_of_order(self.names.name(run), clock.last, time));
        }
        clock.last = time;
        let Some(tick) = tick else { return Ok(None) };
        let now = time.ticks_since(clock.start, tick);
        if now > MAX_TICKS {
            return Err(Error::limit(format!(
                "this row comes more than {MAX_TICKS} ticks after its run's first"
            ))
            .with_help(message!["make ", option("tick"), " longer"]));
        }
        let first = std::mem::replace(&mut clock.last_tick, now) + 1;
        Ok((first < now).then(|| Gap { start: clock.start.after(tick, first), ticks: now - first }))
    }
}

#[cold]
fn out_of_order(run: Option<&str>, last: Time, time: Time) -> Error {
    if !time.is_comparable(last) {
        return Error::input(format!("the times {last} and {time} cannot be compared")).with_help(
            "write all as numbers, or all as dates; and give every date an offset, or none",
        );
    }
    let help = message!["order the rows with ", option("sort")];
    match run.map(shown) {
        Some(run) => {
            Error::input(format!("time runs backwards in the run `{run}`, from {last} to {time}"))
                .with_help(help)
        }
        None => Error::input(format!("time runs backwards, from {last} to {time}"))
            .with_help(message![help, ", or tell sessions apart with ", option("by")]),
    }
}
