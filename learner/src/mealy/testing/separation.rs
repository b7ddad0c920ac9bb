//! Shortest words that tell the states of a hypothesis apart.

use vigor_automata::{Letter, State, graph::number_distinct, mealy::Mealy};

/// The rounds of Moore's minimisation.
pub struct Separation<'m> {
    machine: &'m Mealy,
    /// In round n, two states share a block unless a word of up to n inputs tells them apart.
    rounds: Vec<Vec<u32>>,
}

impl<'m> Separation<'m> {
    pub fn new(machine: &'m Mealy) -> Self {
        let (mut rounds, mut blocks) = (vec![vec![0; machine.state_count()]], 1);
        loop {
            let block_of = &rounds[rounds.len() - 1];
            let signature = |state| -> Vec<_> {
                let steps = Letter::range(machine.inputs().len()).map(|i| machine.step(state, i));
                steps.map(|(target, output)| (block_of[target.index()], output)).collect()
            };
            let (refined, count) = number_distinct(machine.table().states().map(signature));
            if count == blocks {
                return Self { machine, rounds };
            }
            rounds.push(refined);
            blocks = count;
        }
    }

    /// A shortest word with different outputs from the two states, or the empty word if they are
    /// equivalent. Where several inputs would do, `choose` picks one.
    pub fn word(
        &self,
        mut states: [State; 2],
        mut choose: impl FnMut(&[Letter]) -> Letter,
    ) -> Vec<Letter> {
        let differ =
            |block_of: &[u32], [a, b]: [State; 2]| block_of[a.index()] != block_of[b.index()];
        let length = self.rounds.iter().position(|round| differ(round, states)).unwrap_or(0);
        let step = |remaining: &Vec<u32>| {
            let separates = |&input: &Letter| {
                let [(a, a_says), (b, b_says)] =
                    states.map(|state| self.machine.step(state, input));
                a_says != b_says || differ(remaining, [a, b])
            };
            let inputs = Letter::range(self.machine.inputs().len()).filter(separates);
            let input = choose(&Vec::from_iter(inputs));
            states = states.map(|state| self.machine.step(state, input).0);
            input
        };
        self.rounds[..length].iter().rev().map(step).collect()
    }
}
