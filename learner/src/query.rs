//! What a learner can ask.

use crate::choices::named_choices;
use serde::{Deserialize, Serialize};
use std::fmt;
use vigor_automata::{Alphabet, Lasso, Letter, RankedDpa};

/// A question about the target language.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Query<'a> {
    /// The rank Ω(spoke, infix). The answer is an [`Answer::Rank`](crate::Answer::Rank).
    InfixRank {
        /// What precedes the infix.
        spoke: &'a [Letter],
        /// The infix, which may be empty.
        infix: &'a [Letter],
    },
    /// The length of a word's predominant suffix. The answer is an [`Answer::Length`](crate::Answer::Length).
    PredominantSuffix {
        /// The word, which is never empty.
        word: &'a [Letter],
    },
    /// Whether the same infinite words complete both into the language. The answer is an
    /// [`Answer::Bool`](crate::Answer::Bool).
    Congruent {
        /// One word.
        left: &'a [Letter],
        /// The other.
        right: &'a [Letter],
    },
    /// Whether spoke · period^ω is in the language. The answer is an [`Answer::Bool`](crate::Answer::Bool).
    Member {
        /// What is read once.
        spoke: &'a [Letter],
        /// What repeats, which is never empty.
        period: &'a [Letter],
    },
    /// Whether a hypothesis accepts exactly the language, whatever its ranks. The answer is
    /// `Answer::Bool(true)` or an [`Answer::Counterexample`](crate::Answer::Counterexample).
    Equivalent {
        /// The hypothesis, over the teacher's alphabet.
        hypothesis: &'a RankedDpa,
    },
}

impl Query<'_> {
    /// Which kind it is.
    #[inline]
    pub fn kind(&self) -> QueryKind {
        match self {
            Self::InfixRank { .. } => QueryKind::InfixRank,
            Self::PredominantSuffix { .. } => QueryKind::PredominantSuffix,
            Self::Congruent { .. } => QueryKind::Congruent,
            Self::Member { .. } => QueryKind::Member,
            Self::Equivalent { .. } => QueryKind::Equivalent,
        }
    }

    /// Its words, in order. One that it lacks is empty.
    #[inline]
    pub fn words(&self) -> [&[Letter]; 2] {
        match *self {
            Self::InfixRank { spoke: first, infix: second }
            | Self::Congruent { left: first, right: second }
            | Self::Member { spoke: first, period: second } => [first, second],
            Self::PredominantSuffix { word } => [word, &[]],
            Self::Equivalent { .. } => [&[], &[]],
        }
    }

    /// The query on one line, for messages and logs.
    pub fn describe(&self, alphabet: &Alphabet) -> String {
        let (kind, [first, second]) = (self.kind(), self.words());
        match *self {
            Self::Member { spoke, period } if !period.is_empty() => {
                format!("{kind}({})", alphabet.spell_lasso(&Lasso::new(spoke, period)))
            }
            Self::PredominantSuffix { word } => format!("{kind}({})", alphabet.spell(word)),
            Self::Equivalent { hypothesis } => {
                format!("{kind}(a hypothesis of size {})", hypothesis.state_count())
            }
            _ => format!("{kind}({}, {})", alphabet.spell(first), alphabet.spell(second)),
        }
    }

    /// The same, cut short if it would fill the screen.
    pub fn describe_briefly(&self, alphabet: &Alphabet) -> String {
        const MOST_CHARACTERS: usize = 400;
        let text = self.describe(alphabet);
        match text.char_indices().nth(MOST_CHARACTERS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }
}

/// A query about words that owns them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Question {
    kind: QueryKind,
    words: [Box<[Letter]>; 2],
}

impl Question {
    /// The question of this kind, which is not `Equivalent`, about these words.
    pub fn new(kind: QueryKind, words: [&[Letter]; 2]) -> Self {
        Self { kind, words: words.map(Box::from) }
    }

    /// The query that asks it.
    pub fn query(&self) -> Query<'_> {
        let [first, second] = &self.words;
        match self.kind {
            QueryKind::InfixRank => Query::InfixRank { spoke: first, infix: second },
            QueryKind::PredominantSuffix => Query::PredominantSuffix { word: first },
            QueryKind::Congruent => Query::Congruent { left: first, right: second },
            _ => Query::Member { spoke: first, period: second },
        }
    }
}

impl From<&Query<'_>> for Question {
    fn from(query: &Query) -> Self {
        Self::new(query.kind(), query.words())
    }
}

/// The kinds of [`Query`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum QueryKind {
    /// [`Query::InfixRank`].
    InfixRank,
    /// [`Query::PredominantSuffix`].
    PredominantSuffix,
    /// [`Query::Congruent`].
    Congruent,
    /// [`Query::Member`].
    Member,
    /// [`Query::Equivalent`].
    Equivalent,
}

named_choices!(QueryKind, "kind of query": InfixRank "infix_rank", PredominantSuffix "predominant_suffix",
    Congruent "congruent", Member "member", Equivalent "equivalent");

/// The kinds of query that a teacher answers.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Offers(u32);

impl Offers {
    /// Exactly these kinds.
    pub fn of(kinds: impl IntoIterator<Item = QueryKind>) -> Self {
        Self(kinds.into_iter().fold(0, |bits, kind| bits | 1 << kind as u32))
    }

    /// Whether this kind is answered.
    #[inline]
    pub fn has(self, kind: QueryKind) -> bool {
        self.0 & 1 << kind as u32 != 0
    }

    /// The kinds, in order.
    pub fn kinds(self) -> impl Iterator<Item = QueryKind> {
        QueryKind::ALL.iter().copied().filter(move |&kind| self.has(kind))
    }
}

impl fmt::Debug for Offers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.kinds()).finish()
    }
}
