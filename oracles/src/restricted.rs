//! A teacher that offers less than it could.

use vigor_automata::{Alphabet, Error, Result};
use vigor_learner::{
    Answer, AnswerSink, BatchSink, Offers, Query, Teacher, TeacherError, answer_all_by_batch,
    answer_by_batch,
};

/// Hides some of a teacher's kinds of query, to see what a learner does without them.
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{Algorithm, LearnOptions, Offers, QueryKind, Verdict, learn};
/// # use vigor_oracles::{DpaTeacher, Restricted};
/// let (dpa, options) = (Dpa::from_ltl("GF a", &SpecOptions::default())?, LearnOptions::default());
/// let teacher = DpaTeacher::new(&dpa, &options.limits)?;
/// let stats = learn(Restricted::new(teacher, Offers::of([QueryKind::Member])), &options)?.stats;
/// assert_eq!((stats.algorithm, stats.verdict), (Algorithm::Membership, Verdict::Tested));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
}

impl<T: Teacher> Teacher for Restricted<T> {
    fn alphabet(&self) -> &Alphabet {
        self.teacher.alphabet()
    }

    fn offers(&self) -> Offers {
        self.offers
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_by_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        answer_all_by_batch(self, queries, sink)
    }

    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        match queries.iter().find(|query| !self.offers.has(query.kind())) {
            Some(hidden) => Err(Error::teacher(format!("{} is not offered", hidden.kind()))),
            None => self.teacher.answer_batch(queries, sink),
        }
    }

    fn is_automaton(&self) -> bool {
        self.teacher.is_automaton()
    }

    fn is_exact(&self) -> bool {
        self.teacher.is_exact()
    }
}
