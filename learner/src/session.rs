//! The learning loop, open for the caller to drive.

use crate::{
    AnswerLog, Counterexample, Examples, LearnError, LearnOptions, Learner, Queries, QueryKind,
    Refinable, Stats, Teacher, Verdict, builtin::BuiltIn, probe::Probe, record::Checked,
};
use vigor_automata::{Error, ErrorKind, RankedDpa, Result};
use vigor_robustness::VigorDpa;

/// A learner may refine from the cache alone for a while, as it does after a restart. One that does
/// so this often in a row, with no growth in its hypothesis, would go on for ever.
const MAX_IDLE_PROPOSALS: usize = 10_000;

/// A learned automaton and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learned {
    /// The result. **Its letters can be numbered unlike the teacher's**, since valuations that it
    /// treats alike are one letter: see [`VigorDpa::step`] for the way across.
    pub automaton: VigorDpa,
    /// The statistics, with the verdict.
    pub stats: Stats,
}

/// One learning run: a teacher, a learner, and between them the cache and the budget.
///
/// [`learn`](Self::learn) and [`run`](Self::run) do all rounds. To watch them, or to judge the
/// hypotheses yourself, drive it:
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{EquivalenceOracle, ExactEquivalence, LearnOptions, Session, Verdict};
/// # use vigor_oracles::DpaTeacher;
/// let dpa = Dpa::from_ltl("GF(a & X b)", &SpecOptions::default())?;
/// let options = LearnOptions::default();
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// loop {
///     let states = session.hypothesis()?.state_count();
///     println!("{states} states, {:?}\n{}", session.stats().queries, session.table());
///     match ExactEquivalence.find_counterexample(&mut session)? {
///         Some(counterexample) => session.refine(counterexample)?,
///         None => break,
///     }
/// }
/// assert_eq!(session.finish()?.stats.verdict, Verdict::Proved);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Session<'t> {
    pub(crate) queries: Queries<'t>,
    pub(crate) learner: Box<dyn Learner + 't>,
    /// Whether the record's last hypothesis fits every known verdict and has not been refuted.
    pub(crate) is_current: bool,
    /// Whether this run's teacher has answered yes to `equivalent` for the current hypothesis.
    pub(crate) is_approved: bool,
}

impl Refinable for Session<'_> {
    type Counterexample = Counterexample;
}

impl<'t> Session<'t> {
    /// A session with the built-in learner that `options` name, or else the best for this teacher.
    /// It asks nothing yet.
    pub fn new(teacher: impl Teacher + 't, options: &LearnOptions) -> Result<Self> {
        let learner = BuiltIn::choose(teacher.offers(), options)?;
        Ok(Self::with_learner(teacher, learner, options))
    }

    /// A session with a learner of your own.
    pub fn with_learner(
        teacher: impl Teacher + 't,
        learner: impl Learner + 't,
        options: &LearnOptions,
    ) -> Self {
        let queries = Queries::new(Box::new(teacher), learner.algorithm(), options);
        Self { queries, learner: Box::new(learner), is_current: false, is_approved: false }
    }

    /// Puts each answer in a `Journal` before it is used, and takes from there what it holds
    /// already. First it checks that the teacher still gives those answers: see
    /// [`LearnOptions::trust_journal`].
    pub fn with_journal(mut self, journal: impl AnswerLog + 't) -> Result<Self, LearnError> {
        self.queries.resume(Box::new(journal)).map_err(|error| self.ended_by(error))?;
        Ok(self)
    }

    /// Takes the `examples` as known answers, which every hypothesis must fit.
    pub fn with_examples(mut self, examples: &Examples) -> Result<Self> {
        self.queries.add_examples(examples)?;
        (self.queries.record.stats.examples, self.is_current) = (examples.iter().len(), false);
        Ok(self)
    }

