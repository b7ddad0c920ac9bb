//! The run on random inputs.
//!
//! With probability 1 it ends up in a *bottom* component, one that no edge leaves, and takes each
//! edge there infinitely often. So each bottom component has one verdict and one long-run score,
//! and the result is their mean, weighted by the chance of getting there.

use super::{
    assessment::Typical,
    markov::{Chain, Reward, Wide},
};
use crate::cycles::{ColoredGraph, Node, Part};
use vigor_automata::{Error, Limits, Result};

/// Whether a run is accepted, as 0 or 1, and the two parts of its score.
type Outcome = [f64; 3];

pub(super) fn of(
    graph: &ColoredGraph,
    components: &[Part],
    limits: &Limits,
) -> Result<Option<Typical>> {
    let is_bottom = |part: &&Part| {
        part.nodes(graph).flat_map(|node| graph.outgoing(node)).count() == part.edges.len()
    };
    let bottoms: Vec<&Part> = components.iter().filter(is_bottom).collect();
    if !bottoms.iter().all(|part| part.least.meet_assumption()) {
        return Ok(None);
    }
    let Some(outcome) = expected_outcome(graph, &bottoms, limits)? else {
        Error::limit("the typical run is left out: random inputs mix too slowly to find its limit")
            .with_help("check a smaller model or requirement; the worst and the best run are exact")
            .warn();
        return Ok(None);
    };
    let [accepted, period @ ..] = outcome.map(six_places);
    Ok(Some(Typical { accepted, period }))
}

fn expected_outcome(
    graph: &ColoredGraph,
    bottoms: &[&Part],
    limits: &Limits,
) -> Result<Option<Outcome>> {
    // Each node's number in the one chain that it belongs to.
    let mut numbers = vec![0; graph.node_count()];
    let (mut bottom_of, mut outcomes) = (vec![None; graph.node_count()], Vec::new());
    for (bottom, part) in (0_u32..).zip(bottoms) {
        for (number, node) in (0..).zip(part.nodes(graph)) {
            (numbers[node], bottom_of[node]) = (number, Some(bottom));
        }
        let (mut chain, accepted) = (Chain::default(), f64::from(part.least.accept()));
        for node in part.nodes(graph) {
            let moves = graph.outgoing(node).map(|edge| (numbers[graph.target(edge)], Wide::ONE));
            let scores = graph.outgoing(node).map(|edge| graph.color(edge).score());
            let rewards = scores.map(|[a, b]| Reward::once([accepted, a as f64, b as f64]));
            chain.push(moves, rewards.sum());
        }
        let Some(outcome) = chain.long_run_mean(limits)? else { return Ok(None) };
        outcomes.push(outcome);
    }
    if let [outcome] = outcomes[..] {
        return Ok(Some(outcome));
    }

    // A run that enters a bottom component collects its outcome and starts again. The mean of all
    // that it collects is the expected outcome of one run.
    let transient: Vec<Node> =
        (0..graph.node_count()).filter(|&n| bottom_of[n].is_none()).collect();
    (0..).zip(&transient).for_each(|(number, &node)| numbers[node] = number);
    let mut chain = Chain::default();
    for &node in &transient {
        let targets = graph.outgoing(node).map(|edge| graph.target(edge));
        let moves = targets.clone().map(|to| (bottom_of[to].map_or(numbers[to], |_| 0), Wide::ONE));
        let entered = targets.filter_map(|to| bottom_of[to]);
        chain.push(moves, entered.map(|bottom| Reward::once(outcomes[bottom as usize])).sum());
    }
    chain.long_run_mean(limits)
}

/// Rounds away the solver's error first, so that a tie such as 1/128 always goes the same way.
/// Adding zero turns −0 into 0.
fn six_places(number: f64) -> f64 {
    ((number * 1e9).round() / 1e3).round_ties_even() / 1e6 + 0.0
}
