//! The four built-in algorithms, as one [`Learner`].
//!
//! Each works in two stages: a guess at the classes, and over it a [`Stage`] that learns one Moore
//! machine. When an answer shows the classes to be too coarse, they are refined and the second
//! stage starts again.

use crate::{
    Algorithm, LearnOptions, Offers, Queries, QueryKind,
    classes::{Classes, Evidence},
    coloring::ColoringLearner,
    family::FamilyLearner,
    halt::{Halt, Outcome},
    letters::LetterLearner,
    machine::Store,
    membership::MembershipLearner,
    probe::{MAX_UNROLLED_LETTERS, Probe},
    queries::contradiction,
    stage::Stage,
};
use std::rc::Rc;
use vigor_automata::{Error, Lasso, RankedDpa, Result, message, option};
use vigor_robustness::VigorDpa;

/// The state of a built-in algorithm.
pub struct BuiltIn {
    asked_for: Algorithm,
    /// It is `tree` once a hypothesis of `family` has grown too large.
    running: Algorithm,
    classes: Option<Rc<Classes>>,
    stage: Option<Box<dyn Stage>>,
    /// Whether a verdict depends on more than the edges of these classes that a run repeats.
    needs_memory: bool,
    /// What interrupted the stage, to be dealt with before the next hypothesis.
    halt: Option<Halt>,
    /// Each new stage takes these tests first, which the cache answers.
    failed_tests: Vec<Probe>,
}

impl BuiltIn {
    /// The algorithm that `options` name, or else the best for a teacher with these `offers`.
    pub(crate) fn choose(offers: Offers, options: &LearnOptions) -> Result<Self> {
        let has_ranks = offers.has(QueryKind::InfixRank);
        let fitting = if has_ranks { Algorithm::Family } else { Algorithm::Membership };
        let algorithm = options.algorithm.unwrap_or(fitting);
        if algorithm == Algorithm::Custom {
            return Err(Error::input("`custom` is no algorithm of vigor's")
                .with_help("give your learner to `Session::with_learner`"));
        }
        let needed = algorithm.needs();
        if offers.has(needed) {
            return Ok(Self::new(algorithm));
        }
        let help = match offers.has(fitting.needs()) {
            true => message!["use ", option("algorithm").set_to(fitting)],
            false => message![
                "a teacher must answer `infix_rank` or `member`, and ",
                option("answers"),
                " must not hide it"
            ],
        };
        let cause =
            format!("the {algorithm} learner needs `{needed}`, which the teacher does not offer");
        Err(Error::input(cause).with_help(help))
    }

    pub(crate) fn new(algorithm: Algorithm) -> Self {
        Self {
            asked_for: algorithm,
            running: algorithm,
            classes: None,
            stage: None,
            needs_memory: false,
            halt: None,
            failed_tests: Vec::new(),
        }
    }

    pub(crate) fn algorithm_asked_for(&self) -> Algorithm {
        self.asked_for
    }

    /// The classes and the second stage, once there is a hypothesis.
    pub(crate) fn parts(&self) -> Option<(&Classes, &dyn Stage)> {
        Some((self.classes.as_deref()?, self.stage.as_deref()?))
    }

    fn store(&self) -> Store {
        match self.running {
            Algorithm::Table => Store::Tables,
            Algorithm::Membership => Store::Apartness,
            _ => Store::Trees,
        }
    }

