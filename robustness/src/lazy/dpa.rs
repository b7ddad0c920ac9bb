//! States on demand that keep their numbers.

use super::{cache::Cache, source::Source};
use crate::{Step, Value, VigorDpa, value::Rounds};
use vigor_automata::{Alphabet, Dpa, Lasso, Letter, Limits, Rank, Result, State};

/// Half of this goes to the dense table, which then holds 2.8 million steps.
const CACHE_BYTES: usize = 64 << 20;

/// The limits allow 32 edges for each state of a result. Counting an edge for each 8 bytes keeps
/// the default at 256 MB.
const BYTES_PER_EDGE: usize = 8;

/// A robustness DPA that builds its states when they are first reached, and keeps them.
///
/// It gives the same ranks, colours and values as the [`VigorDpa`], also where that is too large
/// to build. It need not be minimal.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::LazyDpa;
/// // Its vigor DPA has more than a billion states.
/// let mut options = SpecOptions::default();
/// options.letters = Some(('a'..='l').map(String::from).collect());
/// let each: Vec<_> = ('a'..='l').map(|letter| format!("GF {letter}")).collect();
/// let dpa = Dpa::from_ltl(&each.join(" & "), &options)?;
///
/// let mut lazy = LazyDpa::new(&dpa, &Limits::default())?;
/// let in_turn = lazy.alphabet().parse_lasso("(abcdefghijkl)^w")?;
/// assert_eq!(lazy.value(&in_turn)?.to_string(), "(+1, (0, 1), (0, -22))");
/// assert!(lazy.state_count() < 100);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LazyDpa {
    cache: Cache,
    limits: Limits,
}

impl LazyDpa {
    /// The state of the empty word.
    pub const START: State = Dpa::START;

    /// The robustness DPA of a DPA's language. `limits` bound all the states that it will keep.
    pub fn new(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        Ok(Self::from_source(Source::new(dpa, limits)?, limits))
    }

    pub(crate) fn from_source(source: Source, limits: &Limits) -> Self {
        Self { cache: Cache::new(source, CACHE_BYTES), limits: limits.clone() }
    }

    /// Its letters. They are those of the [vigor DPA](VigorDpa#letters), and may be fewer than the
    /// DPA's.
    pub fn alphabet(&self) -> &Alphabet {
        self.cache.alphabet()
    }

    /// The number of states so far. They are numbered in the order in which they were reached.
    pub fn state_count(&self) -> usize {
        self.cache.state_count()
    }

    /// The rank of a state. A word is in the language if the least rank that
    /// [`next`](Self::next) meets infinitely often is even.
    #[inline]
    pub fn rank(&self, state: State) -> Rank {
        self.cache.rank(state)
    }

    /// Reads a letter in the robustness DPA, as [`VigorDpa::step`] does. It fails if a new state
    /// would pass the limits.
    #[inline]
    pub fn step(&mut self, state: State, letter: Letter) -> Result<Step> {
        self.cache.known(state, letter).map_or_else(|| self.compute(state, letter), Ok)
    }

    /// Reads a letter in the vigor DPA, which forgets nothing: a negative rank is never left.
    pub fn next(&mut self, state: State, letter: Letter) -> Result<State> {
        let step = self.step(state, letter)?;
        Ok(if step.rank.is_negative() { self.cache.target(state, letter) } else { step.state })
    }

    /// The value of `word`, as [`VigorDpa::value`] gives it.
    pub fn value(&mut self, word: &Lasso) -> Result<Value> {
        let word = word.shortest();
        let mut step = |state, letter| self.step(state, letter);
        Rounds::read(&word, &mut step)?.value(&mut step)
    }

    #[cold]
    fn compute(&mut self, state: State, letter: Letter) -> Result<Step> {
        let states = self.state_count();
        let width = self.cache.bytes() / BYTES_PER_EDGE / states;
        self.limits.check_work("the part of the robustness DPA in use", states, width)?;
        Ok(self.cache.compute(state, letter))
    }
}

impl From<&VigorDpa> for LazyDpa {
    /// The same automaton, with its states numbered as they are reached.
    fn from(vigor: &VigorDpa) -> Self {
        let unlimited = Limits::default().with_max_states(usize::MAX);
        Self::from_source(Source::Whole(vigor.clone()), &unlimited)
    }
}
