//! The loop that drives a learner: a hypothesis, a check, a counterexample, and again.

use crate::{
    Algorithm, LearnError, LearnOptions, QueryKind, Stats, Teacher, TeacherError, Verdict,
    classes::{Classes, Evidence},
    family::FamilyLearner,
    learner::{Halt, Learner, MAX_UNROLLED_LETTERS, Outcome},
    letters::{Finisher, LetterLearner},
    machine::Store,
    membership::MembershipLearner,
    oracle::{Oracle, clash},
    record::{self, Checked, Record},
    testing::{Finding, Tester},
};
use vigor_automata::{Lasso, RankedDpa};
use vigor_robustness::{InfixRanks, VigorDpa};

/// A learned automaton and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learned {
    /// The result.
    pub automaton: VigorDpa,
    /// The statistics, with the verdict.
    pub stats: Stats,
}

/// Learns from `teacher`, which should have a cache around it: learners ask again freely.
pub fn run(teacher: &mut dyn Teacher, options: &LearnOptions) -> Result<Learned, LearnError> {
    let algorithm = choose_algorithm(teacher, options)?;
    let mut run = Run {
        oracle: Oracle::new(teacher, options),
        record: Record::new(algorithm),
        tester: Tester::new(options.seed, algorithm),
        last: None,
    };
    let outcome = run.learn(algorithm);
    run.record.count(run.oracle.teacher.counts());
    let mut stats = run.record.stats;
    match outcome {
        Ok(automaton) => {
            let exact = run.oracle.offers(QueryKind::Equivalent) && run.oracle.teacher.is_exact();
            stats.verdict = if exact { Verdict::Proved } else { Verdict::Tested };
            (stats.states, stats.classes) = (automaton.state_count(), automaton.class_count());
            Ok(Learned { automaton, stats })
        }
        Err(halt) => {
            stats.states = run.last.as_ref().map_or(0, RankedDpa::state_count);
            stats.classes = if stats.classes == 0 { stats.states } else { stats.classes };
            let unfinished = run.last.map(|hypothesis| Box::new(hypothesis.minimised().0));
            Err(LearnError { cause: halt.into_error(), unfinished, stats: Some(Box::new(stats)) })
        }
    }
}

fn choose_algorithm(
    teacher: &dyn Teacher,
    options: &LearnOptions,
) -> Result<Algorithm, TeacherError> {
    let offers = teacher.offers();
    let fitting =
        if offers.has(QueryKind::InfixRank) { Algorithm::Family } else { Algorithm::Membership };
    let algorithm = options.algorithm.unwrap_or(fitting);
    let needed = algorithm.needs();
    if offers.has(needed) {
        return Ok(algorithm);
    }
    let help = match offers.has(QueryKind::InfixRank) || offers.has(QueryKind::Member) {
        true => format!("use --algorithm {fitting}"),
        false => "a teacher must answer `infix_rank` or `member`, and --answers must not hide it"
            .to_owned(),
    };
    Err(TeacherError::Input(format!(
        "the {algorithm} learner needs `{needed}`, which the teacher does not offer\n  help: {help}"
    )))
}

struct Run<'a> {
    oracle: Oracle<'a>,
    record: Record,
    tester: Tester,
    last: Option<RankedDpa>,
}

