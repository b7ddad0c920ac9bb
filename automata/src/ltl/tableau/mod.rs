//! From a formula to a generalised Büchi automaton, by a tableau in the manner of Couvreur, and of
//! Gastin and Oddoux.
//!
//! A state is a set of formulas that must hold. Each formula expands to choices: on these letters,
//! leave these obligations. Putting off a `U` is one too, and a run may not do so for ever. A bounded
//! operator is one obligation with a counter.

mod implication;
mod obligation;
#[cfg(test)]
mod tests;

use super::formula::{Formula, Formulas, Shape};
use crate::{
    Alphabet, Label, Letter, Result, SpecOptions, State,
    budget::Budget,
    graph::Interner,
    omega::{Automaton, Condition},
};
use fixedbitset::FixedBitSet;
use implication::Implications;
use obligation::{Choice, Obligation, asks_no_more, both, either, normalise, prune};
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cmp::Reverse, collections::BTreeSet};

struct Tableau<'a, 'b> {
    formulas: &'a Formulas<'a>,
    budget: &'a mut Budget<'b>,
    all_letters: FixedBitSet,
    expansions: FxHashMap<Formula, Vec<Choice>>,
    /// For each formula, the obligations that come with it: itself or its conjuncts, and what they
    /// imply. Adding those makes equal states look equal.
    closures: FxHashMap<Formula, Vec<Obligation>>,
}

pub(super) fn automaton(
    formulas: &Formulas,
    root: Formula,
    options: &SpecOptions,
    budget: &mut Budget,
) -> Result<Automaton> {
    let inside = formulas.subformulas(root);
    budget.spend(256 * inside.len())?;
    let labels: Vec<Label> = inside.iter().filter_map(|&formula| formulas.label(formula)).collect();
    let (alphabet, members) =
        Alphabet::for_labels(&formulas.propositions, &labels, options.letters.as_deref())?;
    let all_letters = FixedBitSet::from_iter(0..alphabet.len());
    let (expansions, closures) = Default::default();
    let mut tableau = Tableau { formulas, budget, all_letters, expansions, closures };
    tableau.close(&inside)?;
    let untils = tableau.expand(&inside, members)?;

    let marks = Condition::marks(untils as usize)?;
    let each_mark = (0..untils as usize).map(|mark| marks.literal(mark, true));
    let condition =
        tableau.budget.combine(each_mark.chain([marks.constant(true)]).collect(), Label::and)?;
    let mut states = Interner::default();
    let start = states.intern(&tableau.closures[&root]);
    let mut automaton = Automaton::new(alphabet, Condition(condition), vec![start]);
    while automaton.state_count() < states.count() {
        for Choice { letters, obligations } in
            tableau.choices(states.get(State::new(automaton.state_count())))?
        {
            let (next, postponed) = obligations
                .split_at(obligations.partition_point(|d| matches!(d, Obligation::Next { .. })));
            let is_met =
                |&mark: &u32| postponed.binary_search(&Obligation::Postponed(mark)).is_err();
            let letters = Vec::from_iter(letters.ones().map(Letter::new));
            tableau.budget.spend(letters.len() + 4 * untils as usize)?;
            automaton.add_edge(
                &letters,
                &Vec::from_iter((0..untils).filter(is_met)),
                states.intern(next),
            );
        }
        automaton.end_state("the formula's Büchi automaton", &options.limits)?;
    }
    // With no `U` under an `R`, a run accepts once no `U` is left. A state that asks less than
    // another gets there no later.
    let is_release = |formula| matches!(formulas.shape(formula), Shape::Release(..));
    if inside.iter().all(|&formula| !is_release(formula) || formulas.is_safety(formula)) {
        automaton
            .set_covers(move |strong, weak| asks_no_more(states.get(strong), states.get(weak)));
    }
    Ok(automaton)
}

impl Tableau<'_, '_> {
    fn close(&mut self, inside: &BTreeSet<Formula>) -> Result<()> {
        let formulas = self.formulas;
        let delayed = inside.iter().filter_map(|&formula| match formulas.shape(formula) {
            Shape::Next(operand) => Some(formulas.conjuncts(operand)),
            _ => None,
        });
        let deadlines: BTreeSet<_> =
            delayed.flatten().filter(|&f| formulas.is_bounded(f)).collect();
        let mut implications = Implications::new(formulas);
        for &formula in inside {
            let mut closure = match formulas.shape(formula) {
                Shape::And(parts) => {
                    parts.iter().flat_map(|p| &self.closures[p]).copied().collect()
                }
                Shape::Release(_, held) => {
                    [&self.closures[&held][..], &[afresh(formulas, formula)]].concat()
                }
                _ if formula == Formula::TRUE => Vec::new(),
                _ if deadlines.contains(&formula) && !implications.is_exhausted() => {
                    let implied =
                        deadlines.iter().filter(|&&other| implications.holds(formula, other));
                    implied.map(|&other| afresh(formulas, other)).collect()
                }
                _ => vec![afresh(formulas, formula)],
            };
            self.budget.spend(8 * closure.len())?;
            normalise(&mut closure);
            self.closures.insert(formula, closure);
        }
        Ok(())
    }

