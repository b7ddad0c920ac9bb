//! The states and transitions of a machine under construction.
//!
//! A machine can have several initial states, called *origins*: the machine of infix ranks has one
//! for each class. Its states fall into *groups* that are known beforehand to differ, such as the
//! classes, and each group has a table or a tree of its own.

use super::Words;
use vigor_automata::{Letter, Rank, State, graph::Table};

/// A transition, or the arrow into an initial state. Those arrows come first.
pub(super) type Edge = usize;

/// What is known of a machine before learning: an automaton of groups that it refines. Words of
/// different groups, such as different classes, are never compared.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub width: usize,
    /// For each group and letter the next group, or `None` where the machine has no transition.
    pub next: Vec<Option<usize>>,
    /// The group of the empty word of each origin.
    pub starts: Vec<usize>,
}

impl Shape {
    /// One origin, and the states of `table` as groups.
    pub fn of(table: &Table) -> Self {
        let next = table.targets().iter().map(|target| Some(target.index())).collect();
        Self { width: table.width(), next, starts: vec![0] }
    }

    pub fn group_count(&self) -> usize {
        self.next.len() / self.width
    }
}

/// A state, and the word that stands for it.
#[derive(Clone, Debug)]
pub(crate) struct Access {
    pub origin: usize,
    pub word: Vec<Letter>,
    pub group: usize,
    pub rank: Rank,
    /// The edge whose word it is.
    pub(super) edge: Edge,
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
        self.targets[self.edge(state, letter)]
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

    pub(super) fn edge(&self, state: State, letter: Letter) -> Edge {
        self.shape.starts.len() + state.index() * self.shape.width + letter.index()
    }

    pub(super) fn target(&self, edge: Edge) -> State {
        self.targets[edge].expect("a closed machine has a target for every edge of its shape")
    }

    /// The state and the letter of an edge that is not a start.
    pub(super) fn ends(&self, edge: Edge) -> Option<(State, Letter)> {
        let index = edge.checked_sub(self.shape.starts.len())?;
        Some((State::new(index / self.shape.width), Letter::new(index % self.shape.width)))
    }

    fn source(&self, edge: Edge) -> Option<(&Access, Letter)> {
        self.ends(edge).map(|(state, letter)| (self.state(state), letter))
    }

    pub(super) fn group(&self, edge: Edge) -> Option<usize> {
        match self.source(edge) {
            Some((state, letter)) => {
                self.shape.next[state.group * self.shape.width + letter.index()]
            }
            None => Some(self.shape.starts[edge]),
        }
    }

    /// The starts with their groups.
    pub(super) fn start_edges(&self) -> Vec<(Edge, usize)> {
        self.shape.starts.iter().copied().enumerate().collect()
    }

    /// The transitions of a state with their groups.
    pub(super) fn edges_of(&self, state: State) -> impl Iterator<Item = (Edge, usize)> {
        let edges = Letter::range(self.shape.width).map(move |letter| self.edge(state, letter));
        edges.filter_map(|edge| Some((edge, self.group(edge)?)))
    }

    /// Whether the edge's word is the one that stands for its target.
    pub(super) fn defines_state(&self, edge: Edge) -> bool {
        self.targets[edge].is_some_and(|state| self.state(state).edge == edge)
    }

    /// Adds the edge's word, then `suffix`, to `words`.
    pub(super) fn spell(&self, edge: Edge, suffix: &[Letter], words: &mut Words) {
        match self.source(edge) {
            Some((state, letter)) => words.push(state.origin, &[&state.word, &[letter], suffix]),
            None => words.push(edge, &[suffix]),
        }
    }

    /// Makes the edge's word a state of its own.
    pub(super) fn add_state(&mut self, edge: Edge, group: usize, rank: Rank) -> State {
        let (origin, word) = match self.source(edge) {
            Some((state, letter)) => (state.origin, [&state.word[..], &[letter]].concat()),
            None => (edge, Vec::new()),
        };
        let state = State::new(self.states.len());
        self.states.push(Access { origin, word, group, rank, edge });
        self.targets[edge] = Some(state);
        self.targets.resize(self.targets.len() + self.shape.width, None);
        state
    }
}
