//! Running the DPA of the future beside the counters of the past.

use super::History;
use crate::{
    Alphabet, Dpa, Letter, Limits, Result, State,
    budget::Budget,
    graph::Interner,
    omega::{Automaton, Condition},
};
use std::collections::BTreeMap;

const WHAT: &str = "translating the past operators";

impl History {
    /// The DPA over `alphabet` that does what `future` does once the auxiliary propositions are
    /// filled in. The alphabet must tell apart all that either of the two reads.
    pub fn compose(&self, future: &Dpa, alphabet: Alphabet, limits: &Limits) -> Result<Dpa> {
        let mut product = Product::new(self, future, &alphabet, limits);
        let mut states = Interner::default();
        let start = states.intern(&product.start());
        let mut automaton = Automaton::new(alphabet.clone(), parity(future)?, vec![start]);
        let mut target = Vec::new();
        while automaton.state_count() < states.count() {
            let source = State::new(automaton.state_count());
            let mut edges: BTreeMap<Edge, Vec<Letter>> = BTreeMap::new();
            for letter in alphabet.letters() {
                for guesses in 0..1 << self.guesses.len() {
                    states.get(source).clone_into(&mut target);
                    let priority = product.step(&mut target, letter, guesses)?;
                    let letters = edges.entry(Edge { target: states.intern(&target), priority });
                    let letters = letters.or_default();
                    letters.extend((letters.last() != Some(&letter)).then_some(letter));
                }
            }
            product.budget.spend(64 * edges.len())?;
            for (Edge { target, priority }, letters) in edges {
                automaton.add_edge(&letters, &[priority], target);
            }
            automaton.end_state("the automaton for the past operators", limits)?;
        }
        automaton.to_dpa(limits)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    target: State,
    priority: u32,
}

/// The DPA of the future beside the counters. A state of it is one of that DPA, followed by the
/// number of each operator's memory.
struct Product<'a> {
    history: &'a History,
    future: &'a Dpa,
    alphabet: &'a Alphabet,
    /// For each state of `future`, whether its verdict is final, so that the past matters no more.
    settled: Vec<bool>,
    memories: Interner<u32>,
    /// The number of the memory that is empty.
    empty: State,
    budget: Budget<'a>,
    /// Buffers for one step.
    values: Vec<bool>,
    memory: Vec<u32>,
}

impl<'a> Product<'a> {
    fn new(
        history: &'a History,
        future: &'a Dpa,
        alphabet: &'a Alphabet,
        limits: &'a Limits,
    ) -> Self {
        let is_settled = |state| {
            let (_, priority) = future.step(state, Letter::new(0));
            future.alphabet().letters().all(|l| future.step(state, l) == (state, priority))
        };
        let settled = future.table().states().map(is_settled).collect();
        let (mut memories, budget) = (Interner::default(), Budget::new(WHAT, limits));
        let empty = memories.intern(&[]);
        let values = vec![false; future.alphabet().relevant_propositions().len()];
        Self { history, future, alphabet, settled, memories, empty, budget, values, memory: vec![] }
    }

    fn start(&self) -> Vec<State> {
        [vec![Dpa::START], vec![self.empty; self.history.operators.len()]].concat()
    }

    /// Moves `state` on a letter and on one bit for each guess, and returns the edge's priority.
    fn step(&mut self, state: &mut [State], letter: Letter, guesses: u32) -> Result<u32> {
        let Self { history, future, memories, values, memory, .. } = self;
        values.fill(false);
        for proposition in self.alphabet.least_valuation(letter) {
            values[history.capacity + proposition] = true;
        }
        for (bit, &proposition) in history.guesses.values().enumerate() {
            values[proposition] = guesses >> bit & 1 == 1;
        }
        for ((since, &proposition), own) in history.operators.iter().zip(&mut state[1..]) {
            values[proposition] = since.step(values, memories.get(*own), memory);
            self.budget.spend(8 + 4 * memory.len())?;
            *own = memories.intern(memory);
        }
        let filled = future.alphabet().letter_of_valuation(|p| values[p]);
        let (next, priority) = future.step(state[0], filled.expect("letters are valuations"));
        state[0] = next;
        if self.settled[next.index()] {
            state[1..].fill(self.empty);
        }
        Ok(priority)
    }
}

/// The condition of `dpa`, with a mark for each priority.
fn parity(dpa: &Dpa) -> Result<Condition> {
    let top = dpa.priorities().iter().max().map_or(0, |&priority| priority as usize);
    Condition::parity(&Condition::marks(top + 1)?, 0..top + 1).map(Condition)
}
