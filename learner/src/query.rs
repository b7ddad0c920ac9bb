//! What a learner can ask, and what a teacher answers.

use serde::{Deserialize, Serialize};
use std::fmt;
use vigor_automata::{Alphabet, Error, Lasso, Letter, Rank, RankedDpa, did_you_mean};

/// A question about the target language.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Query<'a> {
    /// The rank Ω(spoke, infix). The answer is an [`Answer::Rank`].
    InfixRank {
        /// What precedes the infix.
        spoke: &'a [Letter],
        /// The infix, which may be empty.
        infix: &'a [Letter],
    },
    /// The length of a word's predominant suffix. The answer is an [`Answer::Length`].
    PredominantSuffix {
        /// The word, which is never empty.
        word: &'a [Letter],
    },
    /// Whether the same infinite words complete both into the language. The answer is an
    /// [`Answer::Bool`].
    Congruent {
        /// One word.
        left: &'a [Letter],
        /// The other.
        right: &'a [Letter],
    },
    /// Whether spoke · period^ω is in the language. The answer is an [`Answer::Bool`].
    Member {
        /// What is read once.
        spoke: &'a [Letter],
        /// What repeats, which is never empty.
        period: &'a [Letter],
    },
    /// Whether a hypothesis accepts exactly the language, whatever its ranks. The answer is
    /// `Answer::Bool(true)` or an [`Answer::Counterexample`].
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
    #[doc(hidden)]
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
}

/// A teacher's answer to a [`Query`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// An infix rank.
    Rank(Rank),
    /// The length of a predominant suffix.
    Length(usize),
    /// Yes or no.
    Bool(bool),
    /// A word that the hypothesis misjudges.
    Counterexample(Lasso),
}

impl Answer {
    /// The answer on one line, for messages and logs.
    pub fn describe(&self, alphabet: &Alphabet) -> String {
        match self {
            Self::Rank(rank) => rank.to_string(),
            Self::Length(length) => length.to_string(),
            Self::Bool(answer) => answer.to_string(),
            Self::Counterexample(word) => format!("false, see {}", alphabet.spell_lasso(word)),
        }
    }

    /// Whether it has the shape that `query` calls for, over an alphabet of this many `letters`.
    #[doc(hidden)]
    #[inline]
    pub fn fits(&self, query: &Query, letters: usize) -> bool {
        match (query, self) {
            (Query::PredominantSuffix { word }, Self::Length(n)) => (1..=word.len()).contains(n),
            (Query::Equivalent { .. }, Self::Counterexample(word)) => {
                word.spoke().iter().chain(word.period()).all(|letter| letter.index() < letters)
            }
            (Query::InfixRank { .. }, Self::Rank(_))
            | (Query::Congruent { .. } | Query::Member { .. }, Self::Bool(_))
            | (Query::Equivalent { .. }, Self::Bool(true)) => true,
            _ => false,
        }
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

/// Gives an enum `ALL`, `name`, `Display` and `FromStr`.
macro_rules! named_choices {
    ($type:ident, $what:literal: $($variant:ident $name:literal),+) => {
        impl $type {
            /// All of them.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in flags, config files and JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = vigor_automata::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|choice| choice.name() == name).ok_or_else(|| {
                    $crate::query::unknown_choice($what, name, &[$($name),+])
                })
            }
        }
    };
}
pub(crate) use named_choices;

pub(crate) fn unknown_choice(what: &str, name: &str, known: &[&str]) -> Error {
    Error::input(format!("unknown {what} `{name}`")).with_help(did_you_mean(name, known))
}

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
