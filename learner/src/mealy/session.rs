//! The loop that learns a model, open for the caller to drive.

use super::{
    cache::{Cache, Channel},
    journal::RunLog,
    lsharp::LSharp,
    options::ModelOptions,
    stats::{ModelRound, ModelStats},
    system::System,
    tree::Node,
};
use crate::{Refinable, Verdict};
use std::{iter::repeat_n, time::Instant};
use vigor_automata::{
    Error, Letter, Result,
    mealy::{Mealy, check_inputs},
    message, option,
};

/// A learned model and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LearnedModel {
    /// The model. It is minimal, and its inputs are numbered as the system's are.
    pub machine: Mealy,
    /// The statistics, with the verdict.
    pub stats: ModelStats,
}

/// One run of learning a system's Mealy machine: the system, the learner, and between them the
/// cache and the budget.
///
/// [`learn`](Self::learn) and [`run`](Self::run) do all rounds. To watch them, drive it:
///
/// ```
/// # use vigor_automata::{Limits, mealy::Mealy};
/// # use vigor_learner::mealy::{ModelOptions, ModelSession, Simulation};
/// let alarm = Mealy::from_fn(["tick"], 0, &Limits::default(), |count, _| {
///     ((count + 1) % 3, if *count == 2 { "ring" } else { "quiet" })
/// })?;
/// let tick = alarm.input("tick")?;
/// let mut session = ModelSession::new(Simulation::black_box(alarm), &ModelOptions::default())?;
/// assert_eq!(session.hypothesis()?.state_count(), 1);
/// session.refine(&[tick, tick, tick])?;
/// assert_eq!(session.hypothesis()?.state_count(), 3);
/// assert_eq!(session.find_counterexample()?, None);
/// assert_eq!(session.finish()?.stats.rounds, 2);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub struct ModelSession<'s> {
    pub(super) cache: Cache<'s>,
    learner: LSharp,
    hypothesis: Option<Mealy>,
    /// Whether the hypothesis fits all that has been seen.
    is_current: bool,
    started: Instant,
}

impl Refinable for ModelSession<'_> {
    type Counterexample = Vec<Letter>;
}

impl<'s> ModelSession<'s> {
    /// A session that has asked nothing yet.
    pub fn new(system: impl System + 's, options: &ModelOptions) -> Result<Self> {
        check_inputs(system.inputs())?;
        // Learning would reach this limit too, but only after a long time.
        let most = options.limits.max_states;
        if system.machine().is_some_and(|exact| exact.minimised().state_count() > most) {
            return Err(Error::limit(format!("the model has more than {most} states"))
                .with_help(message!["raise ", option("max_states")]));
        }
        let learner = LSharp::new(system.inputs().len());
        let cache = Cache::new(Channel::new(Box::new(system), options.clone()));
        Ok(Self { cache, learner, hypothesis: None, is_current: false, started: Instant::now() })
    }

    /// Puts each run in `journal`, and takes from there what it holds already. First it checks that
    /// the system still behaves so: see [`ModelOptions::trust_journal`].
    pub fn with_journal(mut self, journal: impl RunLog + 's) -> Result<Self> {
        self.cache.resume(Box::new(journal)).map(|()| self)
    }

    /// The names of the system's inputs.
    pub fn inputs(&self) -> &[String] {
        self.cache.channel.system.inputs()
    }

    /// The current hypothesis. If there is none, or a word has refuted it, the learner works until
    /// it has one that fits all that the system has done.
    pub fn hypothesis(&mut self) -> Result<&Mealy> {
        if !self.is_current || self.cache.is_mended {
            self.is_current = false;
            let outcome = self.relearn();
            self.cache.learners_horizon = Some(self.cache.tree.youngest());
            let saved = self.cache.save();
            let hypothesis = outcome.and_then(|hypothesis| saved.map(|()| hypothesis))?;
            let stats = &mut self.cache.channel.stats;
            let (states, resets, steps) = (hypothesis.state_count(), stats.resets, stats.steps);
            stats.by_round.push(ModelRound { states, resets, steps, counterexample: None });
            (stats.states, stats.rounds) = (states, stats.by_round.len());
            (stats.tests_passed, stats.extra_states) = (0, None);
            (self.hypothesis, self.is_current) = (Some(hypothesis), true);
        }
        Ok(self.hypothesis.as_ref().expect("there is a current hypothesis"))
    }

    /// Lets the learner work. When a vote corrects an output, it starts again from the tree.
    fn relearn(&mut self) -> Result<Mealy> {
        (self.cache.learners_horizon, self.cache.channel.is_testing) = (None, false);
        loop {
            if std::mem::take(&mut self.cache.is_mended) {
                self.learner = LSharp::new(self.inputs().len());
            }
            let outcome = self.learner.hypothesis(&mut self.cache);
            if !self.cache.is_mended {
                return outcome;
            }
        }
    }

