//! What a step of the tableau leaves to be done, and the algebra of its choices.

use crate::ltl::formula::Formula;
use crate::{Result, budget::Budget};
use fixedbitset::FixedBitSet;

/// Lists of obligations are kept in rising order, with at most one for each formula.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Obligation {
    /// The formula holds at the next step. A bounded operator counts its steps in `strength`, in
    /// the direction that makes a greater count imply a lesser. For other formulas it is 0.
    Next { formula: Formula, strength: u32 },
    /// The `U` formula with this mark was put off.
    Postponed(u32),
}

impl Obligation {
    fn implies(self, other: Self) -> bool {
        match (self, other) {
            (Self::Next { formula, strength }, Self::Next { formula: same, strength: less }) => {
                formula == same && strength >= less
            }
            _ => self == other,
        }
    }
}

/// Sorts obligations, and keeps the strongest for each formula. So of all the deadlines that are
/// running only the nearest is kept, and `G(r -> F[0:n] g)` has about n states instead of 2^n.
pub(super) fn normalise(obligations: &mut Vec<Obligation>) {
    obligations.sort();
    obligations.dedup_by(|later, kept| {
        later.implies(*kept) && {
            *kept = *later;
            true
        }
    });
}

/// Whether each of the `few` follows from one of the `many`.
pub(super) fn asks_no_more(few: &[Obligation], many: &[Obligation]) -> bool {
    let mut rest = many.iter();
    let follows =
        |own: &Obligation| rest.find(|other| *other >= own).is_some_and(|o| o.implies(*own));
    few.len() <= many.len() && few.iter().all(follows)
}

/// One way to satisfy a formula: read one of these letters, and leave these obligations.
#[derive(Clone)]
pub(super) struct Choice {
    pub letters: FixedBitSet,
    pub obligations: Vec<Obligation>,
}

/// The choices of a disjunction.
pub(super) fn either(
    mut left: Vec<Choice>,
    right: &[Choice],
    budget: &mut Budget,
) -> Result<Vec<Choice>> {
    budget.spend(right.iter().map(|c| 64 + c.letters.len() / 8 + 4 * c.obligations.len()).sum())?;
    left.extend_from_slice(right);
    prune(left, budget)
}

/// The choices of a conjunction.
pub(super) fn both(left: &[Choice], right: &[Choice], budget: &mut Budget) -> Result<Vec<Choice>> {
    let mut choices = Vec::new();
    for first in left {
        budget.spend(right.len() * (1 + first.letters.len() / 256))?;
        for second in right.iter().filter(|second| !first.letters.is_disjoint(&second.letters)) {
            let mut choice = first.clone();
            choice.letters.intersect_with(&second.letters);
            choice.obligations.extend_from_slice(&second.obligations);
            normalise(&mut choice.obligations);
            budget.spend(32 + choice.letters.len() / 8 + 2 * choice.obligations.len())?;
            choices.push(choice);
        }
    }
    prune(choices, budget)
}

/// Takes each letter away from the choices that ask more than another one does on that letter.
pub(super) fn prune(mut choices: Vec<Choice>, budget: &mut Budget) -> Result<Vec<Choice>> {
    choices.sort_by(|a, b| {
        (a.obligations.len(), &a.obligations).cmp(&(b.obligations.len(), &b.obligations))
    });
    choices.dedup_by(|later, first| {
        later.obligations == first.obligations && {
            first.letters.union_with(&later.letters);
            true
        }
    });
    let mut kept: Vec<Choice> = Vec::new();
    for mut choice in choices {
        budget.spend(kept.len() * (1 + choice.letters.len() / 1024))?;
        for lighter in kept.iter().filter(|c| asks_no_more(&c.obligations, &choice.obligations)) {
            choice.letters.difference_with(&lighter.letters);
        }
        if !choice.letters.is_clear() {
            kept.push(choice);
        }
    }
    Ok(kept)
}
