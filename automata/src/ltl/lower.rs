//! From operators as they were written to the few that the translator knows.

use super::{
    formula::{Formula, Formulas, Node},
    past::History,
    syntax::{Binary, Bounds, Statement, Step, Tense, Unary},
};
use crate::{Result, alphabet::Meanings};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

pub(super) struct Lowering<'a, 'b> {
    pub formulas: &'a mut Formulas<'b>,
    /// It takes the past operators.
    pub history: &'a mut History,
}

impl Lowering<'_, '_> {
    /// The simplified conjunction of `statements`. The `used` atoms are the propositions after the
    /// auxiliary ones.
    pub fn conjunction(
        &mut self,
        statements: &[Statement],
        used: &IndexSet<usize>,
        meanings: &Meanings,
    ) -> Result<Formula> {
        // Folding commutes with `!`, `&` and `|`, so no label tells impossible valuations apart.
        let mut atoms = FxHashMap::default();
        for (proposition, &atom) in (self.history.capacity..).zip(used) {
            let label = meanings.fold(&self.formulas.propositions.literal(proposition, true))?;
            atoms.insert(atom, self.formulas.add(Node::Label(label))?);
        }
        let parts = statements.iter().map(|statement| self.formula(&statement.steps, &atoms));
        match &parts.collect::<Result<Vec<_>>>()?[..] {
            &[only] => Ok(only),
            parts => self.formulas.and(parts),
        }
    }

    fn formula(&mut self, steps: &[Step], atoms: &FxHashMap<usize, Formula>) -> Result<Formula> {
        const BALANCED: &str = "each operator follows its operands";
        let mut stack: Vec<Formula> = Vec::new();
        for &step in steps {
            let formula = match step {
                Step::Atom(atom) => atoms[&atom],
                Step::Constant(true) => Formula::TRUE,
                Step::Constant(false) => Formula::FALSE,
                Step::Unary(operator) => self.unary(operator, stack.pop().expect(BALANCED))?,
                Step::Binary(operator, count) => {
                    self.binary(operator, &stack.split_off(stack.len() - count))?
                }
            };
            stack.push(formula);
        }
        Ok(stack.pop().expect(BALANCED))
    }

    fn unary(&mut self, operator: Unary, operand: Formula) -> Result<Formula> {
        Ok(match operator {
            Unary::Not => !operand,
            Unary::Eventually(tense, bounds) => {
                self.until(tense, bounds, Formula::TRUE, operand)?
            }
            Unary::Always(tense, bounds) => !self.until(tense, bounds, Formula::TRUE, !operand)?,
        })
    }

    fn binary(&mut self, operator: Binary, operands: &[Formula]) -> Result<Formula> {
        let (formulas, left, right) = (&mut *self.formulas, operands[0], operands[1]);
        match operator {
            Binary::And => formulas.and(operands),
            Binary::Or => formulas.or(operands),
            Binary::Implies => formulas.or(&[!left, right]),
            Binary::Xor => self.binary(Binary::Equivalent, &[!left, right]),
            Binary::Equivalent => {
                let cases = [formulas.and(&[left, right])?, formulas.and(&[!left, !right])?];
                formulas.or(&cases)
            }
            Binary::Until(tense, bounds) => self.until(tense, bounds, left, right),
            Binary::Release(tense, bounds) => Ok(!self.until(tense, bounds, !left, !right)?),
            Binary::StrongRelease => {
                let both = formulas.and(operands)?;
                formulas.until(right, both)
            }
            Binary::WeakUntil => Ok(!self.binary(Binary::StrongRelease, &[!left, !right])?),
        }
    }

    fn until(
        &mut self,
        tense: Tense,
        bounds: Bounds,
        left: Formula,
        right: Formula,
    ) -> Result<Formula> {
        match tense {
            Tense::Future => self.formulas.until_within(left, right, bounds.low, bounds.high),
            Tense::Past => self.history.since(self.formulas, bounds, left, right),
        }
    }
}