    /// The latest hypothesis, even if it was refuted or an error came after it.
    pub fn last_hypothesis(&self) -> Option<&Mealy> {
        self.hypothesis.as_ref()
    }

    /// The system's outputs for a word, after a reset. It counts as testing, unless it is cached.
    pub fn play(&mut self, word: &[Letter]) -> Result<Vec<String>> {
        self.cache.channel.is_testing = true;
        self.compare(&[word.to_vec()])?;
        Ok(self.cache.channel.names(&self.cache.tree.outputs(word)))
    }

    /// Tests the current hypothesis on words, which may be played at the same time. It returns the
    /// shortest start of one on which the system does otherwise, even when asked again.
    pub fn test(&mut self, words: &[Vec<Letter>]) -> Result<Option<Vec<Letter>>> {
        self.hypothesis()?;
        self.cache.channel.is_testing = true;
        let counterexample = self.compare(words)?;
        if counterexample.is_none() {
            self.cache.channel.stats.tests_passed += words.len() as u64;
        }
        Ok(counterexample)
    }

    /// Ends a round with a word on which the latest hypothesis is wrong. It is an error if the
    /// system does just what the hypothesis says.
    pub fn refine(&mut self, counterexample: &[Letter]) -> Result<()> {
        if self.hypothesis.is_none() {
            self.hypothesis()?;
        }
        self.cache.channel.is_testing = false;
        let is_known = !self.is_current && self.mismatch(counterexample).is_some();
        if is_known || self.compare(&[counterexample.to_vec()])?.is_some() {
            return Ok(());
        }
        Err(Error::input("the word is no counterexample: the hypothesis has the system's outputs")
            .with_help("give a word on which they differ"))
    }

    /// Plays words, and returns the shortest start of one that refutes the latest hypothesis.
    fn compare(&mut self, words: &[Vec<Letter>]) -> Result<Option<Vec<Letter>>> {
        if let Some(input) = words.iter().flatten().find(|i| i.index() >= self.inputs().len()) {
            return Err(Error::input(format!("the system has no input with the number {input}"))
                .with_help("number them from 0, as `inputs` lists them"));
        }
        // If a failure cuts this short, the tree may hold a counterexample that nobody has seen.
        let was_current = std::mem::take(&mut self.is_current);
        self.cache.play_all(words)?;
        // Noise can strike twice in one place, so under votes a failure must repeat as often.
        let repeats = self.cache.channel.votes();
        let mut failed = &words[..0];
        for word in words.iter().flat_map(|word| repeat_n(word, repeats)) {
            if self.mismatch(word).is_some() {
                self.cache.confirm(word)?;
                // A vote on it may change what the tree has for any of the words.
                failed = words;
            }
        }
        let shortest = failed.iter().filter_map(|word| self.mismatch(word)).min_by_key(|w| w.len());
        self.is_current = was_current && shortest.is_none();
        if let Some(round) = self.cache.channel.stats.by_round.last_mut() {
            round.counterexample = round.counterexample.or(shortest.map(<[_]>::len));
        }
        Ok(shortest.map(<[_]>::to_vec))
    }

    /// The start of `word` up to the first output in the tree that the hypothesis gets wrong.
    fn mismatch<'w>(&self, word: &'w [Letter]) -> Option<&'w [Letter]> {
        let (tree, hypothesis) = (&self.cache.tree, self.hypothesis.as_ref()?);
        let mut state = hypothesis.initial();
        let step = tree.walk(Node::ROOT, word).position(|node| {
            let expected;
            (state, expected) = hypothesis.step(state, tree.input(node));
            hypothesis.output_name(expected) != self.cache.channel.name(tree.output(node))
        });
        step.map(|step| &word[..=step])
    }

    /// The statistics so far. Their verdict is [`Verdict::Unfinished`].
    pub fn stats(&self) -> ModelStats {
        let mut stats = self.cache.channel.stats.clone();
        stats.seconds.learner = self.started.elapsed().as_secs_f64() - stats.seconds.teacher;
        stats
    }

    /// Accepts the current hypothesis. It is [proved](Verdict::Proved) only if it behaves like the
    /// machine of an exact teacher.
    pub fn finish(&mut self) -> Result<LearnedModel> {
        let machine = self.hypothesis()?.clone();
        self.cache.save()?;
        let mut stats = self.stats();
        stats.verdict = match self.cache.channel.system.machine() {
            Some(exact) if machine.difference(exact)?.is_none() => Verdict::Proved,
            _ => Verdict::Tested,
        };
        Ok(LearnedModel { machine, stats })
    }
}
