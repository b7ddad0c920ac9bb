//! What the built-in learners have in common.

use crate::{Queries, halt::Outcome, machine::Machine, probe::Probe};
use vigor_automata::{Lasso, RankedDpa};
use vigor_robustness::VigorDpa;

/// The second stage of a built-in learner, which works over a fixed guess at the classes. A new one
/// is made when that guess changes, which costs few queries because of the cache.
pub(crate) trait Stage {
    /// The current hypothesis.
    fn hypothesis(&mut self, queries: &mut Queries) -> Outcome<RankedDpa>;

    /// Learns from a word that the last hypothesis misjudges. Returns whether it found a fault.
    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Outcome<bool>;

    /// Puts the tests to the teacher, and returns those that the hypothesis seems to fail.
    fn failures<'t>(&self, queries: &mut Queries, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>>;

    /// Whether nothing can be learned from a test that the hypothesis seems to fail.
    fn excuses(&self, _queries: &mut Queries, _test: &Probe) -> Outcome<bool> {
        Ok(false)
    }

    /// Learns from a test, if the hypothesis fails it.
    fn learn_from_test(&mut self, queries: &mut Queries, test: &Probe) -> Outcome;

    /// The machine that it has learned so far, if it learns one.
    fn machine(&self) -> Option<&Machine>;

    /// The result, once `accepted` has the right language.
    fn finish(self: Box<Self>, queries: &mut Queries, accepted: &RankedDpa) -> Outcome<VigorDpa> {
        Ok(VigorDpa::build(&accepted.to_dpa(), &queries.options().limits)?)
    }
}
