//! Past operators, all of which are forms of `S[l,h]`.
//!
//! Each one becomes an *auxiliary* proposition, which leaves a formula about the future. Its DPA
//! then runs beside counters that work out those propositions from the word so far.
//!
//! An operand that looks into the future, as in `O(F a)`, is not known yet. It is guessed: another
//! auxiliary proposition stands for it, the formula demands that the two always agree, and the
//! product is determinised.

mod product;
mod since;

use super::{
    formula::{Formula, Formulas, Node},
    syntax::Bounds,
};
use crate::{Error, Label, MAX_PROPOSITIONS, Result};
use indexmap::IndexMap;
use since::Since;

/// Each guess doubles the edges of a state, and determinisation fails long before this many.
const MAX_GUESSES: usize = 16;

/// The past operators of a formula, each with the number of its auxiliary proposition.
///
/// Auxiliary propositions are numbered before the formula's own, so decision diagrams test them
/// last. That keeps `(s == 1 -> Y a) & (s == 2 -> Y b) & …` linear in size.
#[derive(Default)]
pub(super) struct History {
    /// How many auxiliary propositions there are.
    pub capacity: usize,
    /// Operands come before the operators that hold them.
    operators: IndexMap<Since, usize>,
    guesses: IndexMap<Formula, usize>,
}

impl History {
    /// Room for so many past operators beside so many of a formula's own propositions. Each needs
    /// a proposition for itself, and at most two for its operands.
    pub fn new(own: usize, operators: usize) -> Self {
        Self { capacity: (3 * operators).min(MAX_PROPOSITIONS - own), ..Self::default() }
    }

    /// The number of the next auxiliary proposition.
    fn free(&self) -> usize {
        self.operators.len() + self.guesses.len()
    }

    /// The proposition that stands for `left S right`.
    pub fn since(
        &mut self,
        formulas: &mut Formulas,
        bounds: Bounds,
        left: Formula,
        right: Formula,
    ) -> Result<Formula> {
        let (left, right) = (self.operand(formulas, left)?, self.operand(formulas, right)?);
        let free = self.free();
        let proposition = *self.operators.entry(Since { left, right, bounds }).or_insert(free);
        let label = self.literal(formulas, proposition)?;
        formulas.add(Node::Label(label))
    }

    fn operand(&mut self, formulas: &Formulas, operand: Formula) -> Result<Label> {
        if let Some(label) = formulas.label(operand) {
            return Ok(label);
        }
        if let Some(&opposite) = self.guesses.get(&!operand) {
            return Ok(formulas.propositions.literal(opposite, false));
        }
        let free = self.free();
        let proposition = *self.guesses.entry(operand).or_insert(free);
        self.literal(formulas, proposition)
    }

    fn literal(&self, formulas: &Formulas, proposition: usize) -> Result<Label> {
        if proposition >= self.capacity || self.guesses.len() > MAX_GUESSES {
            return Err(Error::limit("the formula has too many past operators").with_help(
                "split it into requirements, and keep future operators outside past ones",
            ));
        }
        Ok(formulas.propositions.literal(proposition, true))
    }

    /// The conjunction of `formula` with the demand that all guesses are right.
    pub fn with_guesses(&self, formulas: &mut Formulas, formula: Formula) -> Result<Formula> {
        let mut parts = vec![formula];
        for (&operand, &proposition) in &self.guesses {
            let guess =
                formulas.add(Node::Label(formulas.propositions.literal(proposition, true)))?;
            for cases in [[!guess, operand], [guess, !operand]] {
                let implication = formulas.or(&cases)?;
                parts.push(formulas.always(implication)?);
            }
        }
        formulas.and(&parts)
    }

    /// The labels that the counters read.
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.operators.keys().flat_map(|since| [since.left.clone(), since.right.clone()])
    }
}
