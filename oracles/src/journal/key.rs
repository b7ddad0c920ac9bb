//! The questions of a journal, and its lines as they are read.

use crate::protocol::{self, Codec, Message, Request};
use vigor_automata::{Alphabet, Dpa, Lasso, Result, State};
use vigor_learner::{Answer, Query, QueryKind, Question};

/// A question, however it was spelled.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Words(Question),
    Hypothesis { targets: Box<[State]>, priorities: Box<[u32]> },
}

impl Key {
    pub fn of(query: &Query) -> Self {
        match *query {
            Query::Equivalent { hypothesis } => Self::of_dpa(&hypothesis.to_dpa()),
            Query::Member { spoke, period: period @ [_, ..] } => {
                Self::Words(member(&Lasso::new(spoke, period)))
            }
            _ => Self::Words(query.into()),
        }
    }

    fn of_dpa(dpa: &Dpa) -> Self {
        Self::Hypothesis {
            targets: vigor_automata::dpa::table(dpa).targets().into(),
            priorities: vigor_automata::dpa::priorities(dpa).into(),
        }
    }

    pub fn describe(&self, alphabet: &Alphabet) -> String {
        match self {
            Self::Words(question) => question.query().describe_briefly(alphabet),
            Self::Hypothesis { .. } => "equivalent(a hypothesis)".to_owned(),
        }
    }
}

/// The membership question about a word, in its shortest spelling.
pub(super) fn member(word: &Lasso) -> Question {
    let word = word.shortest();
    Question::new(QueryKind::Member, [word.spoke(), word.period()])
}

/// A line after the header.
pub(super) struct Line {
    pub key: Key,
    /// What an equivalence query was about.
    pub hypothesis: Option<Dpa>,
    pub answer: Answer,
    /// Whether it takes the answer back.
    pub is_retraction: bool,
    /// It is false for a person's approval.
    pub is_exact: bool,
}

impl Line {
    pub fn parse(codec: &Codec, line: &[u8]) -> Result<Self> {
        let message: Message = protocol::parse(line)?;
        let (key, answer, hypothesis) = match codec.request(&message)? {
            Request::Words(question) => {
                let query = question.query();
                let answer = codec.answer(&message, query.kind(), query.words()[0].len())?;
                (Key::of(&query), answer, None)
            }
            Request::Equivalent(dpa) => {
                (Key::of_dpa(&dpa), codec.answer(&message, QueryKind::Equivalent, 0)?, Some(dpa))
            }
        };
        let (is_retraction, is_exact) =
            (message.retracted == Some(true), message.exact != Some(false));
        Ok(Self { key, hypothesis, answer, is_retraction, is_exact })
    }
}
