//! The choices in learning a model.

use crate::LearnOptions;
use vigor_automata::Limits;

/// How to learn a system's model. The defaults suit most systems.
///
/// ```
/// # use vigor_learner::mealy::ModelOptions;
/// let mut options = ModelOptions::default();
/// options.votes = 3; // This system garbles an output now and then.
/// options.extra_states = Some(1);
/// assert_eq!(options.tests, None);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelOptions {
    /// The seed of the random tests. The same seed gives the same queries.
    pub seed: u64,
    /// How many random tests a hypothesis must pass. By default 100 for each of its transitions.
    pub tests: Option<u64>,
    /// Runs a [`CompleteSuite`](super::CompleteSuite) for this many extra states after those.
    pub extra_states: Option<usize>,
    /// The most resets, apart from those that ask a word again.
    pub max_queries: u64,
    /// From 2 up, a word that has had two outputs is played this many more times, rounded up to an
    /// odd number, and the majority stands. The learner's words are then all played twice.
    pub votes: u32,
    /// Whether to resume without playing a sample of the journal's words again.
    pub trust_journal: bool,
    /// The longest word that may be needed to reach a state, unless the teacher is exact. A system
    /// that counts without bound soon passes it.
    pub max_depth: usize,
    /// Bounds on states and time.
    pub limits: Limits,
}

impl ModelOptions {
    /// The default bound on a model's states. L# compares each transition with each state, so a
    /// system with endless states would crawl on far beyond this.
    pub const DEFAULT_MAX_STATES: usize = 10_000;
}

impl Default for ModelOptions {
    fn default() -> Self {
        Self {
            seed: 0,
            tests: None,
            extra_states: None,
            max_queries: LearnOptions::DEFAULT_MAX_QUERIES,
            votes: 1,
            trust_journal: false,
            max_depth: LearnOptions::DEFAULT_MAX_DEPTH,
            limits: Limits::default().with_max_states(Self::DEFAULT_MAX_STATES),
        }
    }
}
