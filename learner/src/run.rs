//! Running a session to its end.

use crate::{
    Chain, EquivalenceOracle, ExactEquivalence, ExhaustiveTests, LearnError, LearnOptions, Learned,
    PacTests, QueryKind, RandomTests, Session, Teacher,
};
use vigor_automata::Result;

/// Learns the robustness DPA of a teacher's language.
///
/// Answers are cached. A question is asked again only to confirm a tested result or to settle a
/// dispute: see [`LearnOptions::confirm`]. To drive the rounds yourself, use a [`Session`].
pub fn learn(teacher: impl Teacher, options: &LearnOptions) -> Result<Learned, LearnError> {
    Session::new(teacher, options)?.learn()
}

impl Session<'_> {
    /// Runs to the end with the teacher's `equivalent`, or else with the tests of the options.
    pub fn learn(&mut self) -> Result<Learned, LearnError> {
        if self.queries.offers(QueryKind::Equivalent) {
            return self.run(ExactEquivalence);
        }
        let LearnOptions { tests, seed, pac, exhaustive, .. } = *self.queries.options();
        let (pac, exhaustive) =
            (pac.map(|pac| PacTests::new(pac, seed)), exhaustive.map(ExhaustiveTests::new));
        pac.iter().try_for_each(|tests| tests.check_budget(self))?;
        exhaustive.iter().try_for_each(|tests| tests.check_budget(self))?;
        self.run(Chain(RandomTests::new(tests, seed), Chain(exhaustive, pac)))
    }

    /// Runs until `oracle` finds no counterexample.
    pub fn run(&mut self, mut oracle: impl EquivalenceOracle<Self>) -> Result<Learned, LearnError> {
        let mut rounds = || -> Result<Learned> {
            while let Some(counterexample) = oracle.find_counterexample(self)? {
                self.refine(counterexample)?;
            }
            self.finish()
        };
        rounds().map_err(|error| self.ended_by(error))
    }
}
