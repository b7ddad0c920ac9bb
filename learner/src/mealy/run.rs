//! Running a session to its end.

use super::{
    options::ModelOptions,
    session::{LearnedModel, ModelSession},
    system::System,
    testing::{CompleteSuite, ConformanceTests},
};
use crate::EquivalenceOracle;
use vigor_automata::{Letter, Result};

/// Learns a system's Mealy machine. To keep a journal, to drive the rounds, or to see how far a
/// failed run came, use a [`ModelSession`].
///
/// ```
/// # use vigor_automata::{Limits, mealy::Mealy};
/// # use vigor_learner::mealy::{ModelOptions, Simulation, learn_model};
/// let latch = Mealy::from_fn(["set", "get"], false, &Limits::default(), |&is_set, input| {
///     (is_set || input.index() == 0, if is_set { "on" } else { "off" })
/// })?;
/// let learned = learn_model(Simulation::black_box(latch.clone()), &ModelOptions::default())?;
/// assert_eq!(learned.machine, latch);
/// assert_eq!(learned.stats.tests_passed, 400);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub fn learn_model(system: impl System, options: &ModelOptions) -> Result<LearnedModel> {
    ModelSession::new(system, options)?.learn()
}

impl ModelSession<'_> {
    /// Looks for a word on which the current hypothesis is wrong. An exact teacher gives a shortest
    /// one. Any other system gets the options' random tests, and then their complete suite.
    pub fn find_counterexample(&mut self) -> Result<Option<Vec<Letter>>> {
        let hypothesis = self.hypothesis()?.clone();
        if let Some(exact) = self.cache.channel.system.machine() {
            return hypothesis.difference(exact);
        }
        let ModelOptions { tests, seed, extra_states, .. } = self.cache.channel.options;
        match (ConformanceTests::new(tests, seed).find_counterexample(self)?, extra_states) {
            (None, Some(extra_states)) => {
                CompleteSuite::new(extra_states).find_counterexample(self)
            }
            (found, _) => Ok(found),
        }
    }

    /// Runs until [`find_counterexample`](Self::find_counterexample) finds none.
    pub fn learn(&mut self) -> Result<LearnedModel> {
        while let Some(counterexample) = self.find_counterexample()? {
            self.refine(&counterexample)?;
        }
        self.finish()
    }

    /// Runs until `oracle` finds no counterexample.
    pub fn run(&mut self, mut oracle: impl EquivalenceOracle<Self>) -> Result<LearnedModel> {
        while let Some(counterexample) = oracle.find_counterexample(self)? {
            self.refine(&counterexample)?;
        }
        self.finish()
    }
}
