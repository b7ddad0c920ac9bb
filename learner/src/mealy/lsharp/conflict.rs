//! Finding the transition to blame for a counterexample, by bisection.

use super::basis::Basis;
use crate::mealy::{cache::Cache, tree::Node};
use vigor_automata::{Letter, Result, State};

/// The node of `word` is apart from the state to which the hypothesis takes it. This asks queries
/// until that is so for a node of the frontier, which thereby loses its target.
pub fn blame_transition(basis: &Basis, cache: &mut Cache, mut word: Vec<Letter>) -> Result<()> {
    let node_of = |cache: &Cache, word: &[Letter]| {
        cache.tree.walk(Node::ROOT, word).last().unwrap_or(Node::ROOT)
    };
    loop {
        let to_frontier = steps_in_basis(basis, &word) + 1;
        if word.len() <= to_frontier {
            return Ok(());
        }
        let (head, tail) = word.split_at((to_frontier + word.len()) / 2);
        let witness = cache.tree.witness(node_of(cache, &word), basis.node(basis.run(&word)));
        let witness = witness.expect("the word's node is apart from its state");
        // Play the rest after the state that stands for the head, while the two behave alike.
        let (middle, stand_in) = (node_of(cache, head), basis.node(basis.run(head)));
        let rest = [tail, &witness].concat();
        let mut node = stand_in;
        for seen in Vec::from_iter(cache.tree.walk(middle, &rest)) {
            node = cache.step(node, cache.tree.input(seen))?;
            if cache.tree.output(node) != cache.tree.output(seen) {
                break;
            }
        }
        word = match cache.tree.are_apart(middle, stand_in) {
            true => head.to_vec(),
            false => [&cache.tree.word(stand_in), tail].concat(),
        };
    }
}

fn steps_in_basis(basis: &Basis, word: &[Letter]) -> usize {
    let step = |state: &mut State, &input: &Letter| {
        let is_in_basis = basis.transition(*state, input).is_in_basis;
        *state = basis.next(*state, input);
        is_in_basis.then_some(())
    };
    word.iter().scan(State::new(0), step).count()
}
