//! Which states accept the same language.
//!
//! Comparing all pairs is quadratic. So states are first split by their verdicts on sample
//! periods and by where their letters lead, which tells nearly all different states apart. Only the
//! pairs that remain go into a product, and a cycle on which a pair disagrees is one more sample.

use super::{Dpa, product::Product};
use crate::{
    Letter, Limits, Result, SeededRng, State,
    graph::{Table, coarsest_partition, first_members},
};
use rand::{RngExt, SeedableRng};

/// The classes of a DPA's states under language equivalence, numbered breadth-first.
#[derive(Clone, Debug)]
pub struct Classes {
    /// The class automaton. It starts in class 0.
    pub table: Table,
    /// The class of each state.
    pub class_of: Vec<State>,
}

/// As many periods as a `u64` holds verdicts.
const BATCH: usize = 64;

impl Dpa {
    /// Finds the classes.
    pub(crate) fn classes(&self, limits: &Limits) -> Result<Classes> {
        let mut blocks = vec![0; self.state_count()];
        let mut periods = self.sample_periods();
        while !periods.is_empty() {
            limits.check_deadline()?;
            let mut verdicts = vec![0_u64; blocks.len()];
            for period in &periods {
                let accepted = self.verdicts(period);
                verdicts
                    .iter_mut()
                    .zip(accepted)
                    .for_each(|(v, bit)| *v = *v << 1 | u64::from(bit));
            }
            blocks = coarsest_partition(&self.table, blocks.iter().zip(verdicts)).0;

            let product = Product::new([self, self], self.spanning_pairs(&blocks), limits)?;
            let regions = product.disagreements();
            periods = regions.iter().take(BATCH).map(|region| product.any_cycle(region)).collect();
        }
        // States are numbered breadth-first, so blocks in order of appearance are too.
        let (table, _) = self.table.quotient(Self::START, &blocks);
        Ok(Classes {
            table,
            class_of: blocks.iter().map(|&block| State::new(block as usize)).collect(),
        })
    }

    /// Few pairs whose equivalence implies that of all states in each block. Equivalent states have
    /// equivalent successors, so a pair also stands for those (Hopcroft and Karp).
    fn spanning_pairs(&self, blocks: &[u32]) -> Vec<[State; 2]> {
        let (firsts, mut parents) =
            (first_members(blocks), self.table.states().collect::<Vec<_>>());
        let mut unite = |pair: [State; 2]| {
            let [left, right] = pair.map(|mut state| {
                while parents[state.index()] != state {
                    parents[state.index()] = parents[parents[state.index()].index()];
                    state = parents[state.index()];
                }
                state
            });
            parents[left.max(right).index()] = left.min(right);
            left != right
        };
        let pairs =
            self.table.states().map(|q| [State::new(firsts[blocks[q.index()] as usize]), q]);
        let needed = pairs.filter(|&pair| {
            let (mut pending, mut is_new) = (vec![pair], false);
            while let Some(pair) = pending.pop() {
                if unite(pair) {
                    is_new = true;
                    pending.extend(
                        self.alphabet.letters().map(|l| pair.map(|q| self.table.next(q, l))),
                    );
                }
            }
            is_new
        });
        needed.collect()
    }

    /// Short periods do best: long ones lead all states to the same cycle.
    fn sample_periods(&self) -> Vec<Vec<Letter>> {
        // Half the batch is single letters, and the rest random words of two to five.
        let (mut rng, width) = (SeededRng::seed_from_u64(0), self.alphabet.len());
        let singles = self.alphabet.letters().take(BATCH / 2).map(|letter| vec![letter]);
        let random = (0..self.state_count().min(BATCH / 2)).map(|index| {
            (0..2 + index / 8).map(|_| Letter::new(rng.random_range(0..width))).collect()
        });
        singles.chain(random).collect()
    }

    /// For each state, whether it accepts `period` repeated for ever.
    fn verdicts(&self, period: &[Letter]) -> Vec<bool> {
        let mut jumps: Vec<(State, u32)> = self.table.states().map(|q| (q, u32::MAX)).collect();
        for &letter in period {
            for (state, least) in &mut jumps {
                let (target, priority) = self.step(*state, letter);
                (*state, *least) = (target, priority.min(*least));
            }
        }
        let (mut verdicts, mut visited) = (vec![None; jumps.len()], vec![false; jumps.len()]);
        let mut path = Vec::new();
        for mut state in 0..jumps.len() {
            while !std::mem::replace(&mut visited[state], true) {
                path.push(state);
                state = jumps[state].0.index();
            }
            let verdict = verdicts[state].unwrap_or_else(|| {
                let cycle = path.iter().skip_while(|&&member| member != state);
                cycle.map(|&member| jumps[member].1).min().is_some_and(|least| least % 2 == 0)
            });
            path.drain(..).for_each(|member| verdicts[member] = Some(verdict));
        }
        verdicts.into_iter().flatten().collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Limits, families};

    #[test]
    fn a_long_chain_of_equivalent_states_needs_no_quadratic_product() {
        let classes = families::infix(5000).unwrap().classes(&Limits::default().with_max_states(1));
        assert_eq!(classes.unwrap().table.state_count(), 1);
    }
}
