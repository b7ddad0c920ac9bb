//! What a session needs of a journal. The file itself is the business of the `oracles` crate.

use crate::{Answer, Query, Question};
use vigor_automata::{Dpa, Error, Result};

/// Answers that outlast a run. A `Journal` keeps them in a file.
pub trait AnswerLog {
    /// The answer on record for this question, however it is spelled.
    fn answer(&self, query: &Query) -> Option<Answer>;

    /// Puts an answer on record, in place of any other to the same question.
    fn record(&mut self, query: &Query, answer: &Answer) -> Result<()>;

    /// Makes sure that what is on record survives a crash.
    fn sync(&mut self) -> Result<()>;

    /// All that is on record, oldest first.
    fn entries(&self) -> Vec<LogEntry>;

    /// Gives `error` the place where the answer to `query` is on record.
    fn locate(&self, query: &Query, error: Error) -> Error;
}

/// What one answer on record says about the language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LogEntry {
    /// The answer to a question about words.
    Words(Question, Answer),
    /// The verdict that a counterexample implies, as the answer to a membership question.
    Counterexample(Question, Answer),
    /// This DPA has the language.
    Approval(Dpa),
}
