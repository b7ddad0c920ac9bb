//! Which formulas over `X` alone imply which, as far as their shapes show.
//!
//! A deadline may be spelled out, as in `G(r -> g | X(g | X g))`. Knowing that the nearest one
//! implies all later ones gives that about n states instead of 2^n.

use crate::ltl::formula::{Formula, Formulas, Shape};
use rustc_hash::FxHashMap;

/// It bounds the stack.
const MAX_DEPTH: usize = 64;
/// The answers then take some 20 MB, and serve a deadline of about 500 steps.
const MAX_QUESTIONS: usize = 1 << 20;

pub(super) struct Implications<'a> {
    formulas: &'a Formulas<'a>,
    known: FxHashMap<(Formula, Formula), bool>,
}

impl<'a> Implications<'a> {
    pub fn new(formulas: &'a Formulas<'a>) -> Self {
        Self { formulas, known: FxHashMap::default() }
    }

    /// A "no" may be wrong. Asking about operands first keeps the search shallow.
    pub fn holds(&mut self, premise: Formula, conclusion: Formula) -> bool {
        self.search(premise, conclusion, 0)
    }

    pub fn is_exhausted(&self) -> bool {
        self.known.len() > MAX_QUESTIONS
    }

    fn search(&mut self, premise: Formula, conclusion: Formula, depth: usize) -> bool {
        if premise == conclusion || depth > MAX_DEPTH || self.is_exhausted() {
            return premise == conclusion;
        }
        if let Some(&answer) = self.known.get(&(premise, conclusion)) {
            return answer;
        }
        let formulas = self.formulas;
        let mut implies = |premise, conclusion| self.search(premise, conclusion, depth + 1);
        let answer = match (formulas.shape(premise), formulas.shape(conclusion)) {
            (Shape::Or(cases), _) => cases.iter().all(|&case| implies(case, conclusion)),
            (_, Shape::And(parts)) => parts.iter().all(|&part| implies(premise, part)),
            (Shape::And(parts), _) => parts.iter().any(|&part| implies(part, conclusion)),
            (_, Shape::Or(cases)) => cases.iter().any(|&case| implies(premise, case)),
            (Shape::Next(premise), Shape::Next(conclusion)) => implies(premise, conclusion),
            _ => false,
        };
        self.known.insert((premise, conclusion), answer);
        answer
    }
}
