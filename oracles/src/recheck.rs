//! Asking some questions twice, to catch a teacher that changes its mind.

use crate::{answer_as_batch, describe_as, protocol::clipped};
use std::num::NonZeroU64;
use vigor_learner::{Answer, AnswerSink, Counts, Query, QueryKind, Teacher, TeacherError};

/// Holds back the answer to every so many questions until the teacher has given it again.
#[derive(Debug)]
pub(crate) struct Recheck<T> {
    teacher: T,
    every: Option<NonZeroU64>,
    asked: u64,
}

impl<T: Teacher> Recheck<T> {
    pub fn new(teacher: T, every: Option<NonZeroU64>) -> Self {
        Self { teacher, every, asked: 0 }
    }
}

impl<T: Teacher> Teacher for Recheck<T> {
    describe_as!(teacher);

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_as_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let Some(every) = self.every else { return self.teacher.answer_all(queries, sink) };
        let (before, mut held) = (self.asked, Vec::new());
        self.asked += queries.len() as u64;
        self.teacher.answer_all(queries, &mut |index, answer| {
            // Two different counterexamples can both be right.
            if (before + index as u64 + 1) % every != 0
                || queries[index].kind() == QueryKind::Equivalent
            {
                return sink(index, answer);
            }
            held.push((index, answer));
            Ok(())
        })?;
        held.sort_by_key(|&(index, _)| index);
        let again: Vec<_> = held.iter().map(|&(index, _)| queries[index]).collect();
        let alphabet = self.teacher.alphabet().clone();
        self.teacher.answer_all(&again, &mut |position, second| {
            let (index, first) = &held[position];
            if *first == second {
                return sink(*index, second);
            }
            let query = clipped(&queries[*index].describe(&alphabet));
            Err(TeacherError::Contradiction(format!(
                "the teacher gave two answers to one question:\n  {query} = {}\n  {query} = {}\n  \
                 help: an answer must depend on the query alone; reset the system before each",
                first.describe(&alphabet),
                second.describe(&alphabet)
            )))
        })
    }

    fn counts(&self) -> Counts {
        self.teacher.counts()
    }
}
