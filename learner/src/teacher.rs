//! The one way in which a learner sees its target.

use crate::{Answer, Offers, Query, TeacherError};
use vigor_automata::{Alphabet, Error, Result};

/// Takes the answer to the query with this index in a batch.
pub type AnswerSink<'a> = dyn FnMut(usize, Answer) -> Result<(), TeacherError> + 'a;

/// An [`AnswerSink`] whose errors have parts.
pub type BatchSink<'a> = dyn FnMut(usize, Answer) -> Result<()> + 'a;

/// Whatever can answer queries about an ω-regular language: an automaton, a program or a person.
///
/// Learning needs [`InfixRank`](Query::InfixRank) or [`Member`](Query::Member). Each further kind
/// of query saves work, and only [`Equivalent`](Query::Equivalent) makes a result proved.
///
/// ```
/// # use vigor_automata::{Alphabet, Letter};
/// # use vigor_learner::{Answer, LearnOptions, Offers, Query, QueryKind, Teacher, TeacherError, learn};
/// /// Accepts the words with infinitely many of the first letter.
/// struct Recurrence(Alphabet);
///
/// impl Teacher for Recurrence {
///     fn alphabet(&self) -> &Alphabet {
///         &self.0
///     }
///
///     fn offers(&self) -> Offers {
///         Offers::of([QueryKind::Member])
///     }
///
///     fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
///         match query {
///             Query::Member { period, .. } => Ok(Answer::Bool(period.contains(&Letter::new(0)))),
///             _ => Err(TeacherError::Failed("only `member` is offered".into())),
///         }
///     }
/// }
///
/// let learned = learn(Recurrence(Alphabet::named(["a", "b"])?), &LearnOptions::default())?;
/// assert_eq!(learned.automaton.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Teacher {
    /// The letters of the language.
    fn alphabet(&self) -> &Alphabet;

    /// The kinds of query that it answers. It is asked no others.
    fn offers(&self) -> Offers;

    /// Answers one query. A teacher that cannot answer returns an error and never guesses.
    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError>;

    /// Answers a batch. It hands each answer to `sink` once, as soon as it has it and in any
    /// order, and stops at the first error. Override it to answer in parallel.
    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        (0..).zip(queries).try_for_each(|(index, &query)| sink(index, self.answer(query)?))
    }

    /// [`answer_all`](Self::answer_all) with errors that have parts. This is the method that a
    /// session calls. Override it if your errors have a place, a way out or an option to name.
    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        // The sink's own error would lose its parts on the way through `answer_all`.
        let mut refusal = None;
        let result = self.answer_all(queries, &mut |index, answer| {
            sink(index, answer).map_err(|error| refusal.insert(error).clone().into())
        });
        refusal.map_or(result.map_err(Error::from), Err)
    }

    /// Whether its yes to an equivalence query is a proof. A person's is not.
    fn is_exact(&self) -> bool {
        true
    }

    /// Whether it is an automaton in this process. Its language is then ω-regular, so that
    /// `max_depth` need not guard it, and its answers cost nothing, so that it checks a whole
    /// journal. A wrapper around another teacher should pass this on.
    fn is_automaton(&self) -> bool {
        false
    }
}

/// [`Teacher::answer`], for a teacher that overrides [`Teacher::answer_batch`].
pub fn answer_by_batch(
    teacher: &mut (impl Teacher + ?Sized),
    query: Query<'_>,
) -> Result<Answer, TeacherError> {
    let mut received = None;
    teacher.answer_batch(&[query], &mut |_, answer| {
        received = Some(answer);
        Ok(())
    })?;
    received.ok_or_else(|| {
        let query = query.describe(teacher.alphabet());
        TeacherError::Failed(format!("the teacher left {query} unanswered"))
    })
}

/// [`Teacher::answer_all`], for a teacher that overrides [`Teacher::answer_batch`].
pub fn answer_all_by_batch(
    teacher: &mut (impl Teacher + ?Sized),
    queries: &[Query<'_>],
    sink: &mut AnswerSink<'_>,
) -> Result<(), TeacherError> {
    Ok(teacher.answer_batch(queries, &mut |index, answer| Ok(sink(index, answer)?))?)
}

macro_rules! forward_teacher {
    ($pointer:ty) => {
        impl<T: Teacher + ?Sized> Teacher for $pointer {
            fn alphabet(&self) -> &Alphabet {
                (**self).alphabet()
            }

            fn offers(&self) -> Offers {
                (**self).offers()
            }

            fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
                (**self).answer(query)
            }

            fn answer_all(
                &mut self,
                queries: &[Query<'_>],
                sink: &mut AnswerSink<'_>,
            ) -> Result<(), TeacherError> {
                (**self).answer_all(queries, sink)
            }

            fn answer_batch(
                &mut self,
                queries: &[Query<'_>],
                sink: &mut BatchSink<'_>,
            ) -> Result<()> {
                (**self).answer_batch(queries, sink)
            }

            fn is_exact(&self) -> bool {
                (**self).is_exact()
            }

            fn is_automaton(&self) -> bool {
                (**self).is_automaton()
            }
        }
    };
}

forward_teacher!(&mut T);
forward_teacher!(Box<T>);
