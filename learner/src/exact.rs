//! Equivalence as the teacher decides it.

use crate::{Counterexample, EquivalenceOracle, Session};
use vigor_automata::Result;

/// The equivalence oracle that asks the teacher's `equivalent`. Only it can make a result proved.
///
/// Tests in front of it save equivalence queries:
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{Chain, ExactEquivalence, LearnOptions, RandomTests, Session, Verdict};
/// # use vigor_oracles::DpaTeacher;
/// let dpa = Dpa::from_ltl("GF(a & X b)", &SpecOptions::default())?;
/// let options = LearnOptions::default();
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// let stats = session.run(Chain(RandomTests::new(200, 0), ExactEquivalence))?.stats;
/// assert_eq!((stats.verdict, stats.queries.equivalent), (Verdict::Proved, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ExactEquivalence;

impl EquivalenceOracle<Session<'_>> for ExactEquivalence {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        let hypothesis = session.hypothesis()?.clone();
        let word = session.queries.equivalent(&hypothesis)?;
        session.is_approved = word.is_none();
        Ok(word.map(Counterexample::from))
    }
}