    /// The way to the teacher, for an equivalence oracle.
    pub fn queries(&mut self) -> &mut Queries<'t> {
        &mut self.queries
    }

    /// The current hypothesis, over the teacher's letters. If there is none, the learner works until
    /// it has one that fits every verdict known so far.
    pub fn hypothesis(&mut self) -> Result<&RankedDpa> {
        let mut repeats = 0;
        while self.restart_if_mended() || !self.is_current {
            let before = self.queries.progress();
            self.is_current = self.work(Self::propose)? == Some(true);
            repeats = if self.queries.progress() == before { repeats + 1 } else { 0 };
            if repeats > MAX_IDLE_PROPOSALS {
                let cause = "the learner asks nothing new, and its hypotheses stay refuted";
                return Err(Error::limit(cause).with_help("its `refine` must make progress"));
            }
            if self.is_current && self.queries.options().show_tables {
                tracing::info!(target: LearnOptions::TABLES_TARGET, "\n{}", self.table());
            }
        }
        let hypothesis = self.queries.record.last_hypothesis.as_ref();
        Ok(hypothesis.expect("the current hypothesis is on record"))
    }

    /// Takes one hypothesis from the learner, and returns whether it fits the known verdicts.
    fn propose(learner: &mut dyn Learner, queries: &mut Queries) -> Result<bool> {
        queries.options().limits.check_deadline()?;
        let hypothesis = learner.hypothesis(queries)?;
        if hypothesis.alphabet() != queries.alphabet() {
            return Err(Error::input("the hypothesis has other letters than the teacher")
                .with_help("build it over `Queries::alphabet`"));
        }
        let misjudged = queries.known_counterexample(&hypothesis);
        queries.record.last_hypothesis = Some(hypothesis);
        let Some(word) = misjudged else { return queries.confirm().map(|()| true) };
        queries.rely_on_verdict(&word);
        learner.refine(queries, &word).map(|()| false)
    }

    /// Lets the learner work. Gives `None` if it has to start again, because a vote has corrected
    /// an answer that it was given.
    fn work<T>(
        &mut self,
        work: impl FnOnce(&mut dyn Learner, &mut Queries) -> Result<T>,
    ) -> Result<Option<T>> {
        (self.is_current, self.is_approved) = (false, false);
        self.queries.record.forget_tests();
        let mut outcome = self.queries.for_learner(|queries| work(&mut *self.learner, queries));
        // Answers that cannot all be right may hold a slip, which is the better explanation.
        if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Contradiction) {
            outcome = self.queries.confirm().and(outcome);
        }
        match outcome {
            Err(error) if error.kind() != ErrorKind::Contradiction => Err(error),
            _ if self.restart_if_mended() => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn restart_if_mended(&mut self) -> bool {
        let mended = self.queries.take_mended();
        if mended {
            self.learner.restart();
            (self.is_current, self.is_approved) = (false, false);
        }
        mended
    }

    /// Ends a round: gives the learner a word that the current hypothesis misjudges. It is an error
    /// if the teacher has said otherwise of that word.
    pub fn refine(&mut self, counterexample: impl Into<Counterexample>) -> Result<()> {
        let Counterexample { word, is_failed_test } = counterexample.into();
        let mut checked = self.checked()?;
        if is_failed_test {
            checked.counterexample = Some(word.letter_count());
            let test = Probe::new(word.spoke(), word.period());
            let outcome = self.work(|learner, queries| match learner.as_built_in() {
                Some(learner) => learner.learn_from_test(queries, test),
                None => learner.refine(queries, &word),
            });
            self.queries.end_round(checked);
            return outcome.map(drop);
        }
        let word = word.shortest();
        checked.counterexample = Some(word.letter_count());
        let outcome = self.work(|learner, queries| {
            // Ranks show a false counterexample by themselves.
            let has_ranks = learner.algorithm().needs() == QueryKind::InfixRank;
            // Where nothing can be miswired, someone else's learner is charged no query of ours.
            let is_sure = learner.as_built_in().is_none() && queries.teacher().is_automaton();
            queries.take_counterexample(&word, !has_ranks && !is_sure)?;
            queries.end_round(checked);
            learner.refine(queries, &word)
        });
        outcome.map(drop)
    }

    /// The figures of the current hypothesis.
    fn checked(&mut self) -> Result<Checked> {
        let states = self.hypothesis()?.state_count();
        Ok(Checked { states, size: self.learner.table_size(), counterexample: None, local: false })
    }

    /// The learner's observation tables or discrimination trees, as text. It asks no query.
    pub fn table(&self) -> String {
        self.learner.table(self.queries.alphabet())
    }

    /// The statistics so far. Their verdict is [`Verdict::Unfinished`].
    pub fn stats(&self) -> Stats {
        self.queries.stats()
    }

    /// The learner's latest hypothesis, even if it was refuted or an error came after it.
    pub fn last_hypothesis(&self) -> Option<&RankedDpa> {
        self.queries.record.last_hypothesis.as_ref()
    }

    /// `error`, with what the run has to show.
    pub(crate) fn ended_by(&self, error: Error) -> LearnError {
        let unfinished = self.last_hypothesis().map(|hypothesis| hypothesis.minimised().0);
        LearnError::with_progress(error, unfinished, self.stats())
    }

    /// Forgets the cache and all that the learner has concluded, for a teacher that has taken an
    /// answer back. The journal and the counts stay.
    pub fn restart(&mut self) {
        self.queries.forget();
        self.learner.restart();
        (self.is_current, self.is_approved) = (false, false);
    }

    /// Accepts the current hypothesis, and gives the robustness DPA of its language. It is
    /// [proved](Verdict::Proved) only if an exact teacher has approved this very hypothesis.
    pub fn finish(&mut self) -> Result<Learned> {
        let (checked, accepted) = (self.checked()?, self.hypothesis()?.clone());
        let is_proved = self.is_approved && self.queries.teacher().is_exact();
        self.queries.end_round(checked);
        (self.is_current, self.is_approved) = (false, false);
        let automaton = self.learner.finish(&mut self.queries, &accepted)?;
        self.queries.warn_if_unanimous();
        let mut stats = self.stats();
        stats.verdict = if is_proved { Verdict::Proved } else { Verdict::Tested };
        (stats.states, stats.classes) = (automaton.state_count(), automaton.class_count());
        Ok(Learned { automaton, stats })
    }
}
