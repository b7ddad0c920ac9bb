//! Splitting a formula into parts, each with a small DPA over the few letters that it tells apart.
//!
//! Boolean operators become products, so determinisation only ever sees one temporal part. A
//! recurrence formula needs no Safra trees, since the tableau of its negation is a weak automaton.

use super::{
    formula::{Formula, Formulas},
    tableau,
};
use crate::{
    Dpa, Result, SpecOptions, State,
    budget::{Budget, Effort},
    omega,
};
use rustc_hash::FxHashMap;

const WHAT: &str = "translating the formula";

/// Parts that lie deeper than this are translated whole, which bounds the stack.
const MAX_SPLITTING: usize = 32;

struct Translator<'a> {
    formulas: Formulas<'a>,
    options: &'a SpecOptions,
    budget: Budget<'a>,
    known: FxHashMap<Formula, Dpa>,
}

pub(super) fn translate<'a>(
    formulas: Formulas<'a>,
    formula: Formula,
    options: &'a SpecOptions,
) -> Result<Dpa> {
    let budget = Budget::new(WHAT, &options.limits);
    let mut translator = Translator { formulas, options, budget, known: FxHashMap::default() };
    translator.dpa(formula, 0)
}

impl Translator<'_> {
    fn dpa(&mut self, formula: Formula, depth: usize) -> Result<Dpa> {
        let dpa = match (self.known.get(&formula), self.known.get(&!formula)) {
            (Some(dpa), _) => dpa.clone(),
            (None, Some(opposite)) => opposite.complement().reduced(),
            (None, None) if depth < MAX_SPLITTING => self.by_parts(formula, depth + 1)?,
            (None, None) => self.whole(formula)?,
        };
        self.budget.spend(1024 + 16 * dpa.priorities().len())?;
        self.known.insert(formula, dpa.clone());
        Ok(dpa)
    }

    fn by_parts(&mut self, formula: Formula, depth: usize) -> Result<Dpa> {
        let (delay, later) = self.formulas.inside_nexts(formula);
        if delay > 0 {
            let dpa = self.dpa(later, depth)?;
            return self.delayed(&dpa, delay);
        }
        for conjunction in [formula, !formula] {
            let factors = self.factors(conjunction)?;
            if factors.len() > 1 {
                let parts = factors.into_iter().map(|factor| self.dpa(factor, depth));
                let parts = parts.collect::<Result<_>>()?;
                let product = omega::intersection(parts, &self.options.limits, &mut self.budget)?;
                return Ok(if conjunction == formula {
                    product
                } else {
                    product.complement().reduced()
                });
            }
        }
        self.whole(formula)
    }

    /// Formulas whose conjunction it is. `G` and `FG` go inside a conjunction.
    fn factors(&mut self, formula: Formula) -> Result<Vec<Formula>> {
        let formulas = &mut self.formulas;
        let mut factors = Vec::new();
        for conjunct in formulas.conjuncts(formula) {
            if let Some(inside) = formulas.inside_always(conjunct) {
                for part in formulas.conjuncts(inside) {
                    factors.push(formulas.always(part)?);
                }
            } else if let Some(inside) = formulas.inside_persistence(conjunct) {
                for part in formulas.conjuncts(inside) {
                    factors.push(formulas.persistence(part)?);
                }
            } else {
                factors.push(conjunct);
            }
        }
        Ok(factors)
    }

    /// Translates a formula or its negation, whichever does better. One of the two is often
    /// exponentially cheaper, so they take turns with growing effort.
    fn whole(&self, formula: Formula) -> Result<Dpa> {
        let (formulas, limits) = (&self.formulas, &self.options.limits);
        let through = |root: Formula, effort| -> Result<Dpa> {
            let mut budget = Budget::new(WHAT, limits).cut_to(effort);
            let automaton = tableau::automaton(formulas, root, self.options, &mut budget)?;
            let dpa = automaton.to_dpa_with(effort, limits)?.shrunk(limits)?;
            Ok(if root == formula { dpa } else { dpa.complement().reduced() })
        };
        // A safety formula needs only subsets, and gets its minimal automaton.
        if let Some(safe) = [formula, !formula].into_iter().find(|&f| formulas.is_safety(f)) {
            return through(safe, Effort::Full);
        }
        // `F` makes a tableau guess, and `G` does not.
        let first = if formulas.inside_eventually(formula).is_some() { !formula } else { formula };
        let both =
            |effort| omega::smaller(through(first, effort), || through(!first, effort), limits);
        both(Effort::Brief).or_else(|_| both(Effort::Medium)).or_else(|_| both(Effort::Full))
    }

    /// The automaton that skips some letters and then runs `dpa`.
    fn delayed(&self, dpa: &Dpa, delay: usize) -> Result<Dpa> {
        let (states, limits) = (delay + dpa.state_count(), &self.options.limits);
        limits.check_work("the formula's automaton", states, dpa.alphabet().len())?;
        let delayed = Dpa::from_fn(dpa.alphabet().clone(), states, |state, letter| {
            let step = state.checked_sub(delay).map(|state| dpa.step(State::new(state), letter));
            step.map_or((state + 1, 0), |(target, priority)| (target.index() + delay, priority))
        });
        delayed?.shrunk(limits)
    }
}
