//! Which candidate is the likeliest target of a transition.
//!
//! In real protocols, transitions with the same output mostly do the same: an alert leads to the
//! closed state, and silence changes nothing.

use super::basis::Basis;
use crate::mealy::tree::{Node, Tree};

/// The weight of a candidate with no vote. This and the next were fitted on protocol models.
const PRIOR: f64 = 0.1;

/// The vote of a transition with another input. One with the same input has 1.
const OTHER_INPUTS_VOTE: f64 = 0.3;

/// A weight for each candidate of a transition. Each identified transition with the same output
/// votes for its own target or, if it is a loop, for this one being a loop too.
pub fn weights(basis: &Basis, index: usize, node: Node, tree: &Tree) -> Vec<f64> {
    let mut weights = vec![PRIOR; basis.nodes.len()];
    for (other, transition) in basis.transitions.iter().enumerate() {
        if let (Some(voter), Some(target)) = (transition.node, transition.target)
            && other != index
            && tree.output(voter) == tree.output(node)
        {
            let favourite =
                if target == basis.source(other) { basis.source(index) } else { target };
            let is_same_input = tree.input(voter) == tree.input(node);
            weights[favourite.index()] += if is_same_input { 1.0 } else { OTHER_INPUTS_VOTE };
        }
    }
    basis.transitions[index].candidates.iter().map(|state| weights[state.index()]).collect()
}
