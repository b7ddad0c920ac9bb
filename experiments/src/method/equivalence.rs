//! How hypotheses are checked.

use crate::text::counted;
use serde::{Deserialize, Serialize, Serializer};
use std::fmt;
use vigor_learner::{LearnOptions, Pac};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Equivalence {
    /// By the teacher if it can, else by testing.
    #[default]
    Auto,
    Exact,
    Testing(Testing),
}

/// How much is tested. What is not set is as the learner has it by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Testing {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tests: Option<u64>,
    /// Adds a suite that is complete for systems with this many more states than the hypothesis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extra_states: Option<usize>,
    /// Adds the random lassos of a PAC bound with this error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Fraction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<Fraction>,
    /// Adds every lasso of up to this many letters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exhaustive: Option<u16>,
}

impl Testing {
    pub fn pac(self) -> Option<Pac> {
        let confidence = self.confidence.map_or(Pac::DEFAULT_CONFIDENCE, f64::from);
        Pac::new(self.error?.into(), confidence).ok()
    }

    /// Whether it asks for a guarantee about lassos.
    pub fn has_guarantee(self) -> bool {
        self.error.is_some() || self.exhaustive.is_some()
    }
}

/// A number above 0 and below 1, kept as its bits so that methods can be compared and hashed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Fraction(u64);

impl TryFrom<f64> for Fraction {
    type Error = &'static str;

    fn try_from(value: f64) -> Result<Self, Self::Error> {
        let is_fraction = 0.0 < value && value < 1.0;
        is_fraction.then_some(Self(value.to_bits())).ok_or("expected a number above 0 and below 1")
    }
}

impl From<Fraction> for f64 {
    fn from(fraction: Fraction) -> Self {
        Self::from_bits(fraction.0)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f64::from(*self).fmt(f)
    }
}

impl Equivalence {
    pub fn testing(self) -> Option<Testing> {
        if let Self::Testing(testing) = self { Some(testing) } else { None }
    }

    /// With the number of tests spelled out. For a model it would depend on the hypothesis.
    pub fn for_languages(self) -> Self {
        let tests = self.testing().and_then(|t| t.tests).or(Some(LearnOptions::DEFAULT_TESTS));
        self.testing().map_or(self, |testing| Self::Testing(Testing { tests, ..testing }))
    }
}

impl Serialize for Equivalence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.testing().filter(|&testing| testing != Testing::default()) {
            Some(testing) => testing.serialize(serializer),
            None => serializer.collect_str(self),
        }
    }
}

impl fmt::Display for Equivalence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Auto => f.write_str("auto"),
            Self::Exact => f.write_str("exact"),
            Self::Testing(testing @ Testing { tests, extra_states, exhaustive, .. }) => {
                match tests {
                    Some(tests) => write!(f, "{tests} tests")?,
                    None => f.write_str("testing")?,
                }
                if let Some(letters) = exhaustive {
                    write!(f, "+all up to {letters}")?;
                }
                if let Some(Pac { error, confidence, .. }) = testing.pac() {
                    write!(f, "+PAC({error}, {confidence})")?;
                }
                extra_states.map_or(Ok(()), |extra| write!(f, "+{}", counted(extra, "extra state")))
            }
        }
    }
}
