//! From a formula to a generalised Büchi automaton, by a tableau in the manner of Couvreur, and of
//! Gastin and Oddoux.
//!
//! A state is a set of formulas that must hold. Each formula expands to choices: on these letters,
//! leave these duties. Putting off a `U` is a duty too, and a run may not do so for ever.

use super::{
    formula::{Formula, Formulas, Shape},
    implication::Implications,
};
use crate::{
    Alphabet, Label, Letter, Result, SpecOptions, State,
    budget::Budget,
    graph::Interner,
    omega::{Automaton, Condition, is_subset},
};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cmp::Reverse, collections::BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Duty {
    /// The formula holds at the next step.
    Next(Formula),
    /// The `U` formula with this mark was put off.
    Postponed(u32),
}

#[derive(Clone)]
struct Choice {
    letters: FixedBitSet,
    /// In rising order.
    duties: Vec<Duty>,
}

struct Tableau<'a, 'b> {
    budget: &'a mut Budget<'b>,
    all_letters: FixedBitSet,
    expansions: FxHashMap<Formula, Vec<Choice>>,
    /// For each formula, the duties that come with it: itself or its conjuncts, and what they
    /// imply. Adding those makes equal states look equal.
    closures: FxHashMap<Formula, Vec<Duty>>,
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
    let mut tableau = Tableau { budget, all_letters, expansions, closures };
    tableau.close(formulas, &inside)?;
    let untils = tableau.expand(formulas, &inside, members)?;

    let marks = Condition::marks(untils as usize)?;
    let each_mark = (0..untils as usize).map(|mark| marks.literal(mark, true));
    let condition =
        tableau.budget.combine(each_mark.chain([marks.constant(true)]).collect(), Label::and)?;
    let mut states = Interner::default();
    let start = states.intern(&tableau.closures[&root]);
    let mut automaton = Automaton::new(alphabet, Condition(condition), vec![start]);
    while automaton.state_count() < states.count() {
        for Choice { letters, duties } in
            tableau.choices(states.get(State::new(automaton.state_count())))?
        {
            let (next, postponed) =
                duties.split_at(duties.partition_point(|d| matches!(d, Duty::Next(_))));
            let is_met = |&mark: &u32| postponed.binary_search(&Duty::Postponed(mark)).is_err();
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
    Ok(automaton)
}

impl Tableau<'_, '_> {
    fn close(&mut self, formulas: &Formulas, inside: &BTreeSet<Formula>) -> Result<()> {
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
                    [&self.closures[&held][..], &[Duty::Next(formula)]].concat()
                }
                _ if formula == Formula::TRUE => Vec::new(),
                _ if deadlines.contains(&formula) && !implications.is_exhausted() => {
                    let implied =
                        deadlines.iter().filter(|&&other| implications.holds(formula, other));
                    implied.map(|&other| Duty::Next(other)).collect()
                }
                _ => vec![Duty::Next(formula)],
            };
            self.budget.spend(8 * closure.len())?;
            closure.sort_unstable();
            closure.dedup();
            self.closures.insert(formula, closure);
        }
        Ok(())
    }

    /// Expands each formula, given the letters of each label. Returns the number of `U` formulas.
    fn expand(
        &mut self,
        formulas: &Formulas,
        inside: &BTreeSet<Formula>,
        members: Vec<Vec<Letter>>,
    ) -> Result<u32> {
        let (mut members, mut untils) = (members.into_iter(), 0);
        for &formula in inside {
            let Self { expansions, closures, all_letters, budget } = self;
            let leaving = |duties| [Choice { letters: all_letters.clone(), duties }];
            let choices = match formulas.shape(formula) {
                Shape::Label => {
                    let mut letters = FixedBitSet::with_capacity(all_letters.len());
                    letters.extend(members.next().into_iter().flatten().map(Letter::index));
                    prune(vec![Choice { letters, duties: Vec::new() }], budget)?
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
                Shape::Until(meanwhile, goal) => {
                    let postponed = leaving(vec![Duty::Next(formula), Duty::Postponed(untils)]);
                    untils += 1;
                    let waiting = both(&expansions[&meanwhile], &postponed, budget)?;
                    either(waiting, &expansions[&goal], budget)?
                }
                Shape::Release(trigger, held) => {
                    let going_on = leaving(closures[&formula].clone()).into();
                    both(
                        &either(going_on, &expansions[&trigger], budget)?,
                        &expansions[&held],
                        budget,
                    )?
                }
            };
            expansions.insert(formula, choices);
        }
        Ok(untils)
    }

    /// The edges of a state. A formula that comes with another is covered by that one's expansion.
    fn choices(&mut self, state: &[Duty]) -> Result<Vec<Choice>> {
        let formulas = state.iter().filter_map(|duty| match duty {
            Duty::Next(formula) => Some((*formula, &self.closures[formula])),
            Duty::Postponed(_) => None,
        });
        let mut formulas = Vec::from_iter(formulas);
        formulas.sort_by_key(|(_, closure)| Reverse(closure.len()));
        let mut covered = FxHashSet::<Duty>::default();
        let mut choices = vec![Choice { letters: self.all_letters.clone(), duties: Vec::new() }];
        for (formula, closure) in formulas {
            if !covered.contains(&Duty::Next(formula)) {
                covered.extend(closure);
                choices = both(&choices, &self.expansions[&formula], self.budget)?;
            }
        }
        Ok(choices)
    }
}

fn either(mut left: Vec<Choice>, right: &[Choice], budget: &mut Budget) -> Result<Vec<Choice>> {
    budget.spend(right.iter().map(|c| 64 + c.letters.len() / 8 + 4 * c.duties.len()).sum())?;
    left.extend_from_slice(right);
    prune(left, budget)
}

fn both(left: &[Choice], right: &[Choice], budget: &mut Budget) -> Result<Vec<Choice>> {
    let mut choices = Vec::new();
    for first in left {
        budget.spend(right.len() * (1 + first.letters.len() / 256))?;
        for second in right.iter().filter(|second| !first.letters.is_disjoint(&second.letters)) {
            let mut choice = first.clone();
            choice.letters.intersect_with(&second.letters);
            choice.duties.extend_from_slice(&second.duties);
            choice.duties.sort();
            choice.duties.dedup();
            budget.spend(32 + choice.letters.len() / 8 + 2 * choice.duties.len())?;
            choices.push(choice);
        }
    }
    prune(choices, budget)
}

/// Takes each letter away from the choices that leave more duties than another one on that letter.
fn prune(mut choices: Vec<Choice>, budget: &mut Budget) -> Result<Vec<Choice>> {
    choices.sort_by(|a, b| (a.duties.len(), &a.duties).cmp(&(b.duties.len(), &b.duties)));
    choices.dedup_by(|later, first| {
        later.duties == first.duties && {
            first.letters.union_with(&later.letters);
            true
        }
    });
    let mut kept: Vec<Choice> = Vec::new();
    for mut choice in choices {
        budget.spend(kept.len() * (1 + choice.letters.len() / 1024))?;
        for lighter in kept.iter().filter(|lighter| is_subset(&lighter.duties, &choice.duties)) {
            choice.letters.difference_with(&lighter.letters);
        }
        if !choice.letters.is_clear() {
            kept.push(choice);
        }
    }
    Ok(kept)
}
