//! An interview that is over.
//!
//! Releases differ in the questions that they ask, so replaying a journal may not lead to the guess
//! that the person approved. That guess is in the journal, and is taken from there.

use super::answers::Answers;
use vigor_automata::{Dpa, Error, Lasso, RankedDpa, Result};
use vigor_learner::{Algorithm, AnswerLog, Learner, LogEntry, Queries};

/// The learner whose one hypothesis is the approved guess.
pub(super) struct Approved {
    guess: Dpa,
    algorithm: Algorithm,
}

impl Approved {
    /// The approval that ends the journal, unless an answer or an example speaks against it.
    pub fn at_end_of(answers: &Answers, algorithm: Algorithm) -> Option<Self> {
        let LogEntry::Approval(guess) = answers.entries().pop()? else { return None };
        answers.refutation(&guess).is_none().then_some(Self { guess, algorithm })
    }
}

impl Learner for Approved {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        self.guess.to_ranked(&queries.options().limits)
    }

    fn refine(&mut self, _: &mut Queries, _: &Lasso) -> Result<()> {
        Err(Error::contradiction("a word speaks against the approved guess"))
    }

    fn restart(&mut self) {}

    fn algorithm(&self) -> Algorithm {
        self.algorithm
    }
}
