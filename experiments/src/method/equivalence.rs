//! How hypotheses are checked.

use crate::text::counted;
use serde::{Deserialize, Serialize, Serializer};
use std::fmt;
use vigor_learner::LearnOptions;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Equivalence {
    /// By the teacher if it can, else by testing.
    #[default]
    Auto,
    Exact,
    Testing(Testing),
}

/// How much is tested. What is not set is as the learner has it by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Testing {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tests: Option<u64>,
    /// Adds a suite that is complete for systems with this many more states than the hypothesis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extra_states: Option<usize>,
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
            Self::Testing(Testing { tests, extra_states }) => {
                match tests {
                    Some(tests) => write!(f, "{tests} tests")?,
                    None => f.write_str("testing")?,
                }
                extra_states.map_or(Ok(()), |extra| write!(f, "+{}", counted(extra, "extra state")))
            }
        }
    }
}
