//! A small DPA that fits every verdict known so far.
//!
//! Progress automata can be as large as the target's transition monoid, while the target itself is
//! small. So a bounded search tries transition structures over the classes, smallest first. It
//! defines one transition at a time, and backtracks as soon as no priorities can explain the runs
//! that are complete. A period's verdict holds from every state of its class, which prunes early.

use std::ops::Range;
use vigor_automata::{Alphabet, Dpa, Lasso, Letter, State, graph::Table};

/// A set of edges, one bit each.
type Edges = u128;
pub(crate) const MAX_EDGES: usize = Edges::BITS as usize;

/// The verdict on repeating some letters for ever from a class, or on a lasso from the start.
pub(crate) struct Period {
    /// It holds from every state of this class. With `None`, it holds from the initial state.
    pub class: Option<State>,
    pub letters: Vec<Letter>,
    /// How many of the letters are read only once.
    pub spoke: usize,
    pub accepted: bool,
}

impl Period {
    pub fn from_start(word: &Lasso, accepted: bool) -> Self {
        let letters = [word.spoke(), word.period()].concat();
        Self { class: None, letters, spoke: word.spoke().len(), accepted }
    }
}

/// The search follows this many of the shortest periods, and the rest only once those fit.
const LEADING_PERIODS: usize = 100;

/// A period read from some state, as far as the transitions are defined.
#[derive(Clone, Copy)]
struct Run {
    period: u32,
    position: u32,
    state: u32,
}

struct Search<'a> {
    classes: &'a Table,
    periods: &'a [Period],
    max_states: usize,
    class_of: Vec<State>,
    targets: [Option<u8>; MAX_EDGES],
    /// The edges that each complete run repeats, and its verdict.
    cycles: Vec<(Edges, bool)>,
    /// How many more steps may be taken.
    budget: usize,
}

/// A smallest DPA over `classes` that gives the `periods` their verdicts, if one with at most
/// `max_states` states is found within a `budget` of steps.
pub(crate) fn small_dpa(
    alphabet: &Alphabet,
    classes: &Table,
    periods: &[Period],
    max_states: usize,
    budget: usize,
) -> Option<Dpa> {
    let (class_of, targets, width) = (vec![Dpa::START], [None; MAX_EDGES], classes.width());
    let mut search =
        Search { classes, periods, max_states, class_of, targets, cycles: Vec::new(), budget };
    let mut sizes = classes.state_count()..=max_states.min(MAX_EDGES / width);
    sizes.find(|&size| {
        search.max_states = size;
        let leading = periods.len().min(LEADING_PERIODS);
        search.extend(search.runs(0..leading, 0..1).collect(), leading)
    })?;
    let priorities = priorities(search.cycles.clone())?;
    let edge = |state: usize, letter: Letter| {
        let edge = state * width + letter.index();
        let priority =
            priorities.iter().position(|edges| edges >> edge & 1 == 1).unwrap_or(priorities.len());
        (search.targets[edge].map_or(state, usize::from), priority as u32)
    };
    Dpa::from_fn(alphabet.clone(), search.class_of.len(), edge).ok()
}

/// The edges of each priority from 0 up, if some priorities give all `cycles` their verdicts.
fn priorities(mut cycles: Vec<(Edges, bool)>) -> Option<Vec<Edges>> {
    let mut levels: Vec<Edges> = Vec::new();
    while !cycles.is_empty() {
        // An edge on no cycle of the other verdict can decide all the cycles that it is on.
        let accepted = levels.len().is_multiple_of(2);
        let union = |verdict| {
            cycles.iter().filter(|(_, own)| *own == verdict).fold(0, |all, (edges, _)| all | edges)
        };
        let deciding: Edges = union(accepted) & !union(!accepted);
        if deciding == 0 && levels.last() == Some(&0) {
            return None;
        }
        cycles.retain(|(edges, _)| edges & deciding == 0);
        levels.push(deciding);
    }
    Some(levels)
}

