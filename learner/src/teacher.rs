//! The one way in which a learner sees its target.

use crate::{Answer, Counts, Offers, Query, TeacherError};
use vigor_automata::Alphabet;

/// Takes the answer to the query with this index in a batch.
pub type AnswerSink<'a> = dyn FnMut(usize, Answer) -> Result<(), TeacherError> + 'a;

/// Whatever can answer queries about an ω-regular language: an automaton, a program or a person.
///
/// Learning needs [`InfixRank`](Query::InfixRank) or [`Member`](Query::Member). Each further kind
/// of query saves work, and only [`Equivalent`](Query::Equivalent) makes a result proved.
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

    /// Whether its yes to an equivalence query is a proof. A person's is not.
    fn is_exact(&self) -> bool {
        true
    }

    /// Whether its language is known to be ω-regular, so that `max_depth` need not guard it.
    #[doc(hidden)]
    fn is_regular(&self) -> bool {
        false
    }

    /// What has been counted so far. A wrapper passes on what it wraps, and adds its own.
    #[doc(hidden)]
    fn counts(&self) -> Counts {
        Counts::default()
    }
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

            fn is_exact(&self) -> bool {
                (**self).is_exact()
            }

            fn is_regular(&self) -> bool {
                (**self).is_regular()
            }

            fn counts(&self) -> Counts {
                (**self).counts()
            }
        }
    };
}

forward_teacher!(&mut T);
forward_teacher!(Box<T>);
