//! All that a person has said, and what follows from it.

use crate::Journal;
use std::cell::RefCell;
use vigor_automata::{Dpa, Error, Lasso, Letter, Rank, Result, State};
use vigor_learner::{Answer, AnswerLog, Examples, LogEntry, Query, QueryKind, Question};

/// One answer, with the number under which the person gave it.
pub(super) struct Said {
    pub number: usize,
    pub question: Question,
    pub answer: Answer,
}

impl Said {
    /// The run that it judges, and whether that is acceptable.
    pub fn verdict(&self) -> Option<(Lasso, bool)> {
        let Query::Member { spoke, period } = self.question.query() else { return None };
        Some((Lasso::new(spoke, period), self.answer == Answer::Bool(true)))
    }

    /// The start that it calls good or bad. That is a negative infix rank after the empty history.
    pub fn start(&self) -> Option<Start<'_>> {
        match (self.question.query(), &self.answer) {
            (Query::InfixRank { spoke: [], infix }, &Answer::Rank(rank)) if rank.is_negative() => {
                Some(Start { steps: infix, is_good: rank == Rank::UNIVERSAL })
            }
            _ => None,
        }
    }
}

/// Some first steps that settle the verdict.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    pub steps: &'a [Letter],
    pub is_good: bool,
}

impl Start<'_> {
    pub fn query(&self) -> Query<'_> {
        Query::InfixRank { spoke: &[], infix: self.steps }
    }

    /// The answer to a query about words that begin with these steps.
    pub fn implies(&self, query: &Query) -> Option<Answer> {
        let [first, second] = query.words();
        let (rounds, answer) = match query.kind() {
            QueryKind::Member => (self.steps.len(), Answer::Bool(self.is_good)),
            QueryKind::InfixRank if self.is_good => (1, Answer::Rank(Rank::UNIVERSAL)),
            QueryKind::InfixRank => (1, Answer::Rank(Rank::EMPTY)),
            _ => return None,
        };
        let letters = first.iter().chain(std::iter::repeat_n(second, rounds).flatten());
        letters.take(self.steps.len()).eq(self.steps).then_some(answer)
    }

    /// A run with this start that `guess` misjudges.
    fn refutation(&self, guess: &Dpa) -> Option<Lasso> {
        let after = self.steps.iter().fold(Dpa::START, |state, &step| guess.step(state, step).0);
        let states: Vec<_> = [after].into_iter().chain(State::range(guess.state_count())).collect();
        // State 0 is a copy of `after`, so each edge leads one further and flips the verdict if need be.
        let edge = |state: usize, letter| {
            let (target, priority) = guess.step(states[state], letter);
            (target.index() + 1, priority + u32::from(self.is_good))
        };
        let rest =
            Dpa::from_fn(guess.alphabet().clone(), states.len(), edge).ok()?.accepted_word()?;
        Some(Lasso::new([self.steps, rest.spoke()].concat(), rest.period()).shortest())
    }
}

pub(super) fn member(word: &Lasso) -> Query<'_> {
    Query::Member { spoke: word.spoke(), period: word.period() }
}

/// The journal and the examples. The session shares them with the dialogue, which adds and changes
/// answers that no learner asked for.
pub(super) struct Answers<'a> {
    pub journal: RefCell<Journal>,
    pub examples: Option<&'a Examples>,
}

impl Answers<'_> {
    pub fn history(&self) -> Vec<Said> {
        let words = self.journal.borrow().entries().into_iter().filter_map(|entry| match entry {
            LogEntry::Words(question, answer) => Some((question, answer)),
            _ => None,
        });
        (1..)
            .zip(words)
            .map(|(number, (question, answer))| Said { number, question, answer })
            .collect()
    }

    pub fn examples(&self) -> impl Iterator<Item = (&Lasso, bool)> {
        self.examples.iter().flat_map(|examples| examples.iter())
    }

    /// The examples, and then the runs that the person has judged.
    pub fn verdicts(&self) -> Vec<(Lasso, bool)> {
        let examples = self.examples().map(|(word, accepted)| (word.clone(), accepted));
        examples.chain(self.history().iter().filter_map(Said::verdict)).collect()
    }

    /// The answer that settles a query: a start that covers it, or else its own.
    pub fn source(&self, query: &Query) -> Option<Said> {
        let rank = |said: &Said| match said.start().and_then(|start| start.implies(query)) {
            Some(_) if said.question.query() != *query => Some(0),
            _ => (said.question.query() == *query).then_some(1),
        };
        let settling = self.history().into_iter().filter_map(|said| Some((rank(&said)?, said)));
        settling.min_by_key(|(rank, _)| *rank).map(|(_, said)| said)
    }

    /// Whether a run in its shortest spelling needs no question.
    pub fn is_settled(&self, word: &Lasso) -> bool {
        AnswerLog::answer(&self, &member(word)).is_some()
            || self.examples().any(|(known, _)| known == word)
    }

    /// Whether the person has judged a run twice.
    pub fn is_repeated(&self, word: &Lasso) -> bool {
        self.journal.borrow().is_repeated(&member(word))
    }

    /// A run on which `guess` goes against what is known. It is the oldest, so that a replay takes
    /// the same turn as the first time.
    pub fn refutation(&self, guess: &Dpa) -> Option<Lasso> {
        let misjudged =
            self.verdicts().into_iter().find(|(word, good)| guess.accepts(word) != *good);
        let by_start = || self.history().iter().find_map(|said| said.start()?.refutation(guess));
        misjudged.map(|(word, _)| word).or_else(by_start)
    }

    /// Changes the journal, and waits until that is on disk.
    pub fn write(&self, change: impl FnOnce(&mut Journal) -> Result<()>) -> Result<()> {
        let mut journal = self.journal.borrow_mut();
        change(&mut journal).and_then(|()| journal.sync())
    }
}

impl AnswerLog for &Answers<'_> {
    fn answer(&self, query: &Query) -> Option<Answer> {
        // An approval that still stands has ended the interview before it began.
        if query.kind() == QueryKind::Equivalent {
            return None;
        }
        let own = self.journal.borrow().answer(query);
        own.or_else(|| self.history().iter().find_map(|said| said.start()?.implies(query)))
    }

    fn record(&mut self, query: &Query, answer: &Answer) -> Result<()> {
        match answer {
            // It is on record as a verdict on its word, which one undo removes.
            Answer::Counterexample(_) => Ok(()),
            _ => self.journal.borrow_mut().record(query, answer),
        }
    }

    fn sync(&mut self) -> Result<()> {
        self.journal.borrow_mut().sync()
    }

    fn entries(&self) -> Vec<LogEntry> {
        self.journal.borrow().entries()
    }

    fn locate(&self, query: &Query, error: Error) -> Error {
        self.journal.borrow().locate(query, error)
    }
}