    pub(crate) fn next_hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        loop {
            self.recover(queries).map_err(Halt::into_error)?;
            match self.ready_stage(queries).and_then(|stage| stage.hypothesis(queries)) {
                Ok(hypothesis) => return Ok(hypothesis),
                Err(halt) => self.postpone(halt)?,
            }
        }
    }

    /// Keeps a halt for the next hypothesis to deal with, unless it is an error.
    pub(crate) fn postpone(&mut self, halt: Halt) -> Result<()> {
        if matches!(halt, Halt::Error(_) | Halt::Inconsistent) {
            return Err(halt.into_error());
        }
        (self.halt, self.stage) = (Some(halt), None);
        Ok(())
    }

    /// Deals with what interrupted the last stage.
    fn recover(&mut self, queries: &mut Queries) -> Outcome {
        match self.halt.take() {
            Some(Halt::Classes(probes, otherwise)) => {
                let classes = self.classes.take().and_then(Rc::into_inner);
                let classes = classes.expect("only the stage, which is gone, shares the classes");
                self.classes = Some(Rc::new(classes.refine(queries, &probes, otherwise)?));
                self.needs_memory = false;
            }
            Some(Halt::NeedsMemory) => self.needs_memory = true,
            Some(_) => {
                tracing::info!("the hypothesis is too large, so the tree learner takes over");
                self.running = Algorithm::Tree;
                queries.record.stats.fallback = Some(self.running);
            }
            None => {}
        }
        Ok(())
    }

    /// The second stage, which is made if there is none.
    fn ready_stage(&mut self, queries: &mut Queries) -> Outcome<&mut Box<dyn Stage>> {
        let stage = match self.stage.take() {
            Some(stage) => stage,
            None => self.new_stage(queries)?,
        };
        Ok(self.stage.insert(stage))
    }

    fn new_stage(&mut self, queries: &mut Queries) -> Outcome<Box<dyn Stage>> {
        let (store, has_ranks) = (self.store(), self.running.needs() == QueryKind::InfixRank);
        let evidence = if has_ranks { Evidence::Ranks } else { Evidence::Verdicts };
        let classes = match &self.classes {
            Some(classes) => classes,
            None => self.classes.insert(Rc::new(Classes::new(queries, evidence, store)?)),
        };
        queries.record.stats.classes = classes.count();
        if queries.record.stats.rounds == 0 {
            queries.record.last_hypothesis = Some(classes.as_hypothesis(queries.alphabet()));
        }
        let classes = Rc::clone(classes);
        let mut stage: Box<dyn Stage> = match self.running {
            Algorithm::Family => Box::new(FamilyLearner::new(queries, classes)?),
            // Tests let an early guess through too often.
            Algorithm::Membership
                if !self.needs_memory && queries.offers(QueryKind::Equivalent) =>
            {
                Box::new(ColoringLearner::new(classes))
            }
            Algorithm::Membership => Box::new(MembershipLearner::new(queries, classes)?),
            _ => Box::new(LetterLearner::new(queries, classes, store)?),
        };
        self.failed_tests.iter().try_for_each(|test| stage.learn_from_test(queries, test))?;
        Ok(stage)
    }

    pub(crate) fn learn_from_word(&mut self, queries: &mut Queries, word: &Lasso) -> Result<()> {
        match self.ready_stage(queries).and_then(|stage| stage.refine(queries, word)) {
            Ok(true) => Ok(()),
            Ok(false) => Err(self.no_fault_found(queries, word)?),
            Err(halt) => self.postpone(halt),
        }
    }

    pub(crate) fn learn_from_test(&mut self, queries: &mut Queries, test: Probe) -> Result<()> {
        let outcome =
            self.ready_stage(queries).and_then(|stage| stage.learn_from_test(queries, &test));
        self.failed_tests.push(test);
        outcome.or_else(|halt| self.postpone(halt))
    }

    /// The error for a counterexample along which the teacher agrees with the hypothesis.
    fn no_fault_found(&self, queries: &mut Queries, word: &Lasso) -> Result<Error> {
        let mut error = match queries.asked_verdict(word) {
            Some(accepted) => contradiction(
                "a verdict does not fit the ranks",
                "a lasso is accepted exactly when a high power of its period has an even rank",
            )
            .with_clash(queries.describe_member(word), accepted),
            None => queries.false_counterexample(word),
        };
        if self.asked_for.needs() == QueryKind::InfixRank {
            let pair = (word.spoke(), word.period());
            let rank = queries.rank(pair)?;
            error = error.with_clash(queries.describe_rank(pair), rank);
        }
        Ok(error.with_note(format!(
            "its other answers give the opposite verdict over the first {MAX_UNROLLED_LETTERS} \
             letters of that word"
        )))
    }

    pub(crate) fn result(
        &mut self,
        queries: &mut Queries,
        accepted: &RankedDpa,
    ) -> Result<VigorDpa> {
        match self.stage.take() {
            Some(stage) => stage.finish(queries, accepted).map_err(Halt::into_error),
            None => VigorDpa::build(&accepted.to_dpa(), &queries.options().limits),
        }
    }
}
