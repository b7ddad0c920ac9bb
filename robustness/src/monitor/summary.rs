//! The figures of one run, kept up to date colour by colour.
//!
//! The worst stretch is found as in Kadane's algorithm: the worst one that ends at a step extends
//! the worst one that ended at the step before, if that was negative.

use super::{
    repetition::Repetition,
    stretch::{PackedScore, Stretch, average, packed, unpacked},
};
use crate::{Color, ColorCounts, Rational, VigorDpa};
use serde::Serialize;
use std::fmt;
use vigor_automata::Rank;

/// What a finite run says about all infinite words that start with it. Greater is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TraceVerdict {
    /// None is in the language.
    Violated,
    /// Some are in the language and some are not.
    Open,
    /// All are in the language.
    Satisfied,
}

impl TraceVerdict {
    /// The verdict on the empty word. It is settled only if the language is empty or universal.
    pub(crate) fn at_start(vigor: &VigorDpa) -> Self {
        Self::of_rank(vigor.automaton().rank(VigorDpa::START))
    }

    /// The verdict on a word that leads the vigor DPA to this rank.
    pub(crate) fn of_rank(rank: Rank) -> Self {
        Self::Open.after(Color::of(rank, rank))
    }

    /// The first white or black letter settles the verdict.
    #[inline]
    pub(crate) fn after(self, color: Color) -> Self {
        match (self, color) {
            (Self::Open, Color::White) => Self::Satisfied,
            (Self::Open, Color::Black) => Self::Violated,
            _ => self,
        }
    }
}

impl fmt::Display for TraceVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["violated", "open", "satisfied"][*self as usize])
    }
}

/// The figures of a run so far. [`Monitor::summary`](crate::Monitor::summary) and
/// [`LazyMonitor::summary`](crate::LazyMonitor::summary) give one.
///
/// The verdict is that of the real word. Colours go on after it is settled, as the robustness DPA
/// gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunSummary {
    length: u64,
    colors: ColorCounts,
    verdict: TraceVerdict,
    first_white: Option<u64>,
    first_black: Option<u64>,
    /// The score of the worst stretch that ends at the last step, or 0 if none is negative.
    current_score: PackedScore,
    /// The number of steps before that stretch.
    before_current: u64,
    /// The score of the worst stretch of all, or 0 if none is negative.
    worst_score: PackedScore,
    before_worst: u64,
    last_of_worst: u64,
}

impl RunSummary {
    /// The figures of the empty word, which has this rank.
    pub(super) fn new(rank: Rank) -> Self {
        Self {
            length: 0,
            colors: ColorCounts::default(),
            verdict: TraceVerdict::of_rank(rank),
            first_white: None,
            first_black: None,
            current_score: 0,
            before_current: 0,
            worst_score: 0,
            before_worst: 0,
            last_of_worst: 0,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, color: Color) {
        self.length += 1;
        // Colours are hard to predict, so nothing branches on them but in rare cases.
        if self.colors.get(color) == 0 {
            self.note_first(color);
        }
        self.colors.add(color);
        let score = self.current_score + packed(color);
        // All ones if the score is negative, so that the stretch goes on; else all zeros.
        let goes_on = score >> 127;
        self.current_score = score & goes_on;
        self.before_current =
            (self.before_current & goes_on as u64) | (self.length & !goes_on as u64);
        if score < self.worst_score {
            self.worst_score = score;
            (self.before_worst, self.last_of_worst) = (self.before_current, self.length);
        }
    }

    #[inline]
    fn note_first(&mut self, color: Color) {
        self.verdict = self.verdict.after(color);
        match color {
            Color::White => self.first_white = Some(self.length),
            Color::Black => self.first_black = Some(self.length),
            _ => {}
        }
    }

    /// Reads the first two cycles and the last one, and only adds up those between them.
    ///
    /// If a cycle loses, the current stretch runs through them all, and is worst in the last. If
    /// not, no stretch is worse than one in the first two, and the last finds where the current
    /// one starts.
    pub(super) fn push_repeated(&mut self, repetition: &Repetition) {
        let (head, skipped, tail) = repetition.abridged(repetition.cycle().len() as u64);
        repetition.colors_in(head).for_each(|color| self.push(color));
        let counts = repetition.counts(skipped);
        self.length += counts.total();
        self.colors = self.colors.plus(&counts);
        let scores = Color::ALL.map(|color| packed(color) * PackedScore::from(counts.get(color)));
        self.current_score += scores.iter().sum::<PackedScore>();
        repetition.colors_in(tail).for_each(|color| self.push(color));
    }

    /// The number of steps so far.
    #[inline]
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The verdict so far.
    #[inline]
    pub fn verdict(&self) -> TraceVerdict {
        self.verdict
    }

    /// How many steps have each colour.
    pub fn colors(&self) -> ColorCounts {
        self.colors
    }

    /// The score for each step: (white − black, green − red) over the length. With no step it is 0.
    pub fn score(&self) -> [Rational; 2] {
        average(self.colors.score(), self.length)
    }

    /// The first white step, counted from 1.
    #[inline]
    pub fn first_white(&self) -> Option<u64> {
        self.first_white
    }

    /// The first black step, counted from 1.
    #[inline]
    pub fn first_black(&self) -> Option<u64> {
        self.first_black
    }

    /// The stretch with the lowest score, if any is below (0, 0). Of several it is the one that ends
    /// first, and then the shortest.
    #[inline]
    pub fn worst_stretch(&self) -> Option<Stretch> {
        (self.worst_score < 0).then(|| Stretch {
            first: self.before_worst + 1,
            last: self.last_of_worst,
            score: unpacked(self.worst_score),
        })
    }

    /// The first step of the worst stretch that ends at the last step, or the next step if no such
    /// stretch is below (0, 0). No later [`worst_stretch`](Self::worst_stretch) starts before it,
    /// so a reader of logs need remember the line of this step only.
    #[inline]
    pub fn stretch_start(&self) -> u64 {
        self.before_current + 1
    }
}
