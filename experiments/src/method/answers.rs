//! Which queries a teacher may answer.

use serde::{Deserialize, Serialize};
use std::fmt;
use vigor_learner::{Offers, QueryKind};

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
