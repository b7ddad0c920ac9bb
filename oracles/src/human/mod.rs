//! A person as the teacher.

mod console;
mod judge;
mod person;
mod words;

use crate::{
    Cache, Counter, Journal, Restricted, answer_as_batch, describe_as, journal::Journalled,
};
use person::{Person, Shared};
use std::path::Path;
use vigor_automata::Alphabet;
use vigor_learner::{
    Answer, AnswerSink, Counts, LearnError, LearnOptions, Learned, Offers, Query, Teacher,
    TeacherError,
};

/// What a person is asked, and where the answers are kept.
#[derive(Clone, Copy, Debug)]
pub struct Interview<'a> {
    /// The letters.
    pub alphabet: &'a Alphabet,
    /// The journal, from which an earlier interview is resumed.
    pub journal: &'a Path,
    /// Whether to ask for infix ranks instead of yes and no.
    pub expert: bool,
    /// The kinds of query that may be asked.
    pub allowed: Offers,
}

impl Interview<'_> {
    /// Learns from the person at standard input, and returns also how many answers they have
    /// given, in all sittings. If they leave, the cause is [`TeacherError::Stopped`].
    pub fn learn(&self, options: &LearnOptions) -> Result<(Learned, usize), LearnError> {
        let mut journal = Journal::open_for(self.journal, self.alphabet, false)?;
        journal.keeps_counterexamples = false;
        let shared = Shared::new(journal);
        let person = Person::greet(self.alphabet, self.expert, options.seed, &shared);
        let mut person = Counter::new(Restricted::new(person, self.allowed), options);
        // Learners are deterministic, so after an undo a new one reaches the same question.
        loop {
            let teacher = Journalled::new(&mut person, &shared.journal);
            let mut teacher = Cache::new(Secretary { teacher, shared: &shared });
            match vigor_learner::run(&mut teacher, options) {
                Err(_) if shared.undone.take() => drop(shared.hypothesis.take()),
                result => return Ok((result?, shared.journal.borrow().answer_count())),
            }
        }
    }
}

/// Keeps the latest hypothesis for `show`, and refutes it unasked if an earlier verdict does.
struct Secretary<'a, T> {
    teacher: T,
    shared: &'a Shared,
}

impl<T: Teacher> Teacher for Secretary<'_, T> {
    describe_as!(teacher);

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        if let Query::Equivalent { hypothesis } = query {
            self.shared.hypothesis.replace(Some(hypothesis.clone()));
            // The oldest, so that a replay takes the same turn as the first time.
            let journal = self.shared.journal.borrow();
            let wrong = journal.verdicts().find(|(word, good)| hypothesis.accepts(word) != *good);
            if let Some((word, _)) = wrong {
                return Ok(Answer::Counterexample(word));
            }
        }
        answer_as_batch(&mut self.teacher, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        (0..).zip(queries).try_for_each(|(index, &query)| sink(index, self.answer(query)?))
    }

    fn counts(&self) -> Counts {
        self.teacher.counts()
    }
}
