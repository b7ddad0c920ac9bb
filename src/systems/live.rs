//! Black-box checking, after Peled, Vardi and Yannakakis: each hypothesis is checked before it is
//! tested. Its worst run is either a run of the system, or a cheap counterexample.

use super::checker::Checker;
use crate::{Assessment, Extreme, Letter, Mealy, ModelSession, ModelStats, Result, Verdict};

/// When [`check_live`] is done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckUntil {
    /// When a hypothesis has passed the session's tests.
    #[default]
    Tested,
    /// As soon as the system confirms a rejected run, if that comes sooner.
    FirstViolation,
}

/// What [`check_live`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LiveCheck {
    /// One for each checker, in order.
    pub findings: Vec<Finding>,
    /// The last hypothesis, which the findings are about.
    pub machine: Mealy,
    /// What it cost. The verdict is `Unfinished` if a violation ended the learning.
    pub stats: ModelStats,
}

/// A result about a live system, and how far it can be trusted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Of the last hypothesis. The system has played both of its witnesses.
    pub assessment: Assessment,
    /// On what [`Assessment::holds`] rests. It is `Proved` if there is no assumption and finitely
    /// many steps of the worst run violate the specification. It is `Unfinished` if the hypothesis
    /// holds, but was not tested because another checker found a violation.
    pub verdict: Verdict,
}

/// Learns a system, and checks it for each of `checkers` on the way.
///
/// ```
/// use omega_vigor::{
///     CheckOptions, CheckUntil, Checker, Dpa, Mealy, ModelOptions, ModelSession, Simulation,
///     SpecOptions, Verdict, check_live,
/// };
///
/// let system = Simulation::black_box(Mealy::read("examples/arbiters/priority.dot")?);
/// let mut session = ModelSession::new(system, &ModelOptions::default())?;
/// let spec = Dpa::from_ltl("G(r2 -> F[0:2] g2)", &SpecOptions::default())?;
/// let checker = Checker::new(&spec, &CheckOptions::default())?;
///
/// let found = check_live(&mut session, &[checker], CheckUntil::FirstViolation)?;
/// assert!(!found.findings[0].assessment.holds());
/// assert_eq!(found.findings[0].verdict, Verdict::Proved);
/// assert!(found.stats.steps < 100);
/// # Ok::<(), omega_vigor::Error>(())
/// ```
pub fn check_live(
    session: &mut ModelSession,
    checkers: &[Checker],
    until: CheckUntil,
) -> Result<LiveCheck> {
    loop {
        let machine = session.hypothesis()?.clone();
        // An early hypothesis may have no run that meets the assumption, though the system has.
        let mut worst = Vec::new();
        for checker in checkers {
            worst.extend(checker.product(&machine)?.map(|product| product.worst()).transpose()?);
        }
        let stops = until == CheckUntil::FirstViolation
            && worst.len() == checkers.len()
            && worst.iter().any(|worst| !worst.accepted);
        let mut counterexample = play(session, &machine, &worst)?;
        if counterexample.is_none() && !stops {
            counterexample = session.find_counterexample()?;
        }
        if let Some(word) = counterexample {
            session.refine(&word)?;
            continue;
        }

        let assessments = checkers.iter().map(|checker| checker.check(&machine));
        let assessments: Vec<Assessment> = assessments.collect::<Result<_>>()?;
        if let Some(word) = play(session, &machine, assessments.iter().map(|found| &found.best))? {
            session.refine(&word)?;
            continue;
        }
        // A vote may have corrected an output that the hypothesis rested on.
        if *session.hypothesis()? != machine {
            continue;
        }
        let stats = if stops { session.stats() } else { session.finish()?.stats };
        let findings = checkers.iter().zip(assessments).map(|(checker, assessment)| Finding {
            verdict: verdict(checker, &assessment, stats.verdict),
            assessment,
        });
        return Ok(LiveCheck { findings: findings.collect(), machine, stats });
    }
}

/// Plays witnesses, and returns a counterexample if the system answers otherwise. The period is
/// repeated more often than the hypothesis has states, so a system that is no larger must have come
/// back to a state, and will go on so for ever.
fn play<'a>(
    session: &mut ModelSession,
    machine: &Mealy,
    extremes: impl IntoIterator<Item = &'a Extreme>,
) -> Result<Option<Vec<Letter>>> {
    for extreme in extremes {
        let steps = extreme.witness.unrolled(machine.state_count() + 1);
        let word = steps.map(|step| machine.input(&step.input)).collect::<Result<_>>()?;
        if let Some(counterexample) = session.test(&[word])? {
            return Ok(Some(counterexample));
        }
    }
    Ok(None)
}

fn verdict(checker: &Checker, assessment: &Assessment, of_machine: Verdict) -> Verdict {
    // Under an assumption, it takes the unseen rest of the run to tell whether the run counts.
    if !checker.has_assumption() && assessment.worst.witness.is_violated_for_good() {
        Verdict::Proved
    } else if of_machine == Verdict::Unfinished && !assessment.holds() {
        Verdict::Tested
    } else {
        of_machine
    }
}
