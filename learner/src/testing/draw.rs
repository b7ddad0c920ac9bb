//! Drawing tests.
//!
//! A test is a spoke and an infix, which a teacher with no ranks reads as a period. Six kinds take
//! turns: all short ones in order; Wp-style tests of the machine and of the classes (a state's word,
//! a random middle, a suffix that identifies a state); random words; long runs; and random lassos.
//! Where several classes have been learned from verdicts, those are what is most often wrong, and
//! three tests in four are [of their mutants](super::mutants).
//!
//! The means and odds below were tuned on the published LTL patterns and on random DPAs. No result
//! but the chance of finding a fault depends on them, and a change alters every seeded count.

use super::words::{geometric, numbered_pair};
use crate::{
    classes::{Classes, split_pair},
    machine::Machine,
    probe::Probe,
};
use rand::RngExt;
use vigor_automata::{Dpa, Letter, RankedDpa, SeededRng, State};

/// Draws the tests of one hypothesis.
pub(super) struct Tests<'a> {
    pub rng: &'a mut SeededRng,
    pub hypothesis: &'a RankedDpa,
    pub classes: &'a Classes,
    /// The machine of a built-in learner's second stage.
    pub machine: Option<&'a Machine>,
}

impl Tests<'_> {
    /// The test with this number. Its infix is never empty.
    pub fn draw(&mut self, number: u64) -> Probe {
        let classes = self.classes;
        let mutated =
            classes.machine.as_ref().filter(|_| !classes.has_ranks() && classes.count() > 1);
        let turn = if mutated.is_some() { 24 } else { 6 };
        let mut test = match (number % turn, mutated) {
            (0, _) => numbered_pair(self.width(), number / turn),
            (1, _) => self.of_machine(),
            (2, _) => self.of_classes(),
            (3, _) => self.random(),
            (4, _) => self.runs(),
            (6.., Some(machine)) => self.of_mutant(machine),
            _ => {
                let Probe { spoke, infix } = self.lasso();
                let times = self.rng.random_range(2..8);
                Probe::new([spoke, infix.repeat(times / 2)].concat(), infix.repeat(times))
            }
        };
        if test.infix.is_empty() {
            test.infix.push(self.letter());
        }
        test
    }

    /// A random lasso with a short period.
    pub fn lasso(&mut self) -> Probe {
        let (spoke, length) = (self.spoke(), 1 + self.length(2.0));
        Probe { infix: self.walk(self.classes.automaton.class_of(&spoke), length), spoke }
    }

    fn width(&self) -> usize {
        self.classes.automaton.table().width()
    }

    pub fn letter(&mut self) -> Letter {
        Letter::new(self.rng.random_range(0..self.width()))
    }

    /// A length from the geometric distribution with this mean.
    pub fn length(&mut self, mean: f64) -> usize {
        geometric(self.rng, mean)
    }

    /// A random word from `class`. Uniform letters soon settle most verdicts, so it mostly avoids
    /// sinks, and it often keeps to a few letters, which long patterns need.
    fn walk(&mut self, class: State, length: usize) -> Vec<Letter> {
        let few = if self.rng.random_bool(0.3) {
            self.rng.random_range(1..=self.width().min(4))
        } else {
            0
        };
        let few: Vec<Letter> = (0..few).map(|_| self.letter()).collect();
        self.walk_over(class, length, &few)
    }

    pub fn is_sink(&self, class: State) -> bool {
        self.classes.automaton.table().row(class).iter().all(|&target| target == class)
    }

    /// A walk that mostly keeps to a `few` letters, if there are any.
    pub fn walk_over(&mut self, mut class: State, length: usize, few: &[Letter]) -> Vec<Letter> {
        let table = self.classes.automaton.table();
        let attempts = if self.rng.random_bool(0.8) { 8 } else { 1 };
        let mut word = Vec::with_capacity(length);
        for _ in 0..length {
            let keep_to_few = !few.is_empty() && self.rng.random_bool(0.9);
            let mut letter =
                if keep_to_few { few[self.rng.random_range(0..few.len())] } else { self.letter() };
            for _ in 1..attempts {
                if self.is_sink(class) || !self.is_sink(table.next(class, letter)) {
                    break;
                }
                letter = self.letter();
            }
            word.push(letter);
            class = table.next(class, letter);
        }
        word
    }

    /// A class's word and a few more letters.
    fn spoke(&mut self) -> Vec<Letter> {
        let (class, length) = (self.rng.random_range(0..self.classes.count()), self.length(2.0));
        [self.classes.representative(class), &self.walk(State::new(class), length)].concat()
    }

    fn random(&mut self) -> Probe {
        let length = self.length(4.0);
        let spoke = self.walk(Dpa::START, length);
        // Long enough, now and then, to hold every letter.
        let mean = [3, 6, 3 * self.width().min(20)][self.rng.random_range(0..3)];
        let length = self.length(mean as f64);
        Probe { infix: self.walk(self.classes.automaton.class_of(&spoke), length), spoke }
    }

    /// A few runs of one short word each, up to twice as long as the longest word to a state. A
    /// hypothesis that stops counting too early passes all shorter tests.
    fn runs(&mut self) -> Probe {
        let of_classes =
            (0..self.classes.count()).map(|class| self.classes.representative(class).len());
        let depth = self
            .machine
            .iter()
            .flat_map(|machine| &machine.states)
            .map(|state| state.word.len())
            .chain(of_classes)
            .max();
        let longest = 2 * depth.unwrap_or(0) + 6;
        let mut spoke = if self.rng.random_bool(0.3) { self.spoke() } else { Vec::new() };
        let mut cuts = Vec::new();
        for _ in 0..2 + self.length(0.3) {
            let unit: Vec<Letter> = (0..=self.length(0.3)).map(|_| self.letter()).collect();
            cuts.push(spoke.len());
            spoke.extend(unit.repeat(self.rng.random_range(1..=longest)));
        }
        let cut = if self.rng.random_bool(0.5) {
            spoke.len()
        } else {
            cuts[self.rng.random_range(0..cuts.len())]
        };
        Probe { infix: spoke.split_off(cut), spoke }
    }

    /// Goes on from `state` with a random middle and a suffix that identifies the state reached.
    fn wp(&mut self, machine: &Machine, mut state: State) -> Vec<Letter> {
        let (mut word, length) = (machine.state(state).word.clone(), 1 + self.length(1.5));
        for _ in 0..length {
            let steps = std::iter::repeat_with(|| self.letter()).take(8);
            if let Some((letter, next)) =
                steps.filter_map(|l| Some((l, machine.next(state, l)?))).next()
            {
                word.push(letter);
                state = next;
            }
        }
        let suffixes = machine.suffixes(state);
        word.extend(suffixes[self.rng.random_range(0..suffixes.len())]);
        word
    }

    pub fn random_state(&mut self, machine: &Machine) -> State {
        State::new(self.rng.random_range(0..machine.states.len()))
    }

    fn of_machine(&mut self) -> Probe {
        let Some(machine) = self.machine else { return self.lasso() };
        let state = self.random_state(machine);
        Probe::new(
            self.classes.representative(machine.state(state).origin),
            self.wp(machine, state),
        )
    }

    fn of_classes(&mut self) -> Probe {
        let word = match &self.classes.machine {
            Some(machine) => {
                let state = self.random_state(machine);
                self.wp(machine, state)
            }
            None => self.spoke(),
        };
        match split_pair(&word) {
            (spoke, infix) if !infix.is_empty() && self.rng.random_bool(0.5) => {
                Probe::new(spoke, infix)
            }
            (spoke, _) => Probe::new(spoke, self.of_machine().infix),
        }
    }
}
