//! Rows that wait to be scored.
//!
//! Taking each row to each requirement in turn would go through the figures of all requirements for
//! every row, and those of a thousand do not fit in the processor's cache. So rows are gathered,
//! and then each requirement reads them all.

use super::{location::Location, tracker::Tracker};
use vigor_automata::Letter;

/// Enough for a requirement's figures to be used many times while they are in the processor's
/// cache, and few enough for the rows to fit beside them.
const MOST_ROWS: usize = 1024;

#[derive(Debug, Default)]
pub(super) struct Batch {
    locations: Vec<Location>,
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
    pub fn push(&mut self, run: usize, letters: &[Letter], location: Location) {
        if self.spans.last().is_none_or(|span| span.run != run) {
            self.spans.push(Span { run, start: self.locations.len() });
        }
        self.locations.push(location);
        match letters {
            // A call of `memcpy` would cost as much as scoring the step.
            &[letter] => self.letters.push(letter),
            _ => self.letters.extend_from_slice(letters),
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.locations.len() >= MOST_ROWS
    }

    /// Scores the rows, and forgets them.
    #[inline(never)]
    pub fn flush(&mut self, trackers: &mut [Tracker]) {
        let width = trackers.len();
        for (requirement, tracker) in trackers.iter_mut().enumerate() {
            let ends = self.spans.iter().skip(1).map(|next| next.start);
            for (span, end) in self.spans.iter().zip(ends.chain([self.locations.len()])) {
                let letters = (span.start..end).map(|row| self.letters[row * width + requirement]);
                let locate = |offset| self.locations[span.start + offset as usize];
                tracker.read(span.run, letters, locate);
            }
        }
        self.locations.clear();
        self.letters.clear();
        self.spans.clear();
    }
}
