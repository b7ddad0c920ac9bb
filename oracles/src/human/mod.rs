//! A person as the teacher.

mod approved;
mod console;
mod judge;
mod person;
mod words;

use crate::{Journal, Restricted};
use approved::Approved;
use person::{Person, Shared};
use std::path::Path;
use vigor_automata::{Alphabet, Error, Result};
use vigor_learner::{
    Answer, AnswerLog, Chain, Counterexample, EquivalenceOracle, ExactEquivalence, Examples,
    LearnError, LearnOptions, Learned, LogEntry, Offers, Query, QueryKind, Session,
};

/// The dialogue with a person at the terminal: what they are asked, and where the answers are kept.
///
/// ```no_run
/// # use vigor_automata::Alphabet;
/// # use vigor_learner::LearnOptions;
/// # use vigor_oracles::human::Interview;
/// let letters = Alphabet::named(["request", "grant", "idle"])?;
/// let interview = Interview::new(&letters, "answers.jsonl".as_ref());
/// let (learned, answers) = interview.learn(&LearnOptions::default())?;
/// println!("{} states from {answers} answers", learned.automaton.state_count());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Interview<'a> {
    /// The letters.
    pub alphabet: &'a Alphabet,
    /// The journal, from which an earlier interview is resumed.
    pub journal: &'a Path,
    /// Whether to ask for infix ranks instead of yes and no.
    pub expert: bool,
    /// The kinds of query that may be asked.
    pub allowed: Offers,
    /// Verdicts that are known beforehand, and are not asked.
    pub examples: Option<&'a Examples>,
}

impl<'a> Interview<'a> {
    /// An interview that asks for yes and no, and for a judgement of each guess.
    pub fn new(alphabet: &'a Alphabet, journal: &'a Path) -> Self {
        let allowed = Offers::of(QueryKind::ALL.iter().copied());
        Self { alphabet, journal, expert: false, allowed, examples: None }
    }

    /// Learns from the person at standard input, and returns also how many answers they have
    /// given, in all sittings. If they leave, the error is of the kind `Stopped`.
    ///
    /// Whatever the options say, a person is asked nothing twice.
    pub fn learn(&self, options: &LearnOptions) -> Result<(Learned, usize), LearnError> {
        let mut options = options.clone();
        (options.confirm, options.votes, options.recheck) = (false, 1, None);
        options.trust_journal = true;
        let shared = Shared::new(Journal::open_for(self.journal, self.alphabet, false)?);
        let person = Person::greet(self.alphabet, self.expert, options.seed, &shared);
        let person = Restricted::new(person, self.allowed);
        if let Some(approved) = Approved::at_end_of(&shared.journal.borrow(), self, &options) {
            let mut learned = Session::with_learner(person, approved, &options).finish()?;
            let answers = shared.journal.borrow().answer_count();
            learned.stats.journal_hits = answers as u64;
            return Ok((learned, answers));
        }
        let session = Session::new(person, &options)?.with_journal(&shared)?;
        let mut session = self.examples.into_iter().try_fold(session, Session::with_examples)?;
        // Learners are deterministic, so after an undo a new one reaches the same question.
        loop {
            let outcome = match self.allowed.has(QueryKind::Equivalent) {
                true => session.run(Chain(EarlierVerdicts(&shared), ExactEquivalence)),
                false => session.learn(),
            };
            if !shared.undone.take() {
                return Ok((outcome?, shared.journal.borrow().answer_count()));
            }
            shared.hypothesis.take();
            session.restart();
        }
    }
}

/// Refutes a hypothesis unasked if the person has already judged a word otherwise. It also keeps
/// the hypothesis for `show`.
struct EarlierVerdicts<'a>(&'a Shared);

impl EquivalenceOracle<Session<'_>> for EarlierVerdicts<'_> {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        let hypothesis = session.hypothesis()?;
        self.0.hypothesis.replace(Some(hypothesis.clone()));
        // The oldest, so that a replay takes the same turn as the first time.
        let mut verdicts = self.0.entries().into_iter().filter_map(|e| approved::verdict(&e));
        let misjudged = verdicts.find(|(word, accepted)| hypothesis.accepts(word) != *accepted);
        Ok(misjudged.map(|(word, _)| word.into()))
    }
}

/// The session shares the journal with the dialogue, which adds verdicts that no learner asked for.
impl AnswerLog for &Shared {
    fn answer(&self, query: &Query) -> Option<Answer> {
        self.journal.borrow().answer(query)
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
