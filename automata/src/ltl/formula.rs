//! Formulas in negation normal form, each stored once.
//!
//! A formula and its negation share a node, so `|` is a negated `&` and `R` a negated `U`. Operands
//! come before the formulas that hold them, which lets every pass run without recursion.

use crate::{Label, Limits, Propositions, Result, budget::Budget};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::{collections::BTreeSet, ops::Not};

/// Twice the number of a node, plus one if it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Formula(u32);

impl Formula {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// It does not hold when all propositions are false.
    Label(Label),
    And(Vec<Formula>),
    /// Its operand is not negated.
    Next(Formula),
    Until(Formula, Formula),
    /// `U[0,steps]`, with at least one step.
    UntilWithin(Formula, Formula, u32),
}

/// The outermost operator of a formula. `F a` is `true U a`, and `G a` is `false R a`.
pub(super) enum Shape {
    Label,
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Next(Formula),
    Until(Formula, Formula),
    Release(Formula, Formula),
    UntilWithin(Formula, Formula, u32),
    ReleaseWithin(Formula, Formula, u32),
}

#[derive(Clone, Copy)]
struct Traits {
    /// It has no `U` without a bound.
    safety: bool,
    /// It is equivalent to `F` of itself.
    eventual: bool,
}

pub(super) struct Formulas<'a> {
    pub propositions: Propositions,
    pub budget: Budget<'a>,
    /// How many rewrite rules are under way.
    pub rewriting: usize,
    /// With the traits of the node and of its negation.
    nodes: IndexMap<Node, [Traits; 2], FxBuildHasher>,
}

impl<'a> Formulas<'a> {
    pub fn new(propositions: Propositions, limits: &'a Limits) -> Self {
        let never = (
            Node::Label(propositions.constant(false)),
            [Traits { safety: true, eventual: true }; 2],
        );
        let budget = Budget::new("translating the formula", limits);
        Self { propositions, budget, rewriting: 0, nodes: IndexMap::from_iter([never]) }
    }

    /// The formula for a node as it is, with no rewriting.
    pub fn add(&mut self, mut node: Node) -> Result<Formula> {
        let negate = match &mut node {
            Node::Label(label) if label.holds(|_| false) => {
                *label = label.negate();
                true
            }
            Node::Next(operand) if operand.is_negated() => {
                *operand = !*operand;
                true
            }
            _ => false,
        };
        let traits = [false, true].map(|negated| {
            let of = |operand: &Formula| self.traits(operand.negated_if(negated));
            match &node {
                Node::Label(_) => Traits { safety: true, eventual: false },
                Node::Next(operand) => of(operand),
                Node::And(parts) => Traits {
                    safety: parts.iter().all(|part| of(part).safety),
                    eventual: parts.iter().all(|part| of(part).eventual),
                },
                Node::Until(left, right) => Traits {
                    safety: negated && of(left).safety && of(right).safety,
                    eventual: of(right).eventual || (!negated && *left == Formula::TRUE),
                },
                Node::UntilWithin(left, right, _) => Traits {
                    safety: of(left).safety && of(right).safety,
                    eventual: of(right).eventual,
                },
            }
        });
        let (count, entry) = (self.nodes.len(), self.nodes.entry(node));
        let index = entry.index();
        entry.or_insert(traits);
        self.budget.spend(if index < count { 16 } else { 256 })?;
        Ok(Formula(2 * index as u32).negated_if(negate))
    }

    fn traits(&self, formula: Formula) -> Traits {
        self.nodes[formula.0 as usize / 2][formula.0 as usize % 2]
    }

    fn node(&self, formula: Formula) -> &Node {
        self.nodes.get_index(formula.0 as usize / 2).expect("a formula has a node").0
    }

    pub fn is_safety(&self, formula: Formula) -> bool {
        self.traits(formula).safety
    }

    /// Whether it looks only a bounded number of steps ahead.
    pub fn is_bounded(&self, formula: Formula) -> bool {
        self.is_safety(formula) && self.is_safety(!formula)
    }

    pub fn is_eventual(&self, formula: Formula) -> bool {
        self.traits(formula).eventual
    }

    /// Whether no finite prefix has any say, as in `GF a`.
    pub fn ignores_prefixes(&self, formula: Formula) -> bool {
        self.is_eventual(formula) && self.is_eventual(!formula)
    }

    pub fn shape(&self, formula: Formula) -> Shape {
        match (self.node(formula), formula.is_negated()) {
            (Node::Label(_), _) => Shape::Label,
            (Node::And(parts), false) => Shape::And(parts.clone()),
            (Node::And(parts), true) => Shape::Or(parts.iter().map(|&part| !part).collect()),
            (&Node::Next(operand), negated) => Shape::Next(operand.negated_if(negated)),
            (&Node::Until(left, right), false) => Shape::Until(left, right),
            (&Node::Until(left, right), true) => Shape::Release(!left, !right),
            (&Node::UntilWithin(left, right, steps), false) => {
                Shape::UntilWithin(left, right, steps)
            }
            (&Node::UntilWithin(left, right, steps), true) => {
                Shape::ReleaseWithin(!left, !right, steps)
            }
        }
    }

    /// The label of a formula with no temporal operator.
    pub fn label(&self, formula: Formula) -> Option<Label> {
        let Node::Label(label) = self.node(formula) else { return None };
        Some(if formula.is_negated() { label.negate() } else { label.clone() })
    }

    /// The operands of a conjunction, or the formula alone.
    pub fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        match self.node(formula) {
            Node::And(parts) if !formula.is_negated() => parts.clone(),
            _ => vec![formula],
        }
    }

    /// The formula and all inside it, operands first.
    pub fn subformulas(&self, formula: Formula) -> BTreeSet<Formula> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![formula]);
        while let Some(formula) = pending.pop() {
            if found.insert(formula) {
                match self.shape(formula) {
                    Shape::Label => {}
                    Shape::And(parts) | Shape::Or(parts) => pending.extend(parts),
                    Shape::Next(operand) => pending.push(operand),
                    Shape::Until(a, b)
                    | Shape::Release(a, b)
                    | Shape::UntilWithin(a, b, _)
                    | Shape::ReleaseWithin(a, b, _) => pending.extend([a, b]),
                }
            }
        }
        found
    }
}
