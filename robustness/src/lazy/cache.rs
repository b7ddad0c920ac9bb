//! The states and the steps that have been computed.
//!
//! The first states get a row in a dense table, so a step there costs what it does in an automaton
//! that was built whole. With thousands of letters, rows for all states would be nearly empty and
//! fill the memory, so the steps of later states go in a hash map.

use super::source::Source;
use crate::{Color, Step};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use vigor_automata::{Alphabet, Letter, Rank, State, graph::Interner};

/// What a state takes beside its configuration: its rank, and its entries in the interner.
const STATE_BYTES: usize = 32;

/// Numbers configurations in the order in which they are met, the start first.
#[derive(Clone, Debug)]
pub(crate) struct Cache {
    source: Arc<Source>,
    width: usize,
    configurations: Interner<u32>,
    ranks: Vec<Rank>,
    rows: Vec<Option<Step>>,
    /// How many states get a row.
    max_rows: usize,
    other_steps: FxHashMap<(State, Letter), Step>,
    scratch: Vec<u32>,
}

impl Cache {
    /// A cache that holds the start, and that gives at most half of `bytes` to its dense table.
    pub fn new(source: impl Into<Arc<Source>>, bytes: usize) -> Self {
        let source = source.into();
        let width = source.alphabet().len();
        let max_rows = bytes / 2 / (width * size_of::<Option<Step>>());
        let (configurations, ranks, rows, other_steps, scratch) = Default::default();
        let mut cache =
            Self { source, width, configurations, ranks, rows, max_rows, other_steps, scratch };
        let rank = cache.source.start(&mut cache.scratch);
        cache.number_scratch(rank);
        cache
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.source.alphabet()
    }

    pub fn state_count(&self) -> usize {
        self.ranks.len()
    }

    #[inline]
    pub fn rank(&self, state: State) -> Rank {
        self.ranks[state.index()]
    }

    pub fn configuration(&self, state: State) -> &[u32] {
        self.configurations.get(state)
    }

    /// About how much memory is in use.
    pub fn bytes(&self) -> usize {
        self.state_count() * (STATE_BYTES + self.configurations.mean_length() * size_of::<u32>())
            + self.rows.len() * size_of::<Option<Step>>()
            + self.other_steps.capacity() * size_of::<((State, Letter), Step)>()
    }

    /// A step of the robustness DPA, if it has been computed.
    #[inline]
    pub fn known(&self, state: State, letter: Letter) -> Option<Step> {
        assert!(letter.index() < self.width, "the letter is of another alphabet");
        match self.rows.get(state.index() * self.width + letter.index()) {
            Some(&step) => step,
            None => self.known_without_row(state, letter),
        }
    }

    #[inline(never)]
    fn known_without_row(&self, state: State, letter: Letter) -> Option<Step> {
        self.other_steps.get(&(state, letter)).copied()
    }

    /// Computes a step of the robustness DPA, and remembers it.
    pub fn compute(&mut self, state: State, letter: Letter) -> Step {
        let target = self.target(state, letter);
        let rank = self.rank(target);
        let color = Color::of(self.rank(state), rank);
        let step = Step { state: if rank.is_negative() { state } else { target }, rank, color };
        match self.rows.get_mut(state.index() * self.width + letter.index()) {
            Some(entry) => *entry = Some(step),
            None => drop(self.other_steps.insert((state, letter), step)),
        }
        step
    }

    /// Computes where a letter leads in the vigor DPA.
    pub fn target(&mut self, state: State, letter: Letter) -> State {
        let rank = self.source.next(self.configurations.get(state), letter, &mut self.scratch);
        self.number_scratch(rank)
    }

    /// Starts afresh, as [`new`](Self::new) does, but keeps these states and renumbers them.
    pub fn clear<'a>(&mut self, kept: impl Iterator<Item = &'a mut State>, bytes: usize) {
        let Self { configurations, ranks, .. } =
            std::mem::replace(self, Self::new(Arc::clone(&self.source), bytes));
        for state in kept {
            configurations.get(*state).clone_into(&mut self.scratch);
            *state = self.number_scratch(ranks[state.index()]);
        }
    }

    /// The number of the configuration in `scratch`, which has this rank.
    fn number_scratch(&mut self, rank: Rank) -> State {
        let state = self.configurations.intern(&self.scratch);
        if state.index() == self.ranks.len() {
            self.ranks.push(rank);
            self.rows.resize(self.ranks.len().min(self.max_rows) * self.width, None);
        }
        state
    }
}
