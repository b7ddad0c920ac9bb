//! The statistics in a record, which are those of `vigor learn` or those of `vigor model`.

use crate::{measure::Measure, method::Method};
use serde::{Deserialize, Serialize};
use vigor_learner::{QueryCounts, Seconds, Stats, Verdict, mealy::ModelStats};

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged, expecting = "its statistics are not whole")]
pub enum RunStats {
    Language(Stats),
    Model {
        algorithm: ModelAlgorithm,
        #[serde(flatten)]
        stats: ModelStats,
    },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ModelAlgorithm {
    LSharp,
}

/// A hypothesis, or the result, on a learning curve.
pub struct CurvePoint {
    /// The first of the [costs](Measure::costs), so far.
    pub cost: u64,
    pub states: usize,
}

/// Evaluates an expression on the fields that both kinds of statistics have.
macro_rules! on_either {
    ($either:expr, $stats:ident => $expression:expr) => {
        match $either {
            RunStats::Language($stats) => $expression,
            RunStats::Model { stats: $stats, .. } => $expression,
        }
    };
}

impl From<ModelStats> for RunStats {
    fn from(stats: ModelStats) -> Self {
        Self::Model { algorithm: ModelAlgorithm::LSharp, stats }
    }
}

impl RunStats {
    /// Those of a run that has done nothing yet.
    pub fn blank(method: &Method) -> Self {
        match method.language {
            Some(language) => Self::Language(Stats::blank(language.algorithm)),
            None => ModelStats::default().into(),
        }
    }

    pub fn version(&self) -> u32 {
        on_either!(self, stats => stats.version)
    }

    pub fn verdict(&self) -> Verdict {
        on_either!(self, stats => stats.verdict)
    }

    pub fn states(&self) -> usize {
        on_either!(self, stats => stats.states)
    }

    pub fn seconds(&self) -> Seconds {
        on_either!(self, stats => stats.seconds)
    }

    /// The length of each counterexample.
    pub fn counterexamples(&self) -> Vec<usize> {
        on_either!(self, stats => stats.by_round.iter().filter_map(|r| r.counterexample).collect())
    }

    /// The number, unless this kind of run has none.
    pub fn get(&self, measure: Measure) -> Option<f64> {
        let count = match (measure, self) {
            (Measure::Seconds, _) => return Some(self.seconds().learner + self.seconds().teacher),
            (Measure::States, _) => self.states() as u64,
            (Measure::Rounds, _) => on_either!(self, stats => stats.rounds as u64),
            (Measure::Queries, Self::Language(stats)) => stats.queries.total(),
            (Measure::WordQueries, Self::Language(Stats { queries, .. })) => {
                queries.total() - queries.equivalent
            }
            (Measure::InfixRank, Self::Language(stats)) => stats.queries.infix_rank,
            (Measure::PredominantSuffix, Self::Language(stats)) => stats.queries.predominant_suffix,
            (Measure::Congruent, Self::Language(stats)) => stats.queries.congruent,
            (Measure::Member, Self::Language(stats)) => stats.queries.member,
            (Measure::Equivalent, Self::Language(stats)) => stats.queries.equivalent,
            (Measure::TestingQueries, Self::Language(stats)) => stats.testing_queries,
            (Measure::ConfirmingQueries, Self::Language(stats)) => stats.confirming_queries,
            (Measure::Letters, Self::Language(stats)) => stats.letters_sent,
            (Measure::Resets, Self::Model { stats, .. }) => stats.resets,
            (Measure::Steps, Self::Model { stats, .. }) => stats.steps,
            (Measure::TestingResets, Self::Model { stats, .. }) => stats.testing_resets,
            (Measure::TestingSteps, Self::Model { stats, .. }) => stats.testing_steps,
            _ => return None,
        };
        Some(count as f64)
    }

    /// The states that the learner had at each cost: one at first, then those of each hypothesis,
    /// and those of the result if there is one. Of several at one cost, the last counts.
    pub fn curve(&self) -> Vec<CurvePoint> {
        let point = |cost, states| CurvePoint { cost, states };
        let (mut curve, cost): (Vec<_>, _) = match self {
            Self::Language(stats) => {
                let rounds = stats.by_round.iter().map(|r| point(r.queries.total(), r.states));
                (rounds.collect(), stats.queries.total())
            }
            Self::Model { stats, .. } => {
                (stats.by_round.iter().map(|r| point(r.steps, r.states)).collect(), stats.steps)
            }
        };
        curve.extend((self.verdict() != Verdict::Unfinished).then(|| point(cost, self.states())));
        let mut states = std::collections::BTreeMap::from([(1, 1)]);
        states.extend(curve.iter().map(|point| (point.cost.max(1), point.states)));
        states.into_iter().map(|(cost, states)| point(cost, states)).collect()
    }

    /// Whether a run could have asked so many queries. More might overflow when they are added up.
    pub fn has_possible_counts(&self) -> bool {
        let Self::Language(stats) = self else { return true };
        stats.by_round.iter().map(|round| round.queries).chain([stats.queries]).all(|asked| {
            let QueryCounts {
                infix_rank, predominant_suffix, congruent, member, equivalent, ..
            } = asked;
            let counts = [infix_rank, predominant_suffix, congruent, member, equivalent];
            counts.into_iter().try_fold(0, u64::checked_add).is_some()
        })
    }
}
