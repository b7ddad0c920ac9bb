//! What a learning run cost.

use crate::{Algorithm, Pac, QueryKind, choices::named_choices};
use serde::{Deserialize, Serialize};

/// How far a result can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// An exact teacher accepted it.
    Proved,
    /// It passed the tests, or a person accepted it.
    Tested,
    /// Learning stopped early.
    Unfinished,
    /// It fits some examples, and no teacher was asked.
    Fitted,
}

named_choices!(Verdict, "verdict": Proved "proved", Tested "tested", Unfinished "unfinished", Fitted "fitted");

/// Queries that reached the teacher, after the cache and the journal, testing included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct QueryCounts {
    /// Infix rank queries.
    pub infix_rank: u64,
    /// Predominant suffix queries.
    pub predominant_suffix: u64,
    /// Congruence queries.
    pub congruent: u64,
    /// Membership queries.
    pub member: u64,
    /// Equivalence queries.
    pub equivalent: u64,
}

impl QueryCounts {
    /// Queries of all kinds.
    #[inline]
    pub fn total(&self) -> u64 {
        self.infix_rank + self.predominant_suffix + self.congruent + self.member + self.equivalent
    }

    /// Counts one more.
    #[inline]
    pub(crate) fn add(&mut self, kind: QueryKind) {
        *match kind {
            QueryKind::InfixRank => &mut self.infix_rank,
            QueryKind::PredominantSuffix => &mut self.predominant_suffix,
            QueryKind::Congruent => &mut self.congruent,
            QueryKind::Member => &mut self.member,
            QueryKind::Equivalent => &mut self.equivalent,
        } += 1;
    }
}

/// The size of a learner's observation tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableSize {
    /// The classes that it has told apart.
    pub classes: usize,
    /// Rows; for trees, the states and transitions that were sifted.
    pub rows: usize,
    /// Columns; for trees, the discriminators.
    pub columns: usize,
}

/// Wall-clock time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Seconds {
    /// Spent in the learner, its cache and its journal.
    pub learner: f64,
    /// Spent waiting for the teacher.
    pub teacher: f64,
}

/// One hypothesis and its equivalence check. Counts and times are totals since the run began.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Round {
    /// The hypothesis's states.
    pub states: usize,
    /// Its classes.
    pub classes: usize,
    /// Rows of all observation tables; for trees, the states and transitions that were sifted.
    pub rows: usize,
    /// Columns of all observation tables; for trees, the discriminators.
    pub columns: usize,
    /// The letters in the counterexample, if one was found.
    pub counterexample: Option<usize>,
    /// Whether the teacher had accepted the language already, so that its DPA answered.
    pub local: bool,
    /// As in [`Stats`].
    pub queries: QueryCounts,
    /// As in [`Stats`].
    pub testing_queries: u64,
    /// As in [`Stats`].
    pub local_queries: u64,
    /// As in [`Stats`].
    pub letters_sent: u64,
    /// As in [`Stats`].
    pub cache_hits: u64,
    /// As in [`Stats`].
    pub seconds: Seconds,
}

/// The statistics of a learning run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stats {
    /// The version of this record's JSON form, which is 1.
    pub version: u32,
    /// The learner that was asked for.
    pub algorithm: Algorithm,
    /// The learner that took over because a hypothesis grew too large, if one did.
    pub fallback: Option<Algorithm>,
    /// How far the result can be trusted.
    pub verdict: Verdict,
    /// The states of the result, or of the last hypothesis.
    pub states: usize,
    /// Its classes.
    pub classes: usize,
    /// How many hypotheses were checked against the teacher.
    pub rounds: usize,
    /// Queries that reached the teacher.
    pub queries: QueryCounts,
    /// How many of those were asked to test a hypothesis.
    pub testing_queries: u64,
    /// Questions that were asked again: to check a journal, to confirm a tested result, or in a
    /// vote. They are not part of `queries`, and `max_queries` does not limit them.
    #[serde(default)]
    pub confirming_queries: u64,
    /// How many tests the accepted hypothesis passed.
    pub tests_passed: u64,
    /// The bound that its tests guarantee, if one was asked for.
    #[serde(default)]
    pub pac: Option<Pac>,
    /// It is right on every lasso of up to this many letters, if that was asked for.
    #[serde(default)]
    pub exhaustive: Option<u16>,
    /// How many examples it had to fit.
    #[serde(default)]
    pub examples: usize,
    /// Queries that the accepted hypothesis answered in the teacher's place.
    pub local_queries: u64,
    /// Letters in the queries that reached the teacher.
    pub letters_sent: u64,
    /// Queries that the cache answered.
    pub cache_hits: u64,
    /// Queries that the journal answered.
    pub journal_hits: u64,
    /// Where the time went.
    pub seconds: Seconds,
    /// The same, round by round.
    pub by_round: Vec<Round>,
}

impl Stats {
    /// The statistics of a run that has done nothing yet.
    pub fn blank(algorithm: Algorithm) -> Self {
        Self {
            version: 1,
            algorithm,
            fallback: None,
            verdict: Verdict::Unfinished,
            states: 0,
            classes: 0,
            rounds: 0,
            queries: QueryCounts::default(),
            testing_queries: 0,
            confirming_queries: 0,
            tests_passed: 0,
            pac: None,
            exhaustive: None,
            examples: 0,
            local_queries: 0,
            letters_sent: 0,
            cache_hits: 0,
            journal_hits: 0,
            seconds: Seconds::default(),
            by_round: Vec::new(),
        }
    }
}
