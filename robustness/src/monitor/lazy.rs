//! Many runs of one specification over a bounded cache of states.
//!
//! When the cache is full it is emptied, but for the states in which runs stand. They get new
//! numbers, which is why the monitor holds the runs.

use super::{
    repetition::Repetition,
    summary::{RunSummary, TraceVerdict},
};
use crate::{
    Step,
    lazy::{Cache, Source},
};
use vigor_automata::{Alphabet, Dpa, Error, Letter, Limits, Result, State};

/// It holds some 500,000 states of a specification with few letters.
const DEFAULT_CACHE_BYTES: usize = 64 << 20;

/// Scores are `i64`s, and this many steps keep them and their differences in range.
const MAX_LENGTH: u64 = 10_u64.pow(18);

/// How many repeated steps may pass before a state comes back. It is enough for every automaton
/// that could be built whole under the default limits, as the search may take three steps a state.
const MAX_STEPS_TO_CYCLE: usize = 4 * Limits::DEFAULT_MAX_STATES;

/// Scores any number of interleaved runs, and builds only the states that they reach.
///
/// It gives the same ranks, colours and figures as a [`Monitor`](crate::Monitor), also where the
/// whole automaton would have billions of states.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{Color, LazyMonitor};
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let mut monitor = LazyMonitor::new(&dpa, &Limits::default())?;
/// let lasso = monitor.alphabet().parse_lasso("{req}; cycle{{}}")?;
/// let (request, nothing) = (lasso.spoke()[0], lasso.period()[0]);
///
/// let (busy, idle) = (monitor.start_run(), monitor.start_run());
/// assert_eq!(monitor.step(busy, request).color, Color::Yellow);
/// assert_eq!(monitor.step(idle, nothing).color, Color::Green);
/// monitor.repeat(busy, nothing, 1_000_000_000_000)?;
/// assert_eq!(monitor.summary(busy).colors().get(Color::Red), 1_000_000_000_000);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
///
/// Its methods panic if they get a run that was not started, or a letter that its
/// [`alphabet`](Self::alphabet) does not have.
#[derive(Clone, Debug)]
pub struct LazyMonitor {
    cache: Cache,
    cache_bytes: usize,
    /// The size of the cache just after it was last emptied.
    bytes_kept: usize,
    runs: Vec<Run>,
    /// The last one, whose memory is used again.
    repetition: Repetition,
}

#[derive(Clone, Debug)]
struct Run {
    state: State,
    summary: RunSummary,
}

impl LazyMonitor {
    /// A monitor for a DPA's language, with no runs yet. `limits` bound the analysis of the DPA.
    pub fn new(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        Source::new(dpa, limits).map(Self::from_source)
    }

    pub(super) fn from_source(source: Source) -> Self {
        Self {
            cache: Cache::new(source, DEFAULT_CACHE_BYTES),
            cache_bytes: DEFAULT_CACHE_BYTES,
            bytes_kept: 0,
            runs: Vec::new(),
            repetition: Repetition::default(),
        }
    }

    /// The same monitor with another bound on its cache, which is 64 MB by default. The states in
    /// which runs stand come on top. The bound changes the speed, and no result.
    pub fn with_cache_bytes(mut self, bytes: usize) -> Self {
        self.cache_bytes = bytes;
        self.clear_cache();
        self
    }

    /// Its letters. They are those of the [vigor DPA](crate::VigorDpa#letters), and may be fewer
    /// than the DPA's.
    pub fn alphabet(&self) -> &Alphabet {
        self.cache.alphabet()
    }

    /// Starts a run, and returns its number. Runs are numbered from 0.
    pub fn start_run(&mut self) -> usize {
        let summary = RunSummary::new(self.cache.rank(Dpa::START));
        self.runs.push(Run { state: Dpa::START, summary });
        self.runs.len() - 1
    }

    /// The number of runs that were started.
    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// The figures of a run so far.
    #[inline]
    pub fn summary(&self, run: usize) -> &RunSummary {
        &self.runs[run].summary
    }

    /// Has a run read a letter. The step's `state` is a place in the cache, and means nothing
    /// after the next step.
    #[inline]
    pub fn step(&mut self, run: usize, letter: Letter) -> Step {
        let step = self.advance(run, letter);
        self.runs[run].summary.push(step.color);
        step
    }

