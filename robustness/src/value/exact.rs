//! Robustness values, as exact fractions.

use serde::{Serialize, Serializer};
use std::{fmt, ops::Neg};

/// An exact fraction, always in lowest terms.
pub type Rational = num_rational::Ratio<i64>;

/// How well a lasso word satisfies a specification, or how badly it fails. Greater is better: the
/// fields are compared in order. Each pair is (white − black, green − red).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Value {
    /// Whether the word is in the language.
    pub accepted: bool,
    /// The period's score for each letter.
    #[serde(serialize_with = "as_strings")]
    pub period: [Rational; 2],
    /// How much more the spoke scores than as many average letters of the period would.
    #[serde(serialize_with = "as_strings")]
    pub spoke: [Rational; 2],
}

/// Writes a pair of fractions as JSON strings.
pub(crate) fn as_strings<S: Serializer>(pair: &[Rational; 2], out: S) -> Result<S::Ok, S::Error> {
    pair.map(|fraction| fraction.to_string()).serialize(out)
}

impl Neg for Value {
    type Output = Self;

    /// The value of the same word for the complement.
    fn neg(self) -> Self {
        let Self { accepted, period, spoke } = self;
        Self { accepted: !accepted, period: period.map(Neg::neg), spoke: spoke.map(Neg::neg) }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { accepted, period: [p0, p1], spoke: [s0, s1] } = self;
        write!(f, "({}, ({p0}, {p1}), ({s0}, {s1}))", if *accepted { "+1" } else { "-1" })
    }
}
