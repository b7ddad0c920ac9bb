//! The choices that a learning run can make.

use crate::{QueryKind, choices::named_choices};
use serde::{Deserialize, Serialize};
use std::num::NonZeroU64;
use vigor_automata::{Error, Limits, Result, message, option};

/// The learners.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's learner: one observation table of letter ranks for each class.
    Table,
    /// The same with a discrimination tree for each class.
    Tree,
    /// Learns the machines for infix ranks, which are far smaller. It asks the fewest rank queries.
    Family,
    /// Learns from yes and no alone.
    Membership,
    /// A [`Learner`](crate::Learner) of the caller's own, as the statistics name it. It is not in
    /// [`ALL`](Self::ALL).
    Custom,
}

named_choices!(Algorithm, "algorithm": Table "table", Tree "tree", Family "family", Membership "membership"; Custom "custom");

impl Algorithm {
    /// The kind of query that it cannot do without.
    pub fn needs(self) -> QueryKind {
        match self {
            Self::Table | Self::Tree | Self::Family => QueryKind::InfixRank,
            Self::Membership | Self::Custom => QueryKind::Member,
        }
    }
}

/// How a learner finds, in a counterexample, the suffix that tells two states apart.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CounterexampleHandling {
    /// Use every suffix (Maler and Pnueli).
    AllSuffixes,
    /// Try suffixes from the shortest up.
    Linear,
    /// Binary search (Rivest and Schapire).
    #[default]
    Binary,
    /// Double the suffix's length, then search the last gap.
    Exponential,
}

named_choices!(CounterexampleHandling, "counterexample handling": AllSuffixes "all_suffixes",
    Linear "linear", Binary "binary", Exponential "exponential");

/// A bound of the kind "probably approximately correct": with at least this `confidence`, the result
/// misjudges a [random lasso](crate::PacTests) with a chance of at most `error`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pac {
    /// Between 0 and 1.
    pub error: f64,
    /// Between 0 and 1.
    pub confidence: f64,
}

impl Pac {
    /// The usual confidence.
    pub const DEFAULT_CONFIDENCE: f64 = 0.95;

    /// Fails unless both lie strictly between 0 and 1.
    pub fn new(error: f64, confidence: f64) -> Result<Self> {
        for (name, value, usual) in
            [("error", error, 0.01), ("confidence", confidence, Self::DEFAULT_CONFIDENCE)]
        {
            if !(0.0 < value && value < 1.0) {
                return Err(Error::input(message![option(name), " must be above 0 and below 1"])
                    .with_help(message!["give a fraction, as in ", option(name).set_to(usual)]));
            }
        }
        Ok(Self { error, confidence })
    }
}

/// How to learn. The defaults suit most teachers.
///
/// ```
/// # use vigor_learner::{Algorithm, LearnOptions};
/// let mut options = LearnOptions::default();
/// options.algorithm = Some(Algorithm::Membership);
/// options.votes = 3; // This teacher slips now and then.
/// assert_eq!(options.tests, LearnOptions::DEFAULT_TESTS);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LearnOptions {
    /// The learner. By default `family` if the teacher answers infix ranks, else `membership`.
    pub algorithm: Option<Algorithm>,
    /// How counterexamples are analysed.
    pub counterexamples: CounterexampleHandling,
    /// The seed of the random tests. The same seed gives the same queries.
    pub seed: u64,
    /// How many tests a hypothesis must pass when the teacher does not answer `equivalent`. Past
    /// 36 edges between its classes, the number grows with them, up to six times.
    pub tests: u64,
    /// After those, as many random tests as this bound needs.
    pub pac: Option<Pac>,
    /// After those, every lasso of up to this many letters.
    pub exhaustive: Option<u16>,
    /// The most queries that may reach the teacher.
    pub max_queries: u64,
    /// Whether to ask again for the answers that a tested result rests on. It is on by default, as
    /// one wrong answer would add states that no test can refute. A changed answer is an error.
    pub confirm: bool,
    /// From 2 up, a question that has had two answers is asked this many more times, rounded up to
    /// an odd number. The majority's answer replaces the one in the journal, and learning goes on.
    pub votes: u32,
    /// Asks every so-manyth new question twice. Both count as queries.
    pub recheck: Option<NonZeroU64>,
    /// Whether to resume without asking the teacher a sample of the journal's questions. A DPA
    /// checks them all in any case, and a proof never rests on the journal.
    pub trust_journal: bool,
    /// The longest word that may be needed to reach a state, unless the teacher is a DPA.
    /// A language that is not ω-regular soon passes it.
    pub max_depth: usize,
    /// Bounds on states and time.
    pub limits: Limits,
    /// Whether to log the observation tables or trees in each round, as `tracing` events with the
    /// target [`TABLES_TARGET`](Self::TABLES_TARGET). Doing so asks no query.
    pub show_tables: bool,
}

impl LearnOptions {
    /// The default of [`tests`](Self::tests).
    pub const DEFAULT_TESTS: u64 = 2000;
    /// The default of [`max_queries`](Self::max_queries).
    pub const DEFAULT_MAX_QUERIES: u64 = 10_000_000;
    /// The default of [`max_depth`](Self::max_depth).
    pub const DEFAULT_MAX_DEPTH: usize = 100;
    /// The most [`votes`](Self::votes) that are taken.
    pub const MAX_VOTES: u32 = 999;
    /// The `tracing` target of [`show_tables`](Self::show_tables).
    pub const TABLES_TARGET: &str = "vigor::tables";
}

impl Default for LearnOptions {
    fn default() -> Self {
        Self {
            algorithm: None,
            counterexamples: CounterexampleHandling::default(),
            seed: 0,
            tests: Self::DEFAULT_TESTS,
            pac: None,
            exhaustive: None,
            max_queries: Self::DEFAULT_MAX_QUERIES,
            confirm: true,
            votes: 1,
            recheck: None,
            trust_journal: false,
            max_depth: Self::DEFAULT_MAX_DEPTH,
            limits: Limits::default(),
            show_tables: false,
        }
    }
}
