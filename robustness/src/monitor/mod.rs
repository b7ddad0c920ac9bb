//! Scoring finite runs as they go, in constant time and memory.

mod window;

pub use window::Window;

use crate::{Color, ColorCounts, Rational, Step, VigorDpa};
use serde::Serialize;
use std::{fmt, sync::Arc};
use vigor_automata::{Letter, State};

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
        let rank = vigor.automaton().rank(VigorDpa::START);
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

/// Some consecutive steps of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// Its first step, counted from 1.
    pub first: u64,
    /// Its last step.
    pub last: u64,
    /// Its score, not averaged: (white − black, green − red).
    pub score: [i64; 2],
}

impl Stretch {
    /// Its score for each step.
    pub fn average(&self) -> [Rational; 2] {
        average(self.score, self.last + 1 - self.first)
    }
}

fn average(score: [i64; 2], length: u64) -> [Rational; 2] {
    score.map(|sum| Rational::new(sum, length.max(1) as i64))
}

/// A score as one number with the same order, which is quicker to add and to compare.
#[inline]
fn packed(color: Color) -> i128 {
    [1 << 64, 1, 0, -1, -1 << 64][color as usize]
}

fn unpacked(score: i128) -> [i64; 2] {
    let second = score as i64;
    [((score - i128::from(second)) >> 64) as i64, second]
}

/// Follows a run and keeps its score. A step takes constant time and allocates nothing.
///
/// The verdict is that of the real word. Colours go on after it is settled, as the robustness DPA
/// gives them. Clones share the transition table, so clone a fresh monitor for each run.
#[derive(Clone, Debug)]
pub struct Monitor {
    steps: Arc<[Step]>,
    width: usize,
    state: State,
    length: u64,
    colors: ColorCounts,
    verdict: TraceVerdict,
    first_white: Option<u64>,
    first_black: Option<u64>,
    /// The worst stretch that ends at the last step, or an empty one, as its [`packed`] score and
    /// the number of steps before it.
    slump: (i128, u64),
    /// The worst of all slumps, and its last step.
    worst: ((i128, u64), u64),
}

impl Monitor {
    /// A monitor at the start of a run.
    pub fn new(vigor: &VigorDpa) -> Self {
        let row = |state| vigor.alphabet().letters().map(move |letter| vigor.step(state, letter));
        Self {
            steps: State::range(vigor.state_count()).flat_map(row).collect(),
            width: vigor.alphabet().len(),
            state: VigorDpa::START,
            length: 0,
            colors: ColorCounts::default(),
            verdict: TraceVerdict::at_start(vigor),
            first_white: None,
            first_black: None,
            slump: (0, 0),
            worst: ((0, 0), 0),
        }
    }

    /// Reads a letter of the automaton's alphabet.
    #[inline]
    pub fn step(&mut self, letter: Letter) -> Step {
        assert!(letter.index() < self.width, "the letter is of another alphabet");
        let step = self.steps[self.state.index() * self.width + letter.index()];
        (self.state, self.length) = (step.state, self.length + 1);
        // Colours are hard to predict, so nothing branches on them but in rare cases.
        if self.colors.get(step.color) == 0 {
            self.note_first(step.color);
        }
        self.colors.add(step.color);
        let score = self.slump.0 + packed(step.color);
        let goes_on = score >> 127;
        let before = (self.slump.1 & goes_on as u64) | (self.length & !goes_on as u64);
        self.slump = (score & goes_on, before);
        if score < self.worst.0.0 {
            self.worst = (self.slump, self.length);
        }
        step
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

    /// The number of steps so far.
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
    pub fn first_white(&self) -> Option<u64> {
        self.first_white
    }

    /// The first black step, counted from 1.
    pub fn first_black(&self) -> Option<u64> {
        self.first_black
    }

    /// The stretch with the lowest score, if any is below (0, 0). Of several it is the one that ends
    /// first, and then the shortest.
    pub fn worst_stretch(&self) -> Option<Stretch> {
        let ((score, before), last) = self.worst;
        (score < 0).then(|| Stretch { first: before + 1, last, score: unpacked(score) })
    }
}
