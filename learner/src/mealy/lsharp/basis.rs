//! The basis, whose nodes are pairwise apart, and the frontier of their other children.

use crate::mealy::tree::{Node, Tree};
use std::collections::VecDeque;
use vigor_automata::{Letter, State};

/// What is known of where one input leads from one state.
#[derive(Default)]
pub struct Transition {
    /// Its node, once it has been played.
    pub node: Option<Node>,
    /// The states that its node is not known to be apart from.
    candidates: Vec<State>,
    /// How many states it has been compared with.
    compared: usize,
    /// Its target in the hypothesis, once it is identified.
    pub target: Option<State>,
    /// Whether its node is itself a state.
    pub is_in_basis: bool,
}

pub struct Basis {
    input_count: usize,
    /// The node of each state.
    pub nodes: Vec<Node>,
    /// By state, then input.
    pub transitions: Vec<Transition>,
}

impl Basis {
    pub fn new(input_count: usize) -> Self {
        let mut basis = Self { input_count, nodes: Vec::new(), transitions: Vec::new() };
        basis.add_state(Node::ROOT);
        basis
    }

    fn add_state(&mut self, node: Node) {
        self.nodes.push(node);
        self.transitions.resize_with(self.nodes.len() * self.input_count, Transition::default);
    }

    /// Makes a state of the node of a transition that has no candidate left.
    pub fn promote(&mut self, index: usize, node: Node) -> State {
        self.transitions[index].is_in_basis = true;
        self.add_state(node);
        State::new(self.nodes.len() - 1)
    }

    pub fn node(&self, state: State) -> Node {
        self.nodes[state.index()]
    }

    pub fn source(&self, index: usize) -> State {
        State::new(index / self.input_count)
    }

    pub fn input(&self, index: usize) -> Letter {
        Letter::new(index % self.input_count)
    }

    pub fn transition(&self, state: State, input: Letter) -> &Transition {
        &self.transitions[state.index() * self.input_count + input.index()]
    }

    /// Brings a transition's candidates up to date with the basis and the tree.
    pub fn update_candidates(&mut self, index: usize, node: Node, tree: &Tree) -> &[State] {
        let Transition { candidates, compared, .. } = &mut self.transitions[index];
        let new = State::range(self.nodes.len()).skip(*compared);
        let fits = |state: &State| !tree.are_apart(node, self.nodes[state.index()]);
        candidates.retain(fits);
        candidates.extend(new.filter(fits));
        *compared = self.nodes.len();
        candidates
    }

    /// Where the hypothesis goes. Every transition must be identified.
    pub fn next(&self, state: State, input: Letter) -> State {
        self.transition(state, input).target.expect("the transition is identified")
    }

    pub fn run(&self, word: &[Letter]) -> State {
        word.iter().fold(State::new(0), |state, &input| self.next(state, input))
    }

    /// A shortest word that the hypothesis takes to a state from which the word's node is apart by
    /// one more input. If there is none, the hypothesis fits the whole tree.
    pub fn conflict(&self, tree: &Tree) -> Option<Vec<Letter>> {
        let mut waiting = VecDeque::from([(Node::ROOT, State::new(0))]);
        while let Some((node, state)) = waiting.pop_front() {
            for child in tree.children(node) {
                let expected = self.transition(state, tree.input(child)).node;
                if expected.map(|node| tree.output(node)) != Some(tree.output(child)) {
                    return Some(tree.word(node));
                }
                waiting.push_back((child, self.next(state, tree.input(child))));
            }
        }
        None
    }
}
