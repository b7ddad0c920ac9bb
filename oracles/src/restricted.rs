//! A teacher that offers less than it could.

use vigor_automata::Alphabet;
use vigor_learner::{Answer, AnswerSink, Counts, Offers, Query, Teacher, TeacherError};

/// Hides some of a teacher's kinds of query, to see what a learner does without them.
#[derive(Debug)]
pub struct Restricted<T> {
    teacher: T,
    offers: Offers,
}

impl<T: Teacher> Restricted<T> {
    /// Offers the `allowed` kinds that `teacher` answers.
    pub fn new(teacher: T, allowed: Offers) -> Self {
        Self {
            offers: Offers::of(teacher.offers().kinds().filter(|&kind| allowed.has(kind))),
            teacher,
        }
    }

    fn check(&self, query: &Query) -> Result<(), TeacherError> {
        match self.offers.has(query.kind()) {
            true => Ok(()),
            false => Err(TeacherError::Failed(format!("{} is not offered", query.kind()))),
        }
    }
}

impl<T: Teacher> Teacher for Restricted<T> {
    fn alphabet(&self) -> &Alphabet {
        self.teacher.alphabet()
    }

    fn offers(&self) -> Offers {
        self.offers
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        self.check(&query)?;
        self.teacher.answer(query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        queries.iter().try_for_each(|query| self.check(query))?;
        self.teacher.answer_all(queries, sink)
    }

    fn is_regular(&self) -> bool {
        self.teacher.is_regular()
    }

    fn is_exact(&self) -> bool {
        self.teacher.is_exact()
    }

    fn counts(&self) -> Counts {
        self.teacher.counts()
    }
}
