//! Equivalence oracles that say what they guarantee.

use super::{
    lassos,
    words::{geometric, numbered_pair, pair_count},
};
use crate::{Counterexample, EquivalenceOracle, Pac, Session, probe::Probe};
use rand::{RngExt, SeedableRng};
use vigor_automata::{Error, Letter, Message, Result, SeededRng, message, option};

const MEAN_SPOKE: f64 = 4.0;
const MEAN_PERIOD: f64 = 4.0;

/// As many random lassos as a [`Pac`] bound needs, after Angluin.
///
/// The i-th hypothesis must pass ⌈(ln(1 / (1 − confidence)) + i · ln 2) / error⌉ tests, so that the
/// risks of all rounds add up to less than 1 − confidence. Letters are uniform, and the lengths of
/// the spoke, from 0, and of the period, from 1, are geometric with mean 4.
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{LearnOptions, Pac, PacTests, Session};
/// # use vigor_oracles::DpaTeacher;
/// let (dpa, options) = (Dpa::from_ltl("GF a", &SpecOptions::default())?, LearnOptions::default());
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// let bound = Pac::new(0.01, 0.95)?;
/// let stats = session.run(PacTests::new(bound, 0))?.stats;
/// assert_eq!((stats.pac, stats.tests_passed), (Some(bound), 369));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PacTests {
    bound: Pac,
    rng: SeededRng,
    hypotheses: u32,
}

impl PacTests {
    /// The same `seed` gives the same tests.
    pub fn new(bound: Pac, seed: u64) -> Self {
        // The bound needs tests that are independent of the hypothesis, and so of other testers'.
        Self { bound, rng: SeededRng::seed_from_u64(!seed), hypotheses: 0 }
    }

    fn next_count(&self) -> u64 {
        let risk = (1.0 - self.bound.confidence).ln() - f64::from(self.hypotheses + 1) * 2_f64.ln();
        (-risk / self.bound.error).ceil() as u64
    }

    pub(crate) fn check_budget(&self, session: &Session) -> Result<()> {
        check_budget(session, self.next_count(), message!["allow a larger ", option("error")])
    }
}

impl EquivalenceOracle<Session<'_>> for PacTests {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        self.check_budget(session)?;
        let (hypothesis, count) = (session.hypothesis()?.clone(), self.next_count());
        self.hypotheses += 1;
        let (rng, width) = (&mut self.rng, hypothesis.alphabet().len());
        let mut word = |least: usize, mean: f64| -> Vec<Letter> {
            let length = least + geometric(rng, mean - least as f64);
            (0..length).map(|_| Letter::new(rng.random_range(0..width))).collect()
        };
        let tests = (0..count).map(|_| Probe::new(word(0, MEAN_SPOKE), word(1, MEAN_PERIOD)));
        let found = lassos::search(&mut session.queries, &hypothesis, tests)?;
        if found.is_none() {
            let stats = &mut session.queries.record.stats;
            (stats.pac, stats.tests_passed) = (Some(self.bound), stats.tests_passed + count);
        }
        Ok(found)
    }
}

/// Every lasso whose spoke and period together have up to so many letters.
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{ExhaustiveTests, LearnOptions, Session};
/// # use vigor_oracles::DpaTeacher;
/// let (dpa, options) = (Dpa::from_ltl("GF a", &SpecOptions::default())?, LearnOptions::default());
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// let stats = session.run(ExhaustiveTests::new(3))?.stats;
/// assert_eq!((stats.exhaustive, stats.tests_passed), (Some(3), 2 + 2 * 4 + 3 * 8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ExhaustiveTests {
    letters: u16,
}

impl ExhaustiveTests {
    /// The lassos of up to this many `letters`.
    pub fn new(letters: u16) -> Self {
        Self { letters }
    }

    fn count(self, session: &Session) -> u64 {
        let width = session.queries.alphabet().len();
        (1..=self.letters)
            .fold(0, |sum, length| pair_count(width, length.into()).saturating_add(sum))
    }

    pub(crate) fn check_budget(self, session: &Session) -> Result<()> {
        check_budget(session, self.count(session), message!["lower ", option("exhaustive")])
    }
}

impl EquivalenceOracle<Session<'_>> for ExhaustiveTests {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        self.check_budget(session)?;
        let (hypothesis, count) = (session.hypothesis()?.clone(), self.count(session));
        let tests = (0..count).map(|number| numbered_pair(hypothesis.alphabet().len(), number));
        let found = lassos::search(&mut session.queries, &hypothesis, tests)?;
        if found.is_none() {
            let stats = &mut session.queries.record.stats;
            (stats.exhaustive, stats.tests_passed) =
                (Some(self.letters), stats.tests_passed + count);
        }
        Ok(found)
    }
}

/// Refuses a guarantee that cannot be given, before any query is spent on it.
fn check_budget(session: &Session, tests: u64, way_out: Message) -> Result<()> {
    session.queries.check_offered(crate::QueryKind::Member)?;
    let most = session.queries.options().max_queries;
    if tests > most {
        let cause = format!("this guarantee takes more than {most} tests");
        return Err(Error::limit(cause).with_help(message![
            way_out,
            ", or raise ",
            option("max_queries")
        ]));
    }
    Ok(())
}
