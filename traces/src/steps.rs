//! From records to the steps of runs.

use crate::{
    hints::Hints,
    options::{Missing, TraceOptions},
    propositions::{Interpreter, Plan, empty},
    record::Record,
    runs::{Gap, Runs},
    sorting::{Position, Sorter},
    time::{Tick, Time, not_a_time},
};
use vigor_automata::{Letter, Result, message, option};

/// How many sorted rows are handed over at a time, so that a caller can work in bounded batches.
const SORTED_BATCH: usize = 1 << 12;

/// A row of a log, or a gap: consecutive ticks with no row, which are as many equal steps.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LogStep<'a> {
    /// The number of its run, counted from 0 in order of first appearance.
    pub run: usize,
    /// The value that the run has in the column [`by`](TraceOptions::by).
    pub run_name: Option<&'a str>,
    /// Its letter in each of the reader's alphabets.
    pub letters: &'a [Letter],
    /// How many steps it stands for: 1 for a row, and its ticks for a gap.
    pub count: u64,
    /// Whether it is a gap.
    pub is_gap: bool,
    /// The line on which the row starts. For a gap, that of the row after it.
    pub line: usize,
    /// The row's time, or the start of the gap's first tick.
    pub time: Option<Time>,
    tick: Option<&'a Tick>,
}

impl<'a> LogStep<'a> {
    /// A row of a log with one run and no times.
    #[inline]
    pub(crate) fn plain(letters: &'a [Letter], line: usize) -> Self {
        Self {
            run: 0,
            run_name: None,
            letters,
            count: 1,
            is_gap: false,
            line,
            time: None,
            tick: None,
        }
    }

    /// The time of the step that comes `offset` steps after the first of a gap.
    pub fn time_at(&self, offset: u64) -> Option<Time> {
        self.time.map(|time| self.tick.map_or(time, |&tick| time.after(tick, offset)))
    }
}

pub(crate) struct Steps {
    /// The row at hand, which a format fills.
    pub record: Record,
    /// A record with every field missing.
    gap_record: Record,
    names: Vec<String>,
    interpreter: Interpreter,
    hints: Hints,
    runs: Runs,
    sorter: Option<Sorter>,
    by: Option<usize>,
    time: Option<usize>,
    missing: Option<Missing>,
    tick: Option<Tick>,
}

impl Steps {
    pub fn new(plan: Plan, hints: Hints, options: &TraceOptions) -> Self {
        let Plan { interpreter, selection, by, time, .. } = plan;
        Self {
            record: Record::new(selection.names.len()),
            gap_record: Record::new(selection.names.len()),
            names: selection.names.into_iter().collect(),
            interpreter,
            hints,
            runs: if options.by.is_some() { Runs::default() } else { Runs::single() },
            sorter: options.sort.then(Sorter::default),
            by,
            time,
            missing: options.missing,
            tick: options.tick,
        }
    }

    /// The fields of a record, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn run_count(&self) -> usize {
        self.runs.count()
    }

    #[inline]
    pub fn run_name(&self, run: usize) -> Option<&str> {
        self.runs.name(run)
    }

    /// The letters of the last step.
    #[inline]
    pub fn letters(&self) -> &[Letter] {
        self.interpreter.letters()
    }

    /// Whether a row that is the same as an earlier one is the same step, with no other effect.
    pub fn is_memoryless(&self) -> bool {
        self.by.is_none()
            && self.time.is_none()
            && self.missing != Some(Missing::Hold)
            && !self.hints.needs_every_row()
    }

    /// Takes the row in [`record`](Self::record).
    #[inline]
    pub fn take_row(&mut self, line: usize, visit: &mut impl FnMut(LogStep)) -> Result<()> {
        let cell = |field: usize, what: &str| {
            self.record.get(field).ok_or_else(|| {
                empty(&self.names[field]).with_help(format!("give each row its {what}"))
            })
        };
        let run = match self.by {
            Some(field) => self.runs.number(cell(field, "run")?)?,
            None => 0,
        };
        let time = self.time.map(|field| cell(field, "time")).transpose()?;
        let time =
            time.map(|cell| Time::of_cell(cell).ok_or_else(|| not_a_time(cell))).transpose()?;
        self.hints.watch(&self.record, run, line)?;
        if let Some(time) = time {
            self.hints.watch_unit(time, line);
        }
        let position = Position { run: run as u32, time, line };
        match &mut self.sorter {
            Some(sorter) => sorter.push(position, &self.record, self.interpreter.fields.len()),
            None => self.hand_over(position, visit),
        }
    }

    /// Hands over some of the rows that were kept until the end. Returns whether there were any.
    pub fn finish(&mut self, visit: &mut impl FnMut(LogStep)) -> Result<bool> {
        self.hints.finish();
        let fields = self.interpreter.fields.len();
        for count in 0..SORTED_BATCH {
            let next = self.sorter.as_mut().and_then(|sorter| sorter.pop(&mut self.record, fields));
            let Some(position) = next else { return Ok(count > 0) };
            self.hand_over(position, visit).map_err(|error| error.on_line(position.line))?;
        }
        Ok(true)
    }

    /// Hands over the row, after the gap that it ends if there is one.
    #[inline]
    fn hand_over(&mut self, position: Position, visit: &mut impl FnMut(LogStep)) -> Result<()> {
        let Position { run, time, line } = position;
        let run = run as usize;
        if let Some(time) = time
            && let Some(Gap { start, ticks }) = self.runs.advance(run, time, self.tick)?
        {
            self.interpret_gap(run)?;
            let tick = self.tick.as_ref();
            visit(LogStep {
                count: ticks,
                is_gap: true,
                tick,
                ..self.step(run, line, Some(start))
            });
        }
        if self.missing == Some(Missing::Hold) {
            self.runs.hold(run, &mut self.record, self.interpreter.fields.len())?;
        }
        self.interpreter.interpret(&self.record, self.missing == Some(Missing::False))?;
        visit(self.step(run, line, time));
        Ok(())
    }

    #[inline]
    fn step(&self, run: usize, line: usize, time: Option<Time>) -> LogStep<'_> {
        LogStep { run, run_name: self.run_name(run), time, ..LogStep::plain(self.letters(), line) }
    }

    fn interpret_gap(&mut self, run: usize) -> Result<()> {
        let holds = self.missing == Some(Missing::Hold);
        if holds {
            self.gap_record.clear();
            self.runs.hold(run, &mut self.gap_record, self.interpreter.fields.len())?;
        }
        self.interpreter.interpret(&self.gap_record, !holds).map_err(|error| {
            error.with_note(message![
                "that is the empty row which ",
                option("tick"),
                " adds before this line"
            ])
        })
    }
}
