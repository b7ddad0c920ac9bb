//! Rows that wait to be scored.
//!
//! Taking each row to each requirement in turn would go through the figures of all requirements for
//! every row, and those of a thousand do not fit in the processor's cache. So rows are gathered,
//! and then each requirement reads them all.

use super::{location::Location, tracker::Tracker};
use vigor_automata::Letter;
use vigor_traces::{LogStep, Time};

/// Enough for a requirement's figures to be used many times while they are in the processor's
/// cache, and few enough for the rows to fit beside them.
const MOST_ROWS: usize = 1024;

#[derive(Debug, Default)]
pub(super) struct Batch {
    lines: Vec<usize>,
    /// Empty if the log has no times. Copying a whole [`Location`] for each row would cost as
    /// much as scoring it.
    times: Vec<Time>,
    /// Row by row, a letter for each requirement.
    letters: Vec<Letter>,
    spans: Vec<Span>,
}

/// Consecutive rows of one run. They end where the next span starts.
#[derive(Debug)]
struct Span {
    run: usize,
    start: usize,
}

impl Batch {
    #[inline]
    pub fn push(&mut self, run: usize, step: &LogStep) {
        if self.spans.last().is_none_or(|span| span.run != run) {
            self.spans.push(Span { run, start: self.lines.len() });
        }
        self.lines.push(step.line);
        if let Some(time) = step.time {
            self.times.push(time);
        }
        match step.letters {
            // A call of `memcpy` would cost as much as scoring the step.
            &[letter] => self.letters.push(letter),
            letters => self.letters.extend_from_slice(letters),
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.lines.len() >= MOST_ROWS
    }

    /// Scores the rows, and forgets them.
    #[inline(never)]
    pub fn flush(&mut self, trackers: &mut [Tracker]) {
        let width = trackers.len();
        for (requirement, tracker) in trackers.iter_mut().enumerate() {
            let ends = self.spans.iter().skip(1).map(|next| next.start);
            for (span, end) in self.spans.iter().zip(ends.chain([self.lines.len()])) {
                let letters = (span.start..end).map(|row| self.letters[row * width + requirement]);
                tracker
                    .read(span.run, letters, |offset| self.location(span.start + offset as usize));
            }
        }
        self.lines.clear();
        self.times.clear();
        self.letters.clear();
        self.spans.clear();
    }

    #[inline]
    fn location(&self, row: usize) -> Location {
        Location { line: self.lines[row], time: self.times.get(row).copied() }
    }
}
