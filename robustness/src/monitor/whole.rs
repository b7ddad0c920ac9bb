//! One run over an automaton that was built whole.

use super::{
    stretch::Stretch,
    summary::{RunSummary, TraceVerdict},
};
use crate::{ColorCounts, Rational, Step, VigorDpa};
use std::sync::Arc;
use vigor_automata::{Letter, State};

/// Follows a run and keeps its score. A step takes constant time and allocates nothing.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{Color, Monitor, TraceVerdict, VigorDpa};
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// let lasso = vigor.alphabet().parse_lasso("{req}; {}; cycle{{grant}}")?;
///
/// let mut monitor = Monitor::new(&vigor);
/// let colors: Vec<_> = lasso.letters().take(3).map(|letter| monitor.step(letter).color).collect();
/// assert_eq!(colors, [Color::Yellow, Color::Red, Color::Green]);
/// assert_eq!(monitor.verdict(), TraceVerdict::Open);
/// assert_eq!(monitor.worst_stretch().map(|worst| worst.first), Some(2));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
///
/// The verdict is that of the real word. Colours go on after it is settled, as the robustness DPA
/// gives them. Clones share the transition table, so clone a fresh monitor for each run. For a
/// specification that is too large to build, use a [`LazyMonitor`](crate::LazyMonitor).
#[derive(Clone, Debug)]
pub struct Monitor {
    steps: Arc<[Step]>,
    width: usize,
    state: State,
    summary: RunSummary,
}

impl Monitor {
    /// A monitor at the start of a run.
    pub fn new(vigor: &VigorDpa) -> Self {
        let row = |state| vigor.alphabet().letters().map(move |letter| vigor.step(state, letter));
        Self {
            steps: State::range(vigor.state_count()).flat_map(row).collect(),
            width: vigor.alphabet().len(),
            state: VigorDpa::START,
            summary: RunSummary::new(vigor.automaton().rank(VigorDpa::START)),
        }
    }

    /// Reads a letter of the [vigor DPA's own alphabet](VigorDpa#letters). A letter of a teacher or
    /// of a `Dpa` may have another number: bring it across with
    /// [`Alphabet::letter_in`](vigor_automata::Alphabet::letter_in).
    ///
    /// # Panics
    ///
    /// If that alphabet has no letter with this number.
    #[inline]
    pub fn step(&mut self, letter: Letter) -> Step {
        assert!(letter.index() < self.width, "the letter is of another alphabet");
        let step = self.steps[self.state.index() * self.width + letter.index()];
        self.state = step.state;
        self.summary.push(step.color);
        step
    }

    /// All the figures below, as one value.
    pub fn summary(&self) -> &RunSummary {
        &self.summary
    }

    /// The number of steps so far.
    pub fn length(&self) -> u64 {
        self.summary.length()
    }

    /// The verdict so far.
    #[inline]
    pub fn verdict(&self) -> TraceVerdict {
        self.summary.verdict()
    }

    /// How many steps have each colour.
    pub fn colors(&self) -> ColorCounts {
        self.summary.colors()
    }

    /// The score for each step: (white − black, green − red) over the length. With no step it is 0.
    pub fn score(&self) -> [Rational; 2] {
        self.summary.score()
    }

    /// The first white step, counted from 1.
    pub fn first_white(&self) -> Option<u64> {
        self.summary.first_white()
    }

    /// The first black step, counted from 1.
    pub fn first_black(&self) -> Option<u64> {
        self.summary.first_black()
    }

    /// The stretch with the lowest score, if any is below (0, 0). Of several it is the one that ends
    /// first, and then the shortest.
    pub fn worst_stretch(&self) -> Option<Stretch> {
        self.summary.worst_stretch()
    }
}
