//! Decomposing and valuing words with a vigor DPA.

use super::{exact::Value, rounds::Rounds};
use crate::{Color, Step, VigorDpa};
use std::convert::Infallible;
use vigor_automata::{Lasso, Letter, State};

/// The shortest spoke, then the shortest period, with which a word's letters and colours repeat.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// The coloured letters that are read once.
    pub spoke: Vec<(Letter, Color)>,
    /// The coloured letters that repeat.
    pub period: Vec<(Letter, Color)>,
}

impl VigorDpa {
    /// The value of `word`, which must be over [this automaton's letters](Self#letters): parse it
    /// with [`alphabet`](Self::alphabet), or bring its letters across.
    ///
    /// The period is read again until a state comes back, so at most once for each state. Memory
    /// grows with the sum of the states and the letters.
    ///
    /// # Panics
    ///
    /// If the spoke value overflows a [`Rational`](crate::Rational). That takes a decomposition
    /// whose spoke and period both have billions of letters.
    pub fn value(&self, word: &Lasso) -> Value {
        let (word, mut step) = (word.shortest(), self.infallible_step());
        let Ok(value) = Rounds::read(&word, &mut step).and_then(|rounds| rounds.value(&mut step));
        value
    }

    /// The robustness decomposition of `word`, which does not depend on its spelling.
    ///
    /// It can be as long as the word's period times the number of states.
    /// [`decomposition_lengths`](Self::decomposition_lengths) tells that beforehand.
    pub fn decompose(&self, word: &Lasso) -> Decomposition {
        let (spoke, period) = self.decomposition_lengths(word);
        let mut colored = word.letters().scan(Self::START, |state, letter| {
            let step = self.step(*state, letter);
            *state = step.state;
            Some((letter, step.color))
        });
        let spoke = colored.by_ref().take(spoke as usize).collect();
        Decomposition { spoke, period: colored.take(period as usize).collect() }
    }

    /// The lengths of the spoke and of the period of `word`'s decomposition, found in as little
    /// memory as its [`value`](Self::value).
    pub fn decomposition_lengths(&self, word: &Lasso) -> (u64, u64) {
        let (word, mut step) = (word.shortest(), self.infallible_step());
        let Ok(rounds) = Rounds::read(&word, &mut step);
        let Ok(spoke) = rounds.spoke(&mut step);
        let period = rounds.period_length(|state, letter| {
            let step = self.step(state, letter);
            (step.state, step.color)
        });
        (spoke.total(), period)
    }

    fn infallible_step(&self) -> impl Fn(State, Letter) -> Result<Step, Infallible> {
        |state, letter| Ok(self.step(state, letter))
    }
}