impl Search<'_> {
    /// The runs of these periods from each of these states that is in their class.
    fn runs(&self, periods: Range<usize>, states: Range<usize>) -> impl Iterator<Item = Run> {
        let pairs =
            periods.flat_map(move |period| states.clone().map(move |state| (period, state)));
        pairs
            .filter(|&(period, state)| {
                self.periods[period].class.map_or(state == 0, |class| class == self.class_of[state])
            })
            .map(|(period, state)| Run { period: period as u32, position: 0, state: state as u32 })
    }

    fn edge(&self, run: &Run) -> usize {
        let period = &self.periods[run.period as usize].letters;
        run.state as usize * self.classes.width() + period[run.position as usize].index()
    }

    /// Follows a run, and returns whether it waits at a transition that is not defined. If not, it
    /// has come to a cycle, which is noted.
    fn advance(&mut self, run: &mut Run) -> bool {
        let Period { letters: period, spoke, accepted, .. } = &self.periods[run.period as usize];
        let (mut repeated, mut mark, mut turns) = (0, None, 0_u32);
        loop {
            // Brent's cycle detection over the states between periods.
            if run.position as usize == *spoke {
                if mark == Some(run.state) {
                    if !self.cycles.contains(&(repeated, *accepted)) {
                        self.cycles.push((repeated, *accepted));
                    }
                    return false;
                }
                turns += 1;
                if turns.is_power_of_two() {
                    (repeated, mark) = (0, Some(run.state));
                }
            }
            let edge = self.edge(run);
            self.budget = self.budget.saturating_sub(1);
            let Some(target) = self.targets[edge] else { return true };
            (run.state, repeated) = (target.into(), repeated | 1 << edge);
            run.position = if run.position as usize + 1 == period.len() {
                *spoke as u32
            } else {
                run.position + 1
            };
        }
    }

    /// Whether the transitions can be completed so that `runs`, and the periods from `taken` on, fit.
    fn extend(&mut self, mut runs: Vec<Run>, taken: usize) -> bool {
        let (known, all) = (self.cycles.len(), self.periods.len());
        let (mut checked, mut fits) = (known, true);
        runs.retain_mut(|run| {
            let waits = fits && self.advance(run);
            // Most wrong turns show in the first few cycles, so check at growing distances.
            if self.cycles.len() > checked + (checked - known) {
                checked = self.cycles.len();
                fits = self.explicable();
            }
            waits
        });
        fits &= self.budget > 0 && (checked == self.cycles.len() || self.explicable());
        fits = fits
            && match runs.is_empty() && taken < all {
                true => self.extend(self.runs(taken..all, 0..self.class_of.len()).collect(), all),
                false => self.branch(&runs, taken),
            };
        if !fits {
            self.cycles.truncate(known);
        }
        fits
    }

    fn explicable(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(self.cycles.len());
        priorities(self.cycles.clone()).is_some()
    }

    /// Tries each target for the transition that most runs wait at, so that a wrong one fails soon.
    fn branch(&mut self, waiting: &[Run], taken: usize) -> bool {
        let (width, states) = (self.classes.width(), self.class_of.len());
        let mut counts = [0_usize; MAX_EDGES];
        waiting.iter().for_each(|run| counts[self.edge(run)] += 1);
        let open = (0..states * width).rev().filter(|&edge| self.targets[edge].is_none());
        let Some(edge) = open.max_by_key(|&edge| counts[edge]) else { return true };
        let class = self.classes.next(self.class_of[edge / width], Letter::new(edge % width));
        for target in 0..(states + 1).min(self.max_states) {
            self.class_of.extend((target == states).then_some(class));
            self.targets[edge] = Some(target as u8);
            if self.class_of[target] == class {
                let fresh = self.runs(0..taken, states..self.class_of.len());
                if self.extend(waiting.iter().copied().chain(fresh).collect(), taken) {
                    return true;
                }
            }
        }
        self.class_of.truncate(states);
        self.targets[edge] = None;
        false
    }
}
