//! The settings that an experiment compares.

use serde::{Deserialize, Serialize, Serializer, ser::SerializeMap};
use std::fmt;
use vigor_learner::{Algorithm, CounterexampleHandling, Offers, QueryKind};

/// How hypotheses are checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Equivalence {
    /// By the teacher if it can, else by testing.
    #[default]
    Auto,
    Exact,
    /// By this many tests.
    Testing(u64),
}

impl Serialize for Equivalence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self::Testing(tests) = self else { return serializer.collect_str(self) };
        let mut map = serializer.serialize_map(Some(1))?;
        map.serialize_entry("tests", tests)?;
        map.end()
    }
}

impl fmt::Display for Equivalence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Exact => f.write_str("exact"),
            Self::Testing(tests) => write!(f, "{tests} tests"),
        }
    }
}

/// The kinds of query that a teacher may answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<QueryKind>", into = "Vec<QueryKind>")]
pub struct Answers(pub Offers);

impl Answers {
    pub fn all() -> Self {
        QueryKind::ALL.to_vec().into()
    }
}

impl From<Vec<QueryKind>> for Answers {
    fn from(kinds: Vec<QueryKind>) -> Self {
        Self(Offers::of(kinds))
    }
}

impl From<Answers> for Vec<QueryKind> {
    fn from(answers: Answers) -> Self {
        answers.0.kinds().collect()
    }
}

impl fmt::Display for Answers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::all() {
            return f.write_str("all");
        }
        f.write_str(&self.0.kinds().map(QueryKind::name).collect::<Vec<_>>().join("+"))
    }
}

/// One choice of each setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Method {
    pub algorithm: Algorithm,
    pub counterexamples: CounterexampleHandling,
    pub equivalence: Equivalence,
    pub answers: Answers,
}

impl Method {
    /// The queries that may reach the teacher.
    pub fn allowed(&self) -> Offers {
        let testing = matches!(self.equivalence, Equivalence::Testing(_));
        Offers::of(self.answers.0.kinds().filter(|&kind| !testing || kind != QueryKind::Equivalent))
    }

    /// Why it cannot work with a teacher that `offers` these queries, if it cannot.
    pub fn obstacle(&self, offers: Offers) -> Option<String> {
        let lacks = |kind| !offers.has(kind) || !self.answers.0.has(kind);
        let needed = self.algorithm.needs();
        if lacks(needed) {
            return Some(format!("`{}` needs `{needed}` queries", self.algorithm));
        }
        (self.equivalence == Equivalence::Exact && lacks(QueryKind::Equivalent))
            .then(|| "exact equivalence needs `equivalent` queries".to_owned())
    }

    pub fn setting(&self, axis: Axis) -> String {
        match axis {
            Axis::Algorithm => self.algorithm.to_string(),
            Axis::Counterexamples => self.counterexamples.to_string(),
            Axis::Equivalence => self.equivalence.to_string(),
            Axis::Answers => self.answers.to_string(),
        }
    }

    /// Its settings along these axes, as a legend shows them.
    pub fn label(&self, axes: &[Axis]) -> String {
        let part = |&axis: &Axis| match (axis, self.setting(axis)) {
            (Axis::Answers, all) if all == "all" => "all queries".to_owned(),
            (_, setting) => setting,
        };
        axes.iter().map(part).collect::<Vec<_>>().join(", ")
    }
}

/// One of a method's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Algorithm,
    Counterexamples,
    Equivalence,
    Answers,
}

impl Axis {
    pub const ALL: [Self; 4] =
        [Self::Algorithm, Self::Counterexamples, Self::Equivalence, Self::Answers];

    pub fn name(self) -> &'static str {
        ["algorithm", "counterexamples", "equivalence", "answers"][self as usize]
    }

    /// The algorithm, and each other setting in which these methods differ.
    pub fn telling_apart(methods: &[Method]) -> Vec<Self> {
        let varies =
            |axis| methods.windows(2).any(|two| two[0].setting(axis) != two[1].setting(axis));
        Self::ALL.into_iter().filter(|&axis| axis == Self::Algorithm || varies(axis)).collect()
    }
}
