//! Tests that tell the class automaton from its one-edge mutants.
//!
//! A class that a hypothesis lacks hides behind an edge that should lead there, and it is mostly
//! akin to where the same letter leads from other classes. So a test walks to an edge, picks such
//! another target for it, and goes on with a lasso on which that target and the edge's own differ.

use super::draw::Tests;
use crate::{classes::split_pair, machine::Machine, probe::Probe};
use rand::{RngExt, seq::IndexedRandom};
use vigor_automata::{Lasso, Letter, State};

/// Chain patterns need two or three exact letters after a representative.
const MEAN_WALK: f64 = 1.5;
/// How many letters are tried as a period. It bounds the work on a wide alphabet.
const TRIED_LETTERS: usize = 64;

impl Tests<'_> {
    /// Such a test, for the `machine` of the classes. Its infix may be empty.
    pub(super) fn of_mutant(&mut self, machine: &Machine) -> Probe {
        let (classes, hypothesis) = (self.classes, self.hypothesis);
        let table = classes.automaton.table();
        let starts = [(); 3].map(|()| self.random_state(machine));
        let start = starts.into_iter().find(|&class| !self.is_sink(class)).unwrap_or(starts[0]);
        let length = self.length(MEAN_WALK);
        let (walk, letter) = (self.walk_over(start, length, &[]), self.letter());
        let mut word = [classes.representative(start.index()), &walk, &[letter]].concat();

        let actual = classes.automaton.class_of(&word);
        let mut others: Vec<State> =
            table.states().map(|class| table.next(class, letter)).collect();
        others.sort_unstable();
        others.dedup();
        others.retain(|&other| other != actual);
        let mutant = others.choose(self.rng).copied().unwrap_or_else(|| self.random_state(machine));
        let tells_apart = |(spoke, period): (&[Letter], &[Letter])| {
            let verdict = |class: State| {
                let spoke = [classes.representative(class.index()), spoke].concat();
                hypothesis.accepts(&Lasso::new(spoke, period))
            };
            !period.is_empty() && verdict(mutant) != verdict(actual)
        };

        // Half the lassos are single letters, which the discriminators may not have among them.
        if self.rng.random_bool(0.5) {
            let mut letters = (0..TRIED_LETTERS).map(|_| self.letter());
            if let Some(letter) = letters.find(|&letter| tells_apart((&[], &[letter]))) {
                return Probe::new(word, [letter]);
            }
        }
        let mut suffixes = machine.suffixes(mutant);
        suffixes.retain(|suffix| tells_apart(split_pair(suffix)));
        word.extend(suffixes.choose(self.rng).copied().unwrap_or_default());
        split_pair(&word).into()
    }
}
