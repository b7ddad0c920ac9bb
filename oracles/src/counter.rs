//! Counting, timing, logging and limiting what reaches a teacher.

use crate::{answer_as_batch, describe_as};
use std::time::{Duration, Instant};
use vigor_learner::{Answer, AnswerSink, Counts, LearnOptions, Query, Teacher, TeacherError};

/// The wrapper nearest to a teacher. It counts answers, checks their shape, logs them at the
/// debug level and keeps to the budget of queries.
#[derive(Debug)]
pub struct Counter<T> {
    teacher: T,
    max_queries: u64,
    counts: Counts,
}

/// Reading the clock costs more than a DPA's answer, so in a batch of more answers than this the
/// time spent on handing them over is measured only if the first ones show that it matters.
const TIMED_ANSWERS: usize = 4;
const NEGLIGIBLE: Duration = Duration::from_micros(20);

impl<T: Teacher> Counter<T> {
    /// Wraps `teacher`, with the budget in `options`.
    pub fn new(teacher: T, options: &LearnOptions) -> Self {
        Self { teacher, max_queries: options.max_queries, counts: Counts::default() }
    }
}

impl<T: Teacher> Teacher for Counter<T> {
    describe_as!(teacher);

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_as_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let Self { teacher, max_queries, counts } = self;
        let left = max_queries.saturating_sub(counts.queries.total());
        let allowed = &queries[..queries.len().min(left.try_into().unwrap_or(usize::MAX))];
        let alphabet = teacher.alphabet().clone();
        let (start, mut in_sink, mut answered) = (Instant::now(), Duration::ZERO, 0);
        let result = teacher.answer_all(allowed, &mut |index, answer| {
            let Some(query) = allowed.get(index) else {
                return Err(TeacherError::Failed(
                    "the teacher answered a query that was not asked".into(),
                ));
            };
            let shown =
                || format!("{} = {}", query.describe(&alphabet), answer.describe(&alphabet));
            counts.queries.add(query.kind());
            counts.letters_sent += query.words().iter().map(|word| word.len() as u64).sum::<u64>();
            if !answer.fits(query, alphabet.len()) {
                return Err(TeacherError::Failed(format!(
                    "this answer does not fit its query: {}",
                    shown()
                )));
            }
            tracing::debug!("{}", shown());
            answered += 1;
            let handed = (answered <= TIMED_ANSWERS || in_sink > NEGLIGIBLE).then(Instant::now);
            let result = sink(index, answer);
            in_sink += handed.map_or(Duration::ZERO, |handed| handed.elapsed());
            result
        });
        counts.teacher_time += start.elapsed().saturating_sub(in_sink);
        result?;
        if answered != allowed.len() {
            let asked = allowed.len();
            return Err(TeacherError::Failed(format!(
                "the teacher gave {answered} answers to {asked} queries"
            )));
        }
        if allowed.len() < queries.len() {
            return Err(TeacherError::Limit(format!(
                "learning needs more than {max_queries} queries\n  help: raise the limit with \
                 --max-queries; a language that is not ω-regular passes every limit"
            )));
        }
        Ok(())
    }

    fn counts(&self) -> Counts {
        self.counts
    }
}
