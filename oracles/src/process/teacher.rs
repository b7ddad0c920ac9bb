//! A long-lived program that speaks the protocol.

use super::{ProcessOptions, Program, pool::Pool};
use crate::{answer_as_batch, protocol::Codec};
use vigor_automata::Alphabet;
use vigor_learner::{Answer, AnswerSink, Offers, Query, Teacher, TeacherError};

/// A program that answers queries over its standard input and output, one JSON object a line.
/// Its processes end when this is dropped, or when the current process ends.
#[derive(Debug)]
pub struct ProcessTeacher {
    pool: Pool,
    codec: Codec,
    offers: Offers,
}

impl ProcessTeacher {
    /// Starts `command` through the shell, once for each job, and asks for its letters.
    pub fn start(command: &str, options: &ProcessOptions) -> Result<Self, TeacherError> {
        let (pool, codec, offers) = Pool::greet(Program::new(command, options))?;
        Ok(Self { pool, codec, offers })
    }
}

impl Teacher for ProcessTeacher {
    fn alphabet(&self) -> &Alphabet {
        self.codec.alphabet()
    }

    fn offers(&self) -> Offers {
        self.offers
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_as_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        self.pool.answer_all(queries, sink)
    }
}
