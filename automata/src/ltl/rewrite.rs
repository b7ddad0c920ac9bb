//! The operators, with the rules that simplify their results. Each rule also serves its dual.
//!
//! Gathering `G a & G b` into `G(a & b)` is what keeps wide formulas cheap: `a & b` is one label.

use super::formula::{Formula, Formulas, Node, Shape};
use crate::{Label, Result};
use std::collections::BTreeMap;

/// Rules call the operators again. Past this depth they are left out, which bounds the stack.
const MAX_REWRITING: usize = 40;

/// A short `F[0:n]` is spelled out with `X`, so that the rules see inside it. Relating its n parts
/// takes n² steps, so a longer one stays a node, and becomes a counter in the tableau.
const MAX_SPELLED_OUT: u32 = 16;

impl Formulas<'_> {
    pub fn next(&mut self, operand: Formula) -> Result<Formula> {
        if self.ignores_prefixes(operand) { Ok(operand) } else { self.add(Node::Next(operand)) }
    }

    pub fn eventually(&mut self, operand: Formula) -> Result<Formula> {
        self.until(Formula::TRUE, operand)
    }

    pub fn always(&mut self, operand: Formula) -> Result<Formula> {
        Ok(!self.eventually(!operand)?)
    }

    /// The `n` and the `a` of `X[n] a`, where `n` is as large as can be.
    pub fn inside_nexts(&self, mut formula: Formula) -> (usize, Formula) {
        let mut delay = 0;
        while let Shape::Next(operand) = self.shape(formula) {
            (delay, formula) = (delay + 1, operand);
        }
        (delay, formula)
    }

    /// The `a` of `F a`.
    pub fn inside_eventually(&self, formula: Formula) -> Option<Formula> {
        let Shape::Until(Formula::TRUE, operand) = self.shape(formula) else { return None };
        Some(operand)
    }

    /// The `a` of `G a`.
    pub fn inside_always(&self, formula: Formula) -> Option<Formula> {
        self.inside_eventually(!formula).map(|operand| !operand)
    }

    /// The `a` of `FG a`.
    pub fn inside_persistence(&self, formula: Formula) -> Option<Formula> {
        self.inside_always(self.inside_eventually(formula)?)
    }

    pub fn persistence(&mut self, operand: Formula) -> Result<Formula> {
        let always = self.always(operand)?;
        self.eventually(always)
    }

    pub fn or(&mut self, parts: &[Formula]) -> Result<Formula> {
        Ok(!self.and(&Vec::from_iter(parts.iter().map(|&part| !part)))?)
    }

    pub fn and(&mut self, parts: &[Formula]) -> Result<Formula> {
        let mut parts = self.flatten(parts)?;
        if let Some(gathered) = self.rule(|this| this.gather(&parts).map(Some))? {
            parts = self.flatten(&gathered)?;
        }
        match parts[..] {
            [] => Ok(Formula::TRUE),
            [only] => Ok(only),
            _ => self.add(Node::And(parts)),
        }
    }

    pub fn until(&mut self, left: Formula, right: Formula) -> Result<Formula> {
        let repeats = matches!(self.shape(right), Shape::Until(inner, _) if inner == left);
        if left == Formula::FALSE || left == right || repeats || self.is_eventual(right) {
            return Ok(right);
        }
        if left == !right {
            return self.eventually(right);
        }
        if left == Formula::TRUE
            && let Some(simpler) = self.rule(|this| this.simplify_eventually(right))?
        {
            return Ok(simpler);
        }
        self.add(Node::Until(left, right))
    }

    /// `left U[low,high] right`, where no `high` means no end.
    pub fn until_within(
        &mut self,
        left: Formula,
        right: Formula,
        low: usize,
        high: Option<usize>,
    ) -> Result<Formula> {
        let within = match high {
            None => self.until(left, right)?,
            Some(high) => self.deadline(left, right, (high - low) as u32)?,
        };
        (0..low).try_fold(within, |formula, _| {
            let later = self.next(formula)?;
            if left == Formula::TRUE { Ok(later) } else { self.and(&[left, later]) }
        })
    }

    /// `left U[0,steps] right`.
    fn deadline(&mut self, left: Formula, right: Formula, steps: u32) -> Result<Formula> {
        if steps == 0 || left == Formula::FALSE || left == right || self.is_eventual(right) {
            return Ok(right);
        }
        if left != Formula::TRUE || steps > MAX_SPELLED_OUT {
            return self.add(Node::UntilWithin(left, right, steps));
        }
        (0..steps).try_fold(right, |later, _| {
            let later = self.next(later)?;
            self.or(&[right, later])
        })
    }

    fn rule<T>(&mut self, apply: impl FnOnce(&mut Self) -> Result<Option<T>>) -> Result<Option<T>> {
        if self.rewriting == MAX_REWRITING {
            return Ok(None);
        }
        self.rewriting += 1;
        let result = apply(self);
        self.rewriting -= 1;
        result
    }

    /// Sorted distinct conjuncts with at most one label, and no constant unless it is alone.
    fn flatten(&mut self, parts: &[Formula]) -> Result<Vec<Formula>> {
        let mut flat = Vec::new();
        for &part in parts.iter().filter(|&&part| part != Formula::TRUE) {
            let conjuncts = self.conjuncts(part);
            self.budget.spend(16 * conjuncts.len())?;
            flat.extend(conjuncts);
        }
        flat.sort_unstable();
        flat.dedup();
        let (labels, mut flat): (Vec<_>, Vec<_>) =
            flat.into_iter().partition(|&part| matches!(self.shape(part), Shape::Label));
        if labels.len() > 1 {
            let mut factors = Vec::new();
            for part in labels {
                factors.extend(self.label(part).map(|label| self.budget.label(label)).transpose()?);
            }
            let product = self.budget.combine(factors, Label::and)?;
            flat.push(self.add(Node::Label(product))?);
        } else {
            flat.extend(labels);
        }
        flat.sort_unstable();
        let clashes =
            flat.first() == Some(&Formula::FALSE) || flat.windows(2).any(|w| w[0] == !w[1]);
        Ok(if clashes { vec![Formula::FALSE] } else { flat })
    }

    /// Pulls `X`, `G` and `FG` out of the conjuncts that share one.
    fn gather(&mut self, parts: &[Formula]) -> Result<Vec<Formula>> {
        let inside_next = |this: &Self, part| match this.shape(part) {
            Shape::Next(operand) => Some(operand),
            _ => None,
        };
        let insides = [inside_next, Self::inside_always, Self::inside_persistence];
        let operators = [Self::next, Self::always, Self::persistence];
        let mut parts = self.gather_triggers(parts)?;
        for (inside, operator) in insides.into_iter().zip(operators) {
            let operands: Vec<_> = parts.iter().filter_map(|&part| inside(self, part)).collect();
            if operands.len() > 1 {
                parts.retain(|&part| inside(self, part).is_none());
                let all = self.and(&operands)?;
                parts.push(operator(self, all)?);
            }
        }
        Ok(parts)
    }

    /// Writes `(a -> f) & (b -> f)` as `(a | b) -> f`, where `a` and `b` are labels.
    fn gather_triggers(&mut self, parts: &[Formula]) -> Result<Vec<Formula>> {
        let mut groups: BTreeMap<Vec<Formula>, Vec<(Formula, Formula)>> = BTreeMap::new();
        for &part in parts {
            let mut cases = Vec::from_iter(self.conjuncts(!part).into_iter().map(|case| !case));
            self.budget.spend(16 * cases.len())?;
            let label = cases.iter().position(|&case| matches!(self.shape(case), Shape::Label));
            let label = label.map_or(Formula::FALSE, |index| cases.remove(index));
            groups.entry(cases).or_default().push((label, part));
        }
        let gathered = groups.into_iter().map(|(mut cases, members)| {
            if let [(_, part)] = members[..] {
                return Ok(part);
            }
            cases.push(self.and(&Vec::from_iter(members.iter().map(|&(label, _)| label)))?);
            self.or(&cases)
        });
        gathered.collect()
    }

    /// A simpler form of `F operand`, if a rule applies.
    fn simplify_eventually(&mut self, operand: Formula) -> Result<Option<Formula>> {
        match self.shape(operand) {
            Shape::Until(_, right) | Shape::UntilWithin(_, right, _) => {
                self.eventually(right).map(Some)
            }
            Shape::Next(_) => {
                let (delay, later) = self.inside_nexts(operand);
                let eventually = self.eventually(later)?;
                (0..delay).try_fold(eventually, |formula, _| self.next(formula)).map(Some)
            }
            // F(a & GF b) is F a & GF b.
            Shape::And(parts) => {
                self.distribute(parts, Self::ignores_prefixes, Self::eventually, Self::and)
            }
            // FG(a | F b) is FG a | FGF b, and FG(a | G b) is FG a | FG b.
            Shape::Release(Formula::FALSE, inner) => match self.shape(inner) {
                Shape::Or(parts) => {
                    let settles =
                        |this: &Self, part| this.is_eventual(part) || this.is_eventual(!part);
                    self.distribute(parts, settles, Self::persistence, Self::or)
                }
                _ => Ok(None),
            },
            _ => Ok(None),
        }
    }

    /// Applies `operator` to each part that `separates`, and to the others together.
    fn distribute(
        &mut self,
        parts: Vec<Formula>,
        separates: impl Fn(&Self, Formula) -> bool,
        operator: fn(&mut Self, Formula) -> Result<Formula>,
        join: fn(&mut Self, &[Formula]) -> Result<Formula>,
    ) -> Result<Option<Formula>> {
        let (mut apart, together): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|&part| separates(self, part));
        if apart.is_empty() {
            return Ok(None);
        }
        apart.push(join(self, &together)?);
        let results = apart.into_iter().map(|part| operator(self, part));
        let results = results.collect::<Result<Vec<_>>>()?;
        join(self, &results).map(Some)
    }
}
