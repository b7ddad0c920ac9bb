//! The robustness decomposition and the exact value of a lasso word.

use crate::{Color, ColorCounts, VigorDpa};
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use std::{fmt, ops::Neg};
use vigor_automata::{Lasso, Letter};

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

/// The shortest spoke, then the shortest period, with which a word's letters and colours repeat.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// The coloured letters that are read once.
    pub spoke: Vec<(Letter, Color)>,
    /// The coloured letters that repeat.
    pub period: Vec<(Letter, Color)>,
}

impl VigorDpa {
    /// The robustness decomposition of `word`, which does not depend on its spelling.
    pub fn decompose(&self, word: &Lasso) -> Decomposition {
        let word = word.shortest();
        let mut colored = Vec::with_capacity(word.spoke().len() + 2 * word.period().len());
        let read = |state, letters: &[Letter], colored: &mut Vec<_>| {
            letters.iter().fold(state, |state, &letter| {
                let step = self.step(state, letter);
                colored.push((letter, step.color));
                step.state
            })
        };
        let mut state = read(Self::START, word.spoke(), &mut colored);
        let mut position_of = FxHashMap::default();
        let mut start = loop {
            match position_of.insert(state, colored.len()) {
                Some(earlier) => break earlier,
                None => state = read(state, word.period(), &mut colored),
            }
        };
        let length = Lasso::primitive_length(&colored[start..]);
        while start > 0 && colored[start - 1] == colored[start - 1 + length] {
            start -= 1;
        }
        let period = colored[start..start + length].to_vec();
        colored.truncate(start);
        Decomposition { spoke: colored, period }
    }

    /// The value of `word`, in time linear in its length.
    pub fn value(&self, word: &Lasso) -> Value {
        let Decomposition { spoke, period } = self.decompose(word);
        let score = |letters: &[(Letter, Color)]| {
            letters.iter().map(|&(_, color)| color).collect::<ColorCounts>().score()
        };
        let mean = score(&period).map(|sum| Rational::new(sum, period.len() as i64));
        let (spoke_score, spoke_length) = (score(&spoke), spoke.len() as i64);
        Value {
            accepted: self.accepts(word),
            period: mean,
            spoke: [0, 1].map(|part| Rational::from(spoke_score[part]) - mean[part] * spoke_length),
        }
    }
}
