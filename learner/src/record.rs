//! Keeping the statistics and the log of a run.

use crate::{Algorithm, QueryCounts, Round, Seconds, Stats, TableSize};
use std::time::{Duration, Instant};
use vigor_automata::RankedDpa;

/// What has been counted on the way to the teacher. [`Stats`] explains each figure.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub queries: QueryCounts,
    pub confirming_queries: u64,
    pub letters_sent: u64,
    pub cache_hits: u64,
    pub journal_hits: u64,
    pub teacher_time: Duration,
}

pub(crate) struct Record {
    start: Instant,
    pub stats: Stats,
    pub last_hypothesis: Option<RankedDpa>,
}

/// What one round checked, and the length of its counterexample.
pub(crate) struct Checked {
    pub states: usize,
    pub size: TableSize,
    pub counterexample: Option<usize>,
    pub local: bool,
}

impl Record {
    pub fn new(algorithm: Algorithm) -> Self {
        Self { start: Instant::now(), stats: Stats::blank(algorithm), last_hypothesis: None }
    }

    /// For a run that starts again, and will repeat its rounds.
    pub fn forget_rounds(&mut self) {
        (self.stats.rounds, self.stats.by_round, self.last_hypothesis) = (0, Vec::new(), None);
    }

    /// For a new hypothesis, which has passed nothing yet.
    pub fn forget_tests(&mut self) {
        (self.stats.tests_passed, self.stats.pac, self.stats.exhaustive) = (0, None, None);
    }

    /// The statistics so far.
    pub fn totals(&self, counts: Counts) -> Stats {
        let mut stats = self.stats.clone();
        set_counts(&mut stats, counts, self.start);
        stats.states = self.last_hypothesis.as_ref().map_or(0, RankedDpa::state_count);
        stats.classes = if stats.classes == 0 { stats.states } else { stats.classes };
        stats
    }

    pub fn round(&mut self, counts: Counts, checked: Checked) {
        set_counts(&mut self.stats, counts, self.start);
        let Checked { states, size, counterexample, local } = checked;
        let TableSize { classes, rows, columns } = size;
        let stats = &mut self.stats;
        stats.rounds += usize::from(!local);
        stats.by_round.push(Round {
            states,
            classes,
            rows,
            columns,
            counterexample,
            local,
            queries: stats.queries,
            testing_queries: stats.testing_queries,
            local_queries: stats.local_queries,
            letters_sent: stats.letters_sent,
            cache_hits: stats.cache_hits,
            seconds: stats.seconds,
        });
        let outcome = match (counterexample, local) {
            (Some(_), false) => "the language is wrong",
            (None, false) => "the language is accepted",
            (Some(_), true) => "some ranks are wrong",
            (None, true) => "the ranks are right",
        };
        let (round, queries) = (stats.by_round.len(), stats.queries.total());
        tracing::info!(
            states,
            classes,
            rows,
            columns,
            queries,
            counterexample,
            "round {round}: {outcome}"
        );
    }
}

fn set_counts(stats: &mut Stats, counts: Counts, start: Instant) {
    (stats.queries, stats.confirming_queries) = (counts.queries, counts.confirming_queries);
    (stats.cache_hits, stats.journal_hits) = (counts.cache_hits, counts.journal_hits);
    stats.letters_sent = counts.letters_sent;
    stats.seconds = Seconds {
        learner: start.elapsed().saturating_sub(counts.teacher_time).as_secs_f64(),
        teacher: counts.teacher_time.as_secs_f64(),
    };
}
