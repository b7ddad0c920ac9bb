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
        if !self.queries.offers(QueryKind::Equivalent) {
            let Chain(exhaustive, pac) = self.guarantees();
            pac.iter().try_for_each(|tests| tests.check_budget(self))?;
            exhaustive.iter().try_for_each(|tests| tests.check_budget(self))?;
        }
        self.run(self.oracle())
    }

    /// The oracle that [`learn`](Self::learn) uses: the teacher's `equivalent`, or else the tests
    /// that the options ask for.
    pub fn oracle(&self) -> Box<dyn EquivalenceOracle<Self>> {
        let LearnOptions { tests, seed, .. } = *self.queries.options();
        match self.queries.offers(QueryKind::Equivalent) {
            true => Box::new(ExactEquivalence),
            false => Box::new(Chain(RandomTests::new(tests, seed), self.guarantees())),
        }
    }

    fn guarantees(&self) -> Chain<Option<ExhaustiveTests>, Option<PacTests>> {
        let LearnOptions { seed, pac, exhaustive, .. } = *self.queries.options();
        Chain(exhaustive.map(ExhaustiveTests::new), pac.map(|pac| PacTests::new(pac, seed)))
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
