//! The states and transitions of a machine under construction.

use super::Words;
use vigor_automata::{Letter, Rank, State, graph::Table};

/// A start or a transition: a place that needs a target. The starts come first.
pub(super) type Slot = usize;

/// What is known of a machine before learning: an automaton of sorts that it refines. Words of
/// different sorts, such as different classes, are never compared.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub width: usize,
    /// For each sort and letter the next sort, or `None` where the machine has no transition.
    pub next: Vec<Option<usize>>,
    /// The sort of the empty word of each origin.
    pub starts: Vec<usize>,
}

impl Shape {
    /// One origin, and the states of `table` as sorts.
    pub fn of(table: &Table) -> Self {
        let next = table.targets().iter().map(|target| Some(target.index())).collect();
        Self { width: table.width(), next, starts: vec![0] }
    }

    pub fn sort_count(&self) -> usize {
        self.next.len() / self.width
    }
}

/// A state, and the word that stands for it.
#[derive(Clone, Debug)]
pub(crate) struct Access {
    pub origin: usize,
    pub word: Vec<Letter>,
    pub sort: usize,
    pub rank: Rank,
    /// The slot whose word it is.
    pub(super) slot: Slot,
}

#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    pub shape: Shape,
    pub states: Vec<Access>,
    pub(super) targets: Vec<Option<State>>,
}

impl Skeleton {
    pub(super) fn new(shape: Shape) -> Self {
        Self { targets: vec![None; shape.starts.len()], shape, states: Vec::new() }
    }

    pub fn state(&self, state: State) -> &Access {
        &self.states[state.index()]
    }

    pub fn rank(&self, state: State) -> Rank {
        self.state(state).rank
    }

    pub fn start(&self, origin: usize) -> State {
        self.target(origin)
    }

    /// The successor, if the shape has the transition.
    pub fn next(&self, state: State, letter: Letter) -> Option<State> {
        self.targets[self.slot(state, letter)]
    }

    /// Where `word` leads from `state`, if the shape has all its transitions.
    pub fn run(&self, state: State, word: &[Letter]) -> Option<State> {
        word.iter().try_fold(state, |state, &letter| self.next(state, letter))
    }

    /// The rank of a word, if the shape has all its transitions.
    pub fn output(&self, origin: usize, word: &[Letter]) -> Option<Rank> {
        self.run(self.start(origin), word).map(|state| self.rank(state))
    }

    /// The transitions, with a loop in place of each missing one.
    pub fn table(&self) -> Table {
        let edges = State::range(self.states.len())
            .flat_map(|state| Letter::range(self.shape.width).map(move |letter| (state, letter)));
        Table::new(
            self.shape.width,
            edges.map(|(q, letter)| self.next(q, letter).unwrap_or(q)).collect(),
        )
    }

    pub fn ranks(&self) -> Vec<Rank> {
        self.states.iter().map(|state| state.rank).collect()
    }

    pub(super) fn slot(&self, state: State, letter: Letter) -> Slot {
        self.shape.starts.len() + state.index() * self.shape.width + letter.index()
    }

    pub(super) fn target(&self, slot: Slot) -> State {
        self.targets[slot].expect("a closed machine has a target in every slot of its shape")
    }

    /// The state and the letter of a slot that is not a start.
    fn source(&self, slot: Slot) -> Option<(&Access, Letter)> {
        let edge = slot.checked_sub(self.shape.starts.len())?;
        Some((&self.states[edge / self.shape.width], Letter::new(edge % self.shape.width)))
    }

    pub(super) fn sort(&self, slot: Slot) -> Option<usize> {
        match self.source(slot) {
            Some((state, letter)) => {
                self.shape.next[state.sort * self.shape.width + letter.index()]
            }
            None => Some(self.shape.starts[slot]),
        }
    }

    /// The starts with their sorts.
    pub(super) fn start_slots(&self) -> Vec<(Slot, usize)> {
        self.shape.starts.iter().copied().enumerate().collect()
    }

    /// The transitions of a state with their sorts.
    pub(super) fn slots_of(&self, state: State) -> impl Iterator<Item = (Slot, usize)> {
        let slots = Letter::range(self.shape.width).map(move |letter| self.slot(state, letter));
        slots.filter_map(|slot| Some((slot, self.sort(slot)?)))
    }

    /// Whether the slot's word is the one that stands for its target.
    pub(super) fn defines_state(&self, slot: Slot) -> bool {
        self.targets[slot].is_some_and(|state| self.state(state).slot == slot)
    }

    /// Adds the slot's word, then `suffix`, to `words`.
    pub(super) fn spell(&self, slot: Slot, suffix: &[Letter], words: &mut Words) {
        match self.source(slot) {
            Some((state, letter)) => words.push(state.origin, &[&state.word, &[letter], suffix]),
            None => words.push(slot, &[suffix]),
        }
    }

    /// Makes the slot's word a state of its own.
    pub(super) fn add_state(&mut self, slot: Slot, sort: usize, rank: Rank) -> State {
        let (origin, word) = match self.source(slot) {
            Some((state, letter)) => (state.origin, [&state.word[..], &[letter]].concat()),
            None => (slot, Vec::new()),
        };
        let state = State::new(self.states.len());
        self.states.push(Access { origin, word, sort, rank, slot });
        self.targets[slot] = Some(state);
        self.targets.resize(self.targets.len() + self.shape.width, None);
        state
    }
}
