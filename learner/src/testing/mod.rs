//! Equivalence by testing, for a teacher that does not answer `equivalent`.

mod draw;
mod guarantees;
mod lassos;
mod mutants;
mod words;

pub use guarantees::{ExhaustiveTests, PacTests};

use crate::{
    Counterexample, EquivalenceOracle, Queries, QueryKind, Session,
    classes::Classes,
    halt::{Halt, Outcome},
    probe::Probe,
    stage::Stage,
};
use draw::Tests;
use lassos::{first_confirmed, misjudged};
use rand::{RngExt, SeedableRng};
use vigor_automata::{Letter, RankedDpa, Result, SeededRng};

/// The number of tests is for a class automaton of up to this many edges. A larger one has as many
/// for each edge, up to `MOST_TIMES` the number.
const EDGES_FOR_THE_TESTS: u64 = 36;
const MOST_TIMES: u64 = 6;
/// If every answer is the same, all starts of one length are tried as well. They are at most this
/// long, and at most `MOST_TIMES` as many as the tests.
const LONGEST_START: u32 = 6;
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
    /// A small hypothesis must pass this many `tests`, and a large one up to six times as many. The same `seed` gives the same ones.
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
        let edges = classes.automaton.table().targets().len() as u64;
        let edges = edges.clamp(EDGES_FOR_THE_TESTS, MOST_TIMES * EDGES_FOR_THE_TESTS);
        let mut total = self.tests.saturating_mul(edges) / EDGES_FOR_THE_TESTS;
        let (mut done, mut numbers) = (0, 0..);
        while done < total {
            let size = lassos::batch_size(done).min(total - done);
            done += size;
            let lassos = if adds_lassos { size / TESTS_FOR_A_LASSO } else { 0 };
            let mut draw = Tests {
                rng: &mut self.rng,
                hypothesis,
                classes,
                machine: stage.and_then(Stage::machine),
            };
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
        if !classes.has_ranks() && queries.unanimous_verdict().is_some() {
            let starts = self.starts(queries.alphabet().len()).inspect(|_| total += 1);
            if let Some(found) = lassos::search(queries, hypothesis, starts)? {
                return Ok(Some(found));
            }
        }
        queries.record.stats.tests_passed += total;
        Ok(None)
    }

    /// A lasso for each start of the greatest length that can be afforded. A language that forbids
    /// one exact start looks universal to all other tests.
    fn starts(&mut self, width: usize) -> impl Iterator<Item = Probe> {
        let count = |length| (width as u64).saturating_pow(length);
        let most = self.tests.saturating_mul(MOST_TIMES);
        let length = (1..=LONGEST_START).rfind(|&length| count(length) <= most);
        (0..length.map_or(0, count)).map(move |number| {
            let start = words::numbered_word(width, length.unwrap_or(0), number);
            Probe::new(start, [Letter::new(self.rng.random_range(0..width))])
        })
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
            return Ok(Some(Counterexample { word: test.lasso(), is_failed_test: true }));
        }
    }
    Ok(first_confirmed(queries, hypothesis, misjudged)?)
}
