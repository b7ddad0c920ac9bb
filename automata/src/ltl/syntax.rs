//! A specification as it was written: operators in postfix order.

use crate::Proposition;

/// How many steps away an operator looks: from `low` to `high`, or with no end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bounds {
    pub low: usize,
    pub high: Option<usize>,
}

impl Bounds {
    pub const ANY: Self = Self { low: 0, high: None };
    pub const ONE: Self = Self { low: 1, high: Some(1) };
}

/// Which way an operator looks. Each past operator mirrors a future one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tense {
    Future,
    Past,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Not,
    /// `F` or `O`. `X` is `F[1,1]`, and `Y` is `O[1,1]`.
    Eventually(Tense, Bounds),
    /// `G` or `H`. `Z` is `H[1,1]`.
    Always(Tense, Bounds),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Implies,
    Equivalent,
    Or,
    Xor,
    And,
    /// `U` or `S`.
    Until(Tense, Bounds),
    /// `R` or `T`.
    Release(Tense, Bounds),
    WeakUntil,
    StrongRelease,
}

/// One step of a formula in postfix order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// With its place in [`Parsed::atoms`].
    Atom(usize),
    Constant(bool),
    Unary(Unary),
    /// With its number of operands, which is more than two only in a chain of `&` or of `|`.
    Binary(Binary, usize),
}

impl Step {
    /// Which way it looks, if it is a temporal operator.
    pub fn tense(self) -> Option<Tense> {
        match self {
            Self::Unary(Unary::Eventually(tense, _) | Unary::Always(tense, _))
            | Self::Binary(Binary::Until(tense, _) | Binary::Release(tense, _), _) => Some(tense),
            Self::Binary(Binary::WeakUntil | Binary::StrongRelease, _) => Some(Tense::Future),
            _ => None,
        }
    }
}

/// A proposition, and the offset at which it first appears.
pub(super) struct Atom {
    pub proposition: Proposition,
    pub offset: usize,
}

/// One formula, with its name if it is a requirement.
pub(super) struct Statement {
    pub name: Option<String>,
    pub offset: usize,
    pub steps: Vec<Step>,
}

pub(super) struct Parsed {
    /// Those of all statements, in order of first appearance.
    pub atoms: Vec<Atom>,
    /// One with no name, or any number with names.
    pub statements: Vec<Statement>,
    pub warnings: Vec<String>,
}