    /// Has a run read a letter many times, with exactly the result of so many steps. It takes time
    /// until a state comes back, and none for the rest.
    ///
    /// # Errors
    ///
    /// If the run would get more than 10¹⁸ steps, or if no state comes back in 4 million. The
    /// run's summary then says how far it got.
    pub fn repeat(&mut self, run: usize, letter: Letter, times: u64) -> Result<&Repetition> {
        self.repeat_while(run, letter, times, |_| true)
    }

    /// As [`repeat`](Self::repeat), but reads no letter once the verdict is settled.
    pub fn repeat_until_settled(
        &mut self,
        run: usize,
        letter: Letter,
        times: u64,
    ) -> Result<&Repetition> {
        self.repeat_while(run, letter, times, |verdict| verdict == TraceVerdict::Open)
    }

    fn repeat_while(
        &mut self,
        run: usize,
        letter: Letter,
        times: u64,
        goes_on: impl Fn(TraceVerdict) -> bool,
    ) -> Result<&Repetition> {
        if times > MAX_LENGTH.saturating_sub(self.summary(run).length()) {
            return Err(Error::limit("a run has more than 10^18 steps").with_help(LONGER_STEPS));
        }
        let mut stored = std::mem::take(&mut self.repetition.stored);
        stored.clear();
        // Brent's search for a cycle: compare each state with the one after the last power of two
        // steps. That one is copied, since emptying the cache would change its number.
        let (mut landmark, mut landmark_step) = (Vec::new(), 0);
        let (mut verdict, mut came_back) = (self.summary(run).verdict(), false);
        let most = times.min(MAX_STEPS_TO_CYCLE as u64) as usize;
        while stored.len() < most && goes_on(verdict) && !came_back {
            stored.push(self.advance(run, letter).color);
            verdict = verdict.after(stored[stored.len() - 1]);
            let configuration = self.cache.configuration(self.runs[run].state);
            came_back = configuration == landmark && goes_on(verdict);
            if !came_back && stored.len().is_power_of_two() && stored.len() < most {
                configuration.clone_into(&mut landmark);
                landmark_step = stored.len();
            }
        }
        let (before_cycle, length) = match came_back {
            true => (landmark_step, times),
            false => (stored.len(), stored.len() as u64),
        };
        let cycle = (stored.len() - before_cycle) as u64;
        for _ in 0..(length - stored.len() as u64).checked_rem(cycle).unwrap_or(0) {
            self.advance(run, letter);
        }
        self.repetition = Repetition { stored, before_cycle, length };
        self.runs[run].summary.push_repeated(&self.repetition);
        if length < times && goes_on(verdict) {
            let cause = format!("a letter is repeated {times} times, and no state comes back soon");
            return Err(Error::limit(cause).with_help(LONGER_STEPS));
        }
        Ok(&self.repetition)
    }

    /// Moves a run to its next state, and leaves its summary as it is.
    #[inline]
    fn advance(&mut self, run: usize, letter: Letter) -> Step {
        let known = self.cache.known(self.runs[run].state, letter);
        let step = known.unwrap_or_else(|| self.compute(run, letter));
        self.runs[run].state = step.state;
        step
    }

    #[cold]
    fn compute(&mut self, run: usize, letter: Letter) -> Step {
        // Emptying takes time for each run and each state that is kept. With room in proportion
        // to those, it adds only a constant to the cost of a new state.
        let room = self.cache_bytes.max(self.bytes_kept + self.runs.len());
        if self.cache.bytes() > self.bytes_kept.saturating_add(room) {
            self.clear_cache();
        }
        self.cache.compute(self.runs[run].state, letter)
    }

    fn clear_cache(&mut self) {
        self.cache.clear(self.runs.iter_mut().map(|run| &mut run.state), self.cache_bytes);
        self.bytes_kept = self.cache.bytes();
    }

    #[cfg(test)]
    pub(super) fn cache(&self) -> &Cache {
        &self.cache
    }
}

const LONGER_STEPS: &str = "let one step stand for a longer time";
