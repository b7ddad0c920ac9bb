//! Equivalence by testing, for a teacher that does not answer `equivalent`.

mod draw;

use crate::{
    Counterexample, EquivalenceOracle, Queries, QueryKind, Session,
    classes::Classes,
    halt::{Halt, Outcome},
    probe::Probe,
    stage::Stage,
};
use draw::Tests;
use rand::SeedableRng;
use vigor_automata::{Lasso, RankedDpa, Result, SeededRng};

/// Batches grow from the first size to the last, so that an early failure wastes few tests and a
/// teacher with many jobs still has work for all.
const BATCH_SIZES: [u64; 2] = [16, 256];
/// Where ranks are tested, one test in this many is a lasso, to check the ranks against verdicts.
const TESTS_FOR_A_LASSO: u64 = 8;

/// The default equivalence oracle for a teacher that does not answer `equivalent`: seeded random
/// tests, aimed at the learner's tables. A hypothesis that passes them is tested, not proved.
///
/// The hypotheses of a learner of your own are tested with `member`.
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{LearnOptions, RandomTests, Session, Verdict};
/// # use vigor_oracles::DpaTeacher;
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let options = LearnOptions::default();
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// let stats = session.run(RandomTests::new(500, 7))?.stats;
/// assert_eq!((stats.verdict, stats.tests_passed), (Verdict::Tested, 500));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RandomTests {
    tests: u64,
    rng: SeededRng,
}

impl RandomTests {
    /// A hypothesis must pass this many `tests`. The same `seed` gives the same ones.
    pub fn new(tests: u64, seed: u64) -> Self {
        Self { tests, rng: SeededRng::seed_from_u64(seed) }
    }

    /// Tests a hypothesis. Without a `stage`, only its verdicts can be tested.
    fn test(
        &mut self,
        queries: &mut Queries,
        hypothesis: &RankedDpa,
        classes: &Classes,
        stage: Option<&dyn Stage>,
    ) -> Outcome<Option<Counterexample>> {
        let adds_lassos = stage.is_some()
            && queries.record.stats.algorithm.needs() == QueryKind::InfixRank
            && queries.offers(QueryKind::Member);
        let (mut done, mut numbers, [smallest, largest]) = (0, 0.., BATCH_SIZES);
        while done < self.tests {
            let size = done.clamp(smallest, largest).min(self.tests - done);
            done += size;
            let lassos = if adds_lassos { size / TESTS_FOR_A_LASSO } else { 0 };
            let mut draw =
                Tests { rng: &mut self.rng, classes, machine: stage.map(Stage::machine) };
            let mut tests: Vec<Probe> =
                numbers.by_ref().take((size - lassos) as usize).map(|n| draw.draw(n)).collect();
            let lassos: Vec<Probe> = (0..lassos).map(|_| draw.lasso()).collect();
            tests.sort_by_key(Probe::letter_count);
            let found = match stage {
                Some(stage) => run_batch(queries, hypothesis, stage, &tests, &lassos)?,
                None => {
                    let misjudged = misjudged(queries, hypothesis, &tests)?;
                    first_confirmed(queries, hypothesis, misjudged)?
                }
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        queries.record.stats.tests_passed = self.tests;
        Ok(None)
    }
}

impl EquivalenceOracle<Session<'_>> for RandomTests {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        loop {
            let hypothesis = session.hypothesis()?.clone();
            let Session { queries, learner, is_current, .. } = session;
            let Some(learner) = learner.as_built_in() else {
                let classes = Classes::of_hypothesis(&hypothesis);
                return self.test(queries, &hypothesis, &classes, None).map_err(Halt::into_error);
            };
            let (classes, stage) = learner.parts().expect("a hypothesis comes from a stage");
            match self.test(queries, &hypothesis, classes, Some(stage)) {
                // Answers that refute the classes are no counterexample to give to anyone.
                Err(halt) => learner.postpone(halt).map(|()| *is_current = false)?,
                // These tests were about a hypothesis that rests on a corrected answer.
                Ok(_) if queries.is_mended() => {}
                Ok(found) => return Ok(found),
            }
        }
    }
}

/// The first of the `tests` that the stage fails, or else of the `lassos` that it misjudges.
fn run_batch(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    stage: &dyn Stage,
    tests: &[Probe],
    lassos: &[Probe],
) -> Outcome<Option<Counterexample>> {
    let failures = stage.failures(queries, tests).or_else(|halt| match halt {
        Halt::Error(_) => Err(halt),
        _ => queries.on_confirmed_answers(|q| stage.failures(q, tests)).unwrap_or(Err(halt)),
    })?;
    let misjudged = misjudged(queries, hypothesis, lassos)?;
    for test in failures {
        let again = queries.on_confirmed_answers(|q| stage.failures(q, std::slice::from_ref(test)));
        let was_a_slip = again.transpose()?.is_some_and(|failures| failures.is_empty());
        if !was_a_slip && !queries.for_learner(|queries| stage.excuses(queries, test))? {
            let word = Lasso::new(&test.spoke[..], &test.infix[..]);
            return Ok(Some(Counterexample { word, is_failed_test: true }));
        }
    }
    Ok(first_confirmed(queries, hypothesis, misjudged)?)
}

/// The `lassos` on which the teacher and the hypothesis differ.
fn misjudged(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    lassos: &[Probe],
) -> Result<Vec<Lasso>> {
    let mut verdicts = queries.members(lassos.iter().map(Probe::pair))?.into_iter();
    let words = lassos.iter().map(|lasso| Lasso::new(&lasso.spoke[..], &lasso.infix[..]));
    Ok(words.filter(|word| verdicts.next() != Some(hypothesis.accepts(word))).collect())
}

/// The first of the `misjudged` words on which the teacher did not just slip.
fn first_confirmed(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    misjudged: Vec<Lasso>,
) -> Result<Option<Counterexample>> {
    for word in misjudged {
        if queries.confirmed_member(&word)? != hypothesis.accepts(&word) {
            return Ok(Some(word.into()));
        }
    }
    Ok(None)
}
