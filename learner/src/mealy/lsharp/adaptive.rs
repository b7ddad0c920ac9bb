//! Adaptive distinguishing sequences: choosing each input by the outputs so far, to rule out as
//! many candidates as one word can.

use crate::mealy::{
    cache::Cache,
    tree::{Node, Tree},
};
use vigor_automata::{Letter, Result};

/// What telling candidates apart one step later is worth. It favours short words.
const DISCOUNT: f64 = 0.5;

/// How many steps ahead to look. The discount leaves little beyond that, and the cost grows.
const LOOKAHEAD: usize = 12;

/// A state that a node may be, followed through the tree along the inputs sent so far.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub node: Node,
    pub weight: f64,
}

/// Plays one word after `node` that rules out at least one of two or more candidates.
pub fn distinguish(
    cache: &mut Cache,
    mut node: Node,
    mut candidates: Vec<Candidate>,
) -> Result<()> {
    let mut choice = best_input(&cache.tree, &candidates, LOOKAHEAD);
    if choice.is_none() {
        let witness = cache.tree.witness(candidates[0].node, candidates[1].node);
        let witness = witness.expect("the states of the basis are apart");
        return witness.into_iter().try_fold(node, |node, input| cache.step(node, input)).map(drop);
    }
    while let Some(Choice { input, .. }) = choice {
        node = cache.step(node, input)?;
        let tree = &cache.tree;
        candidates.retain_mut(|candidate| {
            let child = tree.child(candidate.node, input);
            let child = child.filter(|&child| tree.output(child) == tree.output(node));
            child.inspect(|&child| candidate.node = child).is_some()
        });
        choice = best_input(tree, &candidates, LOOKAHEAD);
    }
    Ok(())
}

struct Choice {
    input: Letter,
    score: f64,
}

/// The input that is expected to rule out the most weight, if any rules out some.
///
/// An input parts the candidates that have it by output, into groups whose weights w sum to W. It
/// scores w(W − w) for each group, and the discounted best score of the group's children.
fn best_input(tree: &Tree, candidates: &[Candidate], lookahead: usize) -> Option<Choice> {
    if candidates.len() < 2 || lookahead == 0 {
        return None;
    }
    let mut children = Vec::new();
    for &Candidate { node, weight } in candidates {
        children.extend(tree.children(node).map(|node| Candidate { node, weight }));
    }
    children.sort_by_key(|child| (tree.input(child.node), tree.output(child.node)));
    let weight = |group: &[Candidate]| group.iter().map(|member| member.weight).sum::<f64>();
    let mut best: Option<Choice> = None;
    for alike in children.chunk_by(|a, b| tree.input(a.node) == tree.input(b.node)) {
        let total = weight(alike);
        let groups = || alike.chunk_by(|a, b| tree.output(a.node) == tree.output(b.node));
        let to_beat = best.as_ref().map_or(0.0, |best| best.score);
        let mut score: f64 = groups().map(weight).map(|w| w * (total - w)).sum();
        // A group of weight w scores less than w², so many inputs need no look ahead.
        if score + DISCOUNT * (total * total - score) <= to_beat {
            continue;
        }
        let later = groups().filter_map(|group| best_input(tree, group, lookahead - 1));
        score += DISCOUNT * later.map(|choice| choice.score).sum::<f64>();
        if score > to_beat {
            best = Some(Choice { input: tree.input(alike[0].node), score });
        }
    }
    best
}