    /// Expands each formula, given the letters of each label. Returns the number of `U` formulas.
    fn expand(&mut self, inside: &BTreeSet<Formula>, members: Vec<Vec<Letter>>) -> Result<u32> {
        let (mut members, mut untils) = (members.into_iter(), 0);
        for &formula in inside {
            let counted = self.count(formula, first_strength(self.formulas, formula))?;
            let Self { formulas, expansions, closures, all_letters, budget } = self;
            let leaving = |obligations| [Choice { letters: all_letters.clone(), obligations }];
            let choices = match formulas.shape(formula) {
                Shape::Label => {
                    let mut letters = FixedBitSet::with_capacity(all_letters.len());
                    letters.extend(members.next().into_iter().flatten().map(Letter::index));
                    prune(vec![Choice { letters, obligations: Vec::new() }], budget)?
                }
                Shape::Next(operand) => leaving(closures[&operand].clone()).into(),
                Shape::And(parts) => {
                    parts.iter().try_fold(leaving(vec![]).into(), |all: Vec<_>, part| {
                        both(&all, &expansions[part], budget)
                    })?
                }
                Shape::Or(cases) => cases
                    .iter()
                    .try_fold(Vec::new(), |any, case| either(any, &expansions[case], budget))?,
                Shape::Until(meanwhile, right) => {
                    let postponed =
                        leaving(vec![afresh(formulas, formula), Obligation::Postponed(untils)]);
                    untils += 1;
                    let waiting = both(&expansions[&meanwhile], &postponed, budget)?;
                    either(waiting, &expansions[&right], budget)?
                }
                Shape::Release(trigger, held) => {
                    let going_on = leaving(closures[&formula].clone()).into();
                    both(
                        &either(going_on, &expansions[&trigger], budget)?,
                        &expansions[&held],
                        budget,
                    )?
                }
                Shape::UntilWithin(..) | Shape::ReleaseWithin(..) => counted.unwrap_or_default(),
            };
            expansions.insert(formula, choices);
        }
        Ok(untils)
    }

    /// The choices of a bounded operator whose counter stands at `strength`; or `None` if the
    /// formula is of another kind.
    fn count(&mut self, formula: Formula, strength: u32) -> Result<Option<Vec<Choice>>> {
        let Self { expansions, all_letters, budget, formulas, .. } = self;
        let going_on = |strength| {
            let obligations = vec![Obligation::Next { formula, strength }];
            vec![Choice { letters: all_letters.clone(), obligations }]
        };
        Ok(Some(match formulas.shape(formula) {
            // The strength is the number of steps that have passed.
            Shape::UntilWithin(_, right, steps) if strength == steps => expansions[&right].clone(),
            Shape::UntilWithin(left, right, _) => {
                let waiting = both(&expansions[&left], &going_on(strength + 1), budget)?;
                either(waiting, &expansions[&right], budget)?
            }
            // The strength is the number of steps that are left.
            Shape::ReleaseWithin(_, held, _) if strength == 0 => expansions[&held].clone(),
            Shape::ReleaseWithin(trigger, held, _) => {
                let later = either(going_on(strength - 1), &expansions[&trigger], budget)?;
                both(&later, &expansions[&held], budget)?
            }
            _ => return Ok(None),
        }))
    }

    /// The edges of a state. A formula that comes with another is covered by that one's expansion.
    fn choices(&mut self, state: &[Obligation]) -> Result<Vec<Choice>> {
        let formulas = state.iter().filter_map(|obligation| match *obligation {
            Obligation::Next { formula, strength } => Some((formula, strength)),
            Obligation::Postponed(_) => None,
        });
        let mut formulas = Vec::from_iter(formulas);
        formulas.sort_by_key(|(formula, _)| Reverse(self.closures[formula].len()));
        let mut covered = FxHashSet::<Obligation>::default();
        let mut choices = vec![Choice { letters: self.all_letters.clone(), obligations: vec![] }];
        for (formula, strength) in formulas {
            if !covered.contains(&Obligation::Next { formula, strength }) {
                if strength >= first_strength(self.formulas, formula) {
                    covered.extend(&self.closures[&formula]);
                }
                let counted = self.count(formula, strength)?;
                let own = counted.as_ref().unwrap_or_else(|| &self.expansions[&formula]);
                choices = both(&choices, own, self.budget)?;
            }
        }
        Ok(choices)
    }
}

/// The obligation that a formula holds, with none of its steps counted yet.
fn afresh(formulas: &Formulas, formula: Formula) -> Obligation {
    Obligation::Next { formula, strength: first_strength(formulas, formula) }
}

fn first_strength(formulas: &Formulas, formula: Formula) -> u32 {
    if let Shape::ReleaseWithin(.., steps) = formulas.shape(formula) { steps } else { 0 }
}
