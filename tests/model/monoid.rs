//! The transition monoid, with its whole multiplication table.

use omega_vigor::{Dpa, Letter, State};
use std::collections::HashMap;

/// The element of the empty word, which no other word shares.
pub const EMPTY_WORD: usize = 0;

/// For each state, where a word leads and the least priority on the way.
type Effect = Vec<(State, u32)>;

#[derive(Clone)]
pub struct Monoid {
    effects: Vec<Effect>,
    /// A word for each element.
    pub words: Vec<Vec<Letter>>,
    /// For each element, its product with each letter.
    steps: Vec<Vec<usize>>,
    products: Vec<Vec<usize>>,
}

impl Monoid {
    pub fn new(dpa: &Dpa, limit: usize) -> Option<Self> {
        let identity: Effect = State::range(dpa.state_count()).map(|q| (q, u32::MAX)).collect();
        let (mut effects, mut words, mut steps) = (vec![identity], vec![vec![]], Vec::new());
        let mut numbers = HashMap::new();
        while steps.len() < effects.len() {
            let element = steps.len();
            let row = dpa.alphabet().letters().map(|letter| {
                let longer = effects[element].iter().map(|&(state, least)| {
                    let (target, priority) = dpa.step(state, letter);
                    (target, least.min(priority))
                });
                *numbers.entry(longer.collect::<Effect>()).or_insert_with_key(|effect| {
                    effects.push(effect.clone());
                    words.push([&words[element][..], &[letter]].concat());
                    effects.len() - 1
                })
            });
            steps.push(row.collect());
            if effects.len() > limit {
                return None;
            }
        }
        let mut monoid = Self { effects, words, steps, products: Vec::new() };
        let row = |left| monoid.words.iter().map(|right| monoid.extend(left, right)).collect();
        monoid.products = monoid.elements().map(row).collect();
        Some(monoid)
    }

    pub fn elements(&self) -> std::ops::Range<usize> {
        0..self.effects.len()
    }

    pub fn letters(&self) -> impl Iterator<Item = usize> {
        self.steps[EMPTY_WORD].iter().copied()
    }

    fn extend(&self, element: usize, word: &[Letter]) -> usize {
        word.iter().fold(element, |element, letter| self.steps[element][letter.index()])
    }

    pub fn of(&self, word: &[Letter]) -> usize {
        self.extend(EMPTY_WORD, word)
    }

    pub fn product(&self, left: usize, right: usize) -> usize {
        self.products[left][right]
    }

    pub fn idempotent_power(&self, element: usize) -> usize {
        let mut power = element;
        while self.product(power, power) != power {
            power = self.product(power, element);
        }
        power
    }

    pub fn target(&self, state: usize, element: usize) -> usize {
        let (target, _) = self.effects[element][state];
        target.index()
    }

    /// Whether a state accepts `period` repeated for ever.
    pub fn accepts(&self, state: usize, period: usize) -> bool {
        let power = self.idempotent_power(period);
        let (_, least) = self.effects[power][self.target(state, power)];
        least.is_multiple_of(2)
    }

    /// A state's verdict on every lasso, which stands for its language.
    pub fn verdicts(&self, state: usize) -> Vec<bool> {
        let periods: Vec<_> =
            (self.elements().skip(1)).filter(|&e| self.product(e, e) == e).collect();
        let reached = self.elements().map(|spoke| self.target(state, spoke));
        reached.flat_map(|state| periods.iter().map(move |&e| self.accepts(state, e))).collect()
    }
}