impl Run<'_> {
    fn learn(&mut self, mut algorithm: Algorithm) -> Outcome<VigorDpa> {
        let store =
            |algorithm| if algorithm == Algorithm::Table { Store::Tables } else { Store::Trees };
        let evidence =
            if algorithm == Algorithm::Membership { Evidence::Verdicts } else { Evidence::Ranks };
        let mut classes =
            Classes::new(&mut self.oracle, evidence, store(algorithm), &mut self.last)?;
        loop {
            self.record.stats.classes = classes.count();
            if self.record.stats.rounds == 0 {
                self.last = Some(classes.as_hypothesis(&self.oracle.alphabet));
            }
            match self.learn_over(&classes, algorithm, store(algorithm)) {
                Err(Halt::Classes(probes, otherwise)) => {
                    classes = classes.refine(&mut self.oracle, &probes, otherwise)?;
                }
                Err(Halt::TooLarge) => {
                    tracing::info!("the hypothesis is too large, so the tree learner takes over");
                    algorithm = Algorithm::Tree;
                    self.record.stats.fallback = Some(algorithm);
                }
                outcome => return outcome,
            }
        }
    }

    fn learn_over(
        &mut self,
        classes: &Classes,
        algorithm: Algorithm,
        store: Store,
    ) -> Outcome<VigorDpa> {
        let (limits, oracle) = (&self.oracle.options.limits, &mut self.oracle);
        let mut learner: Box<dyn Learner> = match algorithm {
            Algorithm::Family => Box::new(FamilyLearner::new(oracle, classes)?),
            Algorithm::Membership => Box::new(MembershipLearner::new(oracle, classes)?),
            Algorithm::Table | Algorithm::Tree => {
                let mut learner = LetterLearner::new(oracle, classes, store)?;
                let accepted = self.until_accepted(&mut learner, classes)?;
                let ranks = InfixRanks::of(&accepted.to_dpa().reduced_over_same_letters(), limits)?;
                return self.finish_locally(Finisher::new(
                    ranks,
                    learner.machine,
                    store,
                    self.oracle.options,
                )?);
            }
        };
        let accepted = self.until_accepted(&mut *learner, classes)?;
        Ok(VigorDpa::build(&accepted.to_dpa(), limits)?)
    }

    fn until_accepted(
        &mut self,
        learner: &mut dyn Learner,
        classes: &Classes,
    ) -> Outcome<RankedDpa> {
        self.tester.retake_failed(&mut self.oracle, learner)?;
        loop {
            let hypothesis = learner.hypothesis(&mut self.oracle)?;
            self.last = Some(hypothesis.clone());
            if let Some(word) = self.oracle.known_counterexample(&hypothesis) {
                self.refine(learner, &word)?;
                continue;
            }
            record::show_tables(&self.oracle, Some(classes), learner.machine());
            let size = record::size(classes.machine.iter().chain([learner.machine()]));
            let stats = &mut self.record.stats;
            // Ranks show a false counterexample by themselves, and a person has just judged it.
            let confirm =
                stats.algorithm == Algorithm::Membership && self.oracle.teacher.is_exact();
            let finding = match self.oracle.offers(QueryKind::Equivalent) {
                true => self.oracle.counterexample(&hypothesis, confirm)?.map(Finding::Word),
                false => {
                    self.tester.test(&mut self.oracle, learner, (classes, &hypothesis), stats)?
                }
            };
            let (states, counterexample) =
                (hypothesis.state_count(), finding.as_ref().map(Finding::letter_count));
            let checked =
                Checked { states, classes: classes.count(), size, counterexample, local: false };
            self.record.round(self.oracle.teacher.counts(), checked);
            match finding {
                None => return Ok(hypothesis),
                Some(Finding::Word(word)) => self.refine(learner, &word)?,
                Some(Finding::Test(_, outcome)) => outcome?,
            }
        }
    }

    fn refine(&mut self, learner: &mut dyn Learner, word: &Lasso) -> Outcome {
        if learner.refine(&mut self.oracle, word)? {
            return Ok(());
        }
        let (oracle, accepted) =
            (&mut self.oracle, self.last.as_ref().is_some_and(|h| !h.accepts(word)));
        let mut answers = vec![format!(
            "its other answers give the opposite verdict over the first {MAX_UNROLLED_LETTERS} letters of that word"
        )];
        if self.record.stats.algorithm != Algorithm::Membership {
            let pair = (word.spoke(), word.period());
            let rank = oracle.rank(pair)?;
            answers.push(format!("for one, {}", oracle.show_rank(pair, rank)));
        }
        if oracle.sample.get(word).is_some_and(|known| !known.from_counterexample) {
            answers
                .insert(0, format!("member({}) = {accepted}", oracle.alphabet.spell_lasso(word)));
            let help =
                "a lasso is accepted exactly when a high power of its period has an even rank";
            return Err(clash("a verdict does not fit the ranks", answers, help).into());
        }
        Err(oracle.false_counterexample(word, accepted, &answers).into())
    }

    fn finish_locally(&mut self, mut finisher: Finisher) -> Outcome<VigorDpa> {
        loop {
            record::show_tables(&self.oracle, None, &finisher.machine);
            let counterexamples = finisher.counterexamples();
            self.record.stats.local_queries = finisher.local_queries();
            let checked = Checked {
                states: finisher.machine.states.len(),
                classes: finisher.class_count(),
                size: finisher.machine.size(),
                counterexample: counterexamples.first().map(Vec::len),
                local: true,
            };
            self.record.round(self.oracle.teacher.counts(), checked);
            if counterexamples.is_empty() {
                return finisher.finish();
            }
            finisher.refine(&counterexamples)?;
        }
    }
}
