//! The journal: every answer on disk, so that no run has to ask it again.

mod file;
mod store;

pub use store::Journal;

use crate::{answer_as_batch, describe_as};
use std::cell::RefCell;
use vigor_learner::{Answer, AnswerSink, Counts, Query, Teacher, TeacherError};

/// Answers from a journal where it can, and adds the teacher's other answers to it. Each is
/// written as it arrives, and the disk has them all before their batch returns.
#[derive(Debug)]
pub(crate) struct Journalled<'a, T> {
    teacher: T,
    /// Shared with a person's teacher, which adds the verdicts that no learner asked for.
    journal: &'a RefCell<Journal>,
    hits: u64,
}

impl<'a, T: Teacher> Journalled<'a, T> {
    pub fn new(teacher: T, journal: &'a RefCell<Journal>) -> Self {
        Self { teacher, journal, hits: 0 }
    }
}

impl<T: Teacher> Teacher for Journalled<'_, T> {
    describe_as!(teacher);

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_as_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let (mut missing, mut places) = (Vec::new(), Vec::new());
        for (index, query) in queries.iter().enumerate() {
            let known = self.journal.borrow().answer(query);
            if let Some(answer) = known {
                self.hits += 1;
                sink(index, answer)?;
            } else {
                missing.push(*query);
                places.push(index);
            }
        }
        if missing.is_empty() {
            return Ok(());
        }
        let result = self.teacher.answer_all(&missing, &mut |index, answer| {
            self.journal.borrow_mut().record(&missing[index], &answer)?;
            sink(places[index], answer)
        });
        let synced = self.journal.borrow_mut().sync();
        result.and(synced)
    }

    fn counts(&self) -> Counts {
        Counts { journal_hits: self.hits, ..self.teacher.counts() }
    }
}
