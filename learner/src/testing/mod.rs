//! Equivalence by testing, for a teacher that does not answer `equivalent`.

mod draw;

use crate::{
    Algorithm, QueryKind, Stats,
    classes::Classes,
    learner::{Halt, Learner, Outcome},
    oracle::{Oracle, Probe},
};
use draw::Tests;
use rand::SeedableRng;
use vigor_automata::{Lasso, RankedDpa, SeededRng};

/// What speaks against a hypothesis.
pub(crate) enum Finding {
    /// A word that it misjudges.
    Word(Lasso),
    /// A failed test of this length, and how learning from it went.
    Test(usize, Outcome),
}

impl Finding {
    pub fn letter_count(&self) -> usize {
        match self {
            Self::Word(word) => word.letter_count(),
            Self::Test(length, _) => *length,
        }
    }
}

pub(crate) struct Tester {
    rng: SeededRng,
    /// Whether the learner's own tests ask for ranks, so that verdicts would add something.
    tests_ranks: bool,
    failed: Vec<Probe>,
}

impl Tester {
    pub fn new(seed: u64, algorithm: Algorithm) -> Self {
        let tests_ranks = algorithm != Algorithm::Membership;
        Self { rng: SeededRng::seed_from_u64(seed), tests_ranks, failed: Vec::new() }
    }

    /// Gives a new learner the tests that its forerunners failed, which the cache answers.
    pub fn retake_failed(&self, oracle: &mut Oracle, learner: &mut dyn Learner) -> Outcome {
        self.failed.iter().try_for_each(|test| learner.retake(oracle, test).map(drop))
    }

    /// Runs the tests in growing batches, so that an early failure wastes few.
    pub fn test(
        &mut self,
        oracle: &mut Oracle,
        learner: &mut dyn Learner,
        (classes, hypothesis): (&Classes, &RankedDpa),
        stats: &mut Stats,
    ) -> Outcome<Option<Finding>> {
        let asked = |oracle: &Oracle| oracle.teacher.counts().queries.total();
        let (budget, mut done, mut drawn) = (oracle.options.tests, 0, 0..);
        while done < budget {
            let size = done.clamp(16, 256).min(budget - done);
            let lassos =
                if self.tests_ranks && oracle.offers(QueryKind::Member) { size / 8 } else { 0 };
            let mut draw = Tests { rng: &mut self.rng, classes, machine: learner.machine() };
            let mut tests: Vec<Probe> =
                drawn.by_ref().take((size - lassos) as usize).map(|n| draw.draw(n)).collect();
            let lassos: Vec<Probe> = (0..lassos).map(|_| draw.lasso()).collect();
            tests.sort_by_key(Probe::letter_count);
            done += size;

            let before = asked(oracle);
            let (failures, verdicts) = match learner.failures(oracle, &tests) {
                Ok(failures) => {
                    (failures, oracle.members(lassos.iter().map(Probe::pair)).map_err(Halt::from))
                }
                Err(halt) => (Vec::new(), Err(halt)),
            };
            stats.testing_queries += asked(oracle) - before;
            let verdicts = verdicts?;
            for test in failures {
                let outcome = learner.retake(oracle, test);
                if !matches!(outcome, Ok(false)) {
                    self.failed.push(test.clone());
                    return Ok(Some(Finding::Test(test.letter_count(), outcome.map(drop))));
                }
            }
            let words =
                lassos.into_iter().map(|lasso| Lasso::new(lasso.spoke, lasso.infix).shortest());
            if let Some((word, _)) =
                words.zip(verdicts).find(|(word, truth)| hypothesis.accepts(word) != *truth)
            {
                return Ok(Some(Finding::Word(word)));
            }
        }
        stats.tests_passed = budget;
        Ok(None)
    }
}
