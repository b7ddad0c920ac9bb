//! Emerson–Lei conditions: Boolean functions of the marks that a run sees infinitely often.

use crate::{Error, Label, MAX_PROPOSITIONS, Propositions, Result, budget::Budget};
use biodivine_lib_bdd::BddPointer;
use fixedbitset::FixedBitSet;
use std::ops::Range;

/// A label in which proposition i stands for "mark i is seen infinitely often".
#[derive(Clone)]
pub(crate) struct Condition(pub Label);

impl Condition {
    /// The propositions from which to build a condition on this many marks.
    pub fn marks(count: usize) -> Result<Propositions> {
        if count > MAX_PROPOSITIONS {
            let cause = format!("the acceptance condition needs more than {MAX_PROPOSITIONS} sets");
            return Err(Error::limit(cause).with_help("split the specification into smaller ones"));
        }
        Propositions::new((0..count).map(|mark| mark.to_string()))
    }

    /// That the least priority is even, where the marks in `own` stand for the priorities from 0 up.
    pub fn parity(marks: &Propositions, own: Range<usize>) -> Result<Label> {
        let is_even = |mark: usize| (mark - own.start).is_multiple_of(2);
        // With no lesser mark seen, the greatest one must be.
        let top = own.end - 1;
        (own.start..top).rev().try_fold(marks.constant(is_even(top)), |rest, mark| {
            let seen = marks.literal(mark, true);
            if is_even(mark) { rest.or(&seen) } else { rest.and_not(&seen) }
        })
    }

    pub(super) fn mark_count(&self) -> usize {
        self.0.0.num_vars().into()
    }

    pub(super) fn accepts(&self, marks: &FixedBitSet) -> bool {
        self.0.holds(|mark| marks.contains(mark))
    }

    /// The least sets of marks whose removal from `marks` changes the verdict.
    pub(super) fn flips(&self, marks: &FixedBitSet, budget: &mut Budget) -> Result<Vec<Vec<u32>>> {
        let bdd = &self.0.0;
        let mark_of = |node| self.mark_count() - 1 - bdd.var_of(node).to_index();
        let branches = |node| {
            let seen = marks.contains(mark_of(node)).then(|| bdd.high_link_of(node).to_index());
            (bdd.low_link_of(node).to_index(), seen)
        };
        budget.spend(bdd.size() * 4)?;
        // A diagram lists children before parents, with `false` and `true` first and the root last.
        let inner = || (2..bdd.size()).map(|index| (index, BddPointer::from_index(index)));
        let mut reached = vec![false; bdd.size()];
        reached[bdd.size() - 1] = true;
        for (index, node) in inner().rev() {
            if reached[index] {
                let (unseen, seen) = branches(node);
                seen.into_iter().chain([unseen]).for_each(|child| reached[child] = true);
            }
        }
        let mut least: Vec<Vec<Vec<u32>>> = vec![Vec::new(); bdd.size().max(2)];
        least[usize::from(!self.accepts(marks))].push(Vec::new());
        for (index, node) in inner().filter(|&(index, _)| reached[index]) {
            let (unseen, seen) = branches(node);
            let kept = seen.map_or(&[][..], |seen| &least[seen]);
            let mut sets = kept.to_vec();
            budget.spend(kept.iter().map(|set| 32 + 4 * set.len()).sum())?;
            for set in &least[unseen] {
                budget.spend(32 + (kept.len() + 4) * set.len())?;
                if !kept.iter().any(|smaller| is_subset(smaller, set)) {
                    let removed = seen.map(|_| mark_of(node) as u32);
                    sets.push(set.iter().copied().chain(removed).collect());
                }
            }
            least[index] = sets;
        }
        Ok(least.swap_remove(bdd.size() - 1))
    }
}

/// Whether every item of one sorted list is in the other.
fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|x| rest.find(|y| *y >= x) == Some(x))
}
