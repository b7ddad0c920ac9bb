//! An interview that is over.
//!
//! Releases differ in the questions that they ask, so replaying a journal may not lead to the guess
//! that the person approved. That guess is in the journal, and is taken from there.

use super::Interview;
use crate::Journal;
use vigor_automata::{Dpa, Error, Lasso, RankedDpa, Result};
use vigor_learner::{
    Algorithm, Answer, AnswerLog, LearnOptions, Learner, LogEntry, Queries, Query,
};

/// The learner whose one hypothesis is the approved guess.
pub(super) struct Approved {
    guess: Dpa,
    algorithm: Algorithm,
}

impl Approved {
    /// The approval that ends `journal`, unless a verdict there or an example speaks against it.
    pub fn at_end_of(
        journal: &Journal,
        interview: &Interview,
        options: &LearnOptions,
    ) -> Option<Self> {
        let mut entries = journal.entries();
        let LogEntry::Approval(guess) = entries.pop()? else { return None };
        let fits = |word: &Lasso, accepted| guess.accepts(word) == accepted;
        let mut examples = interview.examples.iter().flat_map(|examples| examples.iter());
        let stands = entries.iter().filter_map(verdict).all(|(word, good)| fits(&word, good))
            && examples.all(|(word, good)| fits(word, good));
        let default = if interview.expert { Algorithm::Family } else { Algorithm::Membership };
        stands.then(|| Self { guess, algorithm: options.algorithm.unwrap_or(default) })
    }
}

/// The word that an entry judges, and whether it is acceptable.
pub(super) fn verdict(entry: &LogEntry) -> Option<(Lasso, bool)> {
    let LogEntry::Words(question, Answer::Bool(accepted)) = entry else { return None };
    let Query::Member { spoke, period } = question.query() else { return None };
    Some((Lasso::new(spoke, period), *accepted))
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
