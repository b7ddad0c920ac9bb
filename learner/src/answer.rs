//! What a teacher answers, and the checks that any answer must pass.

use crate::Query;
use vigor_automata::{Alphabet, Error, Lasso, Rank, Result};

/// The highest rank that a teacher outside this process may give. Work and memory grow with the
/// ranks, and a language needs a DPA with at least as many edges to have such a rank.
const MAX_RANK: u32 = 10_000;
/// The longest counterexample from such a teacher. Learners unroll it 16 times and more.
const MAX_COUNTEREXAMPLE: usize = 100_000;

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

    /// Fails unless it has the shape that `query` calls for. An answer from `outside` this process
    /// must also keep to the bounds, since its numbers decide how much memory is taken.
    #[inline]
    pub(crate) fn check(&self, query: &Query, alphabet: &Alphabet, outside: bool) -> Result<()> {
        let refuse = |answer: String, help: String| {
            let question = query.describe_briefly(alphabet);
            let cause = format!("this answer does not fit its query: {question} = {answer}");
            Err(Error::teacher(cause).with_help(help))
        };
        match (query, self) {
            (Query::InfixRank { .. }, Self::Rank(rank))
                if outside && rank.level() > Some(MAX_RANK) =>
            {
                let help =
                    "count ranks from 0 with no gaps, and answer \"inf\" for an infinite one";
                refuse(rank.to_string(), format!("a rank is at most {MAX_RANK}; {help}"))
            }
            (Query::PredominantSuffix { word }, Self::Length(n))
                if !(1..=word.len()).contains(n) =>
            {
                refuse(n.to_string(), format!("a suffix has from 1 to {} letters", word.len()))
            }
            (Query::Equivalent { .. }, Self::Counterexample(word)) => {
                let length = word.letter_count();
                let shown = || format!("a counterexample of {length} letters");
                if outside && length > MAX_COUNTEREXAMPLE {
                    return refuse(shown(), format!("give one of at most {MAX_COUNTEREXAMPLE}"));
                }
                match word.letters().take(length).all(|letter| letter.index() < alphabet.len()) {
                    true => Ok(()),
                    false => refuse(shown(), "use only the teacher's own letters".to_owned()),
                }
            }
            (Query::InfixRank { .. }, Self::Rank(_))
            | (Query::PredominantSuffix { .. }, Self::Length(_))
            | (Query::Congruent { .. } | Query::Member { .. }, Self::Bool(_))
            | (Query::Equivalent { .. }, Self::Bool(true)) => Ok(()),
            _ => {
                refuse(format!("{self:?}"), "`Query` says which answer each kind takes".to_owned())
            }
        }
    }
}
