//! A person as the teacher.

mod amend;
mod answers;
mod approved;
mod console;
mod judge;
mod person;
mod rivals;
mod simplest;
mod words;

use crate::{Journal, Restricted};
use answers::Answers;
use approved::Approved;
use person::Person;
use simplest::Simplest;
use std::path::Path;
use vigor_automata::{Alphabet, Result};
use vigor_learner::{
    Algorithm, Chain, Counterexample, EquivalenceOracle, ExactEquivalence, Examples, LearnError,
    LearnOptions, Learned, Offers, QueryKind, Session, Teacher,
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
    /// Whether to go on although the journal ends with an accepted guess.
    pub reopen: bool,
}

impl<'a> Interview<'a> {
    /// An interview that asks for yes and no, and for a judgement of each guess.
    pub fn new(alphabet: &'a Alphabet, journal: &'a Path) -> Self {
        let allowed = Offers::of(QueryKind::ALL.iter().copied());
        Self { alphabet, journal, expert: false, allowed, examples: None, reopen: false }
    }

    /// Learns from the person at standard input, and returns also how many answers they have
    /// given, in all sittings. If they leave, the error is of the kind `Stopped`.
    ///
    /// Whatever the options say, a person is asked again only about an answer that looks like a slip.
    pub fn learn(&self, options: &LearnOptions) -> Result<(Learned, usize), LearnError> {
        let mut options = options.clone();
        (options.confirm, options.votes, options.recheck) = (false, 1, None);
        options.trust_journal = true;
        let journal = Journal::open_for(self.journal, self.alphabet, false)?;
        let earlier = journal.answer_count() as u64;
        let answers = Answers { journal: journal.into(), examples: self.examples };
        let person = Person::greet(self.alphabet, self.expert, options.seed, &answers);
        let mut learned = self.talk_to(&person, &options)?;
        learned.stats.journal_hits = earlier;
        Ok((learned, answers.journal.borrow().answer_count()))
    }

    fn talk_to<'p>(
        &self,
        person: &'p Person<'p>,
        options: &LearnOptions,
    ) -> Result<Learned, LearnError> {
        let teacher = Restricted::new(person, self.allowed);
        let default = if self.expert { Algorithm::Family } else { Algorithm::Membership };
        let approved = Approved::at_end_of(person.answers, options.algorithm.unwrap_or(default));
        if let Some(approved) = approved.filter(|_| !self.reopen) {
            return Ok(Session::with_learner(teacher, approved, options).finish()?);
        }
        let [has_verdicts, judges] =
            [QueryKind::Member, QueryKind::Equivalent].map(|kind| teacher.offers().has(kind));
        let session = match has_verdicts && judges && options.algorithm.is_none() {
            true => Session::with_learner(teacher, Simplest::new(person), options),
            false => Session::new(teacher, options)?,
        };
        let session = session.with_journal(person.answers)?;
        let mut session = self.examples.into_iter().try_fold(session, Session::with_examples)?;
        // Learners are deterministic, so after an undo a new one reaches the same question.
        loop {
            let outcome = match judges {
                true => session.run(Chain(EarlierAnswers(person), ExactEquivalence)),
                false => session.learn(),
            };
            if !person.has_amended.take() {
                return outcome;
            }
            person.guess.take();
            session.restart();
        }
    }
}

/// Refutes a hypothesis unasked if the person has already said otherwise. It also keeps the
/// hypothesis for `show`.
struct EarlierAnswers<'a>(&'a Person<'a>);

impl EquivalenceOracle<Session<'_>> for EarlierAnswers<'_> {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        let hypothesis = session.hypothesis()?;
        self.0.guess.replace(Some(hypothesis.clone()));
        Ok(self.0.answers.refutation(&hypothesis.to_dpa()).map(Counterexample::from))
    }
}
