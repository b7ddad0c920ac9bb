//! Chooses a layout: routes many placements, then spreads out the best for as long as that helps.

use super::{
    label::Label,
    model::Graph,
    place::{Placement, place},
    route::Layout,
};
use crate::geometry::Point;

/// Routing takes time quadratic in the edges, so this over their square is how many placements fit
/// in a fraction of a second.
const EFFORT: usize = 6000;
const FEWEST_PLACEMENTS: usize = 3;
const MOST_PLACEMENTS: usize = 48;
/// How many placements are tried further apart.
const FINALISTS: usize = 3;
/// The factors by which nodes are spread out, each a fifth more than the last.
const STRETCHES: [f64; 6] = [1.0, 1.2, 1.45, 1.75, 2.1, 2.6];
/// Neighbours are at least this far apart: two radii, two arrowheads and a short label.
const LEAST_DISTANCE: f64 = 110.0;
/// This many more pixels of width and height cost 1, a third of a crossing.
const SIZE_PER_COST: f64 = 150.0;

struct Candidate {
    cost: f64,
    layout: Layout,
    placement: Placement,
}

/// The cheapest layout in which nothing overlaps, if there is one.
pub fn lay_out(graph: &Graph, labels: &[Label]) -> Option<Layout> {
    let edges = &graph.edges;
    let tries = (EFFORT / edges.len().max(1).pow(2)).clamp(FEWEST_PLACEMENTS, MOST_PLACEMENTS);
    let mut placements = Vec::new();
    for seed in 0..tries as u64 {
        let placement = place(graph.nodes.len(), edges, seed);
        placements.extend((!placements.contains(&placement)).then_some(placement));
    }
    // A label must fit along a level edge, and half of it beside an upright one.
    let joining = edges.iter().zip(labels).filter(|(edge, _)| edge.from != edge.to);
    let widest = joining.map(|(_, label)| label.size.x).fold(0.0, f64::max);
    let [across, down] = [widest + 65.0, 0.5 * widest + 85.0].map(|gap| gap.max(LEAST_DISTANCE));

    let mut best: Option<Candidate> = None;
    for stretch in STRETCHES {
        let looseness = (stretch - 1.0) * 0.5 * edges.len() as f64;
        let route = |placement: Placement| {
            let spread = |place: &Point| Point::new(place.x * across, place.y * down) * stretch;
            let layout = Layout::new(edges, labels, placement.places.iter().map(spread).collect());
            let size = layout.bounds().size();
            let bulk = (size.x + size.y) / SIZE_PER_COST;
            let cost = layout.cost + placement.untidiness + looseness + bulk;
            Candidate { cost, layout, placement }
        };
        let mut candidates: Vec<_> = placements.drain(..).map(route).collect();
        candidates.sort_by(|one, other| one.cost.total_cmp(&other.cost));
        placements.extend(candidates.iter().take(FINALISTS).map(|c| c.placement.clone()));
        let clean = candidates.into_iter().find(|candidate| candidate.layout.is_clean());
        match clean.filter(|clean| best.as_ref().is_none_or(|best| clean.cost < best.cost)) {
            Some(better) => best = Some(better),
            None if best.is_some() => break,
            None => {}
        }
    }
    best.map(|best| best.layout)
}
