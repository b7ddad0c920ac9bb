//! Places the nodes on a grid, judging edges as straight lines.
//!
//! The search is threshold accepting (Dueck and Scheuer): a random move is kept unless it costs
//! more than a threshold, which sinks to zero.
//!
//! The weights were set by eye on small automata. Only their order matters much: a line through a
//! node is worse than a crossing, which is worse than a longer line.

use super::model::Edge;
use crate::geometry::{Point, Rect, cross};
use rand::{RngExt, SeedableRng};
use vigor_automata::SeededRng;

/// Half steps across, and rows as high as an equilateral triangle: both squares and triangles fit.
const CELL: Point = Point::new(0.5, 0.875);
/// Enough to try each of the 21 cells around every node of a graph that is small enough to draw.
const MOVES_PER_NODE: usize = 400;
/// At first a move may put a line through a node and add a crossing.
const FIRST_THRESHOLD: f64 = THROUGH_NODE + CROSSING;

const THROUGH_NODE: f64 = 5.0;
const CROSSING: f64 = 3.0;
/// For each unit of a link's squared length.
const LENGTH: f64 = 0.6;
/// Breaks ties in favour of level and upright links.
const SLANT: f64 = 0.05;
/// Two edges between the same nodes need more room than one, so they should be shorter.
const DOUBLE_LINK: f64 = 1.5;
/// The cosine below which an angle between links is wide enough: about 53°.
const WIDE_ANGLE: f64 = 0.6;

/// Two nodes that one or more edges join.
#[derive(Clone, Copy)]
struct Link {
    ends: [usize; 2],
    /// How much it matters that it is short.
    weight: f64,
}

/// A place for each node, about 1 from its neighbours.
#[derive(Clone, PartialEq)]
pub struct Placement {
    pub places: Vec<Point>,
    /// The cost of its shape, its asymmetry and its links' lengths.
    pub untidiness: f64,
}

struct Search {
    links: Vec<Link>,
    places: Vec<Point>,
}

/// Places `count` nodes. Each seed gives another try.
pub fn place(count: usize, edges: &[Edge], seed: u64) -> Placement {
    let mut links: Vec<Link> = Vec::new();
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        let ends = [edge.from.min(edge.to), edge.from.max(edge.to)];
        match links.iter_mut().find(|link| link.ends == ends) {
            Some(link) => link.weight = DOUBLE_LINK,
            None => links.push(Link { ends, weight: 1.0 }),
        }
    }
    let side = count.isqrt() + 1;
    let places = (0..count).map(|n| Point::new((n % side) as f64, (n / side) as f64 * CELL.y));
    let mut search = Search { links, places: places.collect() };
    let (mut rng, moves) = (SeededRng::seed_from_u64(seed), MOVES_PER_NODE * count);
    for left in (0..moves).rev() {
        let heat = left as f64 / moves as f64;
        search.try_move(&mut rng, FIRST_THRESHOLD * heat * heat * heat);
    }
    let lines = search.links.iter().map(|link| link.ends.map(|end| search.places[end]));
    let lengths = lines.map(|[from, to]| (from - to).length());
    // To have no symmetry at all is as bad as one crossing.
    let untidiness =
        search.shape_cost() + CROSSING * search.asymmetry() + 0.7 * lengths.sum::<f64>();
    let corner = Rect::around(search.places.iter().copied()).min;
    Placement { places: search.places.iter().map(|&place| place - corner).collect(), untidiness }
}

impl Search {
    /// Moves a node near another node, or swaps two.
    fn try_move(&mut self, rng: &mut SeededRng, threshold: f64) {
        let count = self.places.len() as u32;
        let [node, anchor] = [(); 2].map(|()| rng.random_range(0..count) as usize);
        let anchor = if rng.random() { node } else { anchor };
        let [across, down] = [3, 1].map(|reach: i32| f64::from(rng.random_range(-reach..=reach)));
        let (old, new) =
            (self.places[node], self.places[anchor] + Point::new(across * CELL.x, down * CELL.y));
        let other = self.places.iter().position(|&place| place == new).unwrap_or(node);
        let is_crowding = |(n, &place): (usize, &Point)| n != node && (place - new).length() < 0.8;
        if old == new || other == node && self.places.iter().enumerate().any(is_crowding) {
            return;
        }
        let before = self.cost([node, other]);
        (self.places[other], self.places[node]) = (old, new);
        if self.cost([node, other]) > before + threshold {
            (self.places[other], self.places[node]) = (new, old);
        }
    }

    /// The part of the cost that the `moved` nodes bear on.
    fn cost(&self, moved: [usize; 2]) -> f64 {
        let touches = |ends: [usize; 2]| ends.iter().any(|end| moved.contains(end));
        let mut cost = self.shape_cost();
        for (index, &Link { ends, weight }) in self.links.iter().enumerate() {
            let line = ends.map(|end| self.places[end]);
            let blocks = |node: &usize| {
                !ends.contains(node) && self.places[*node].squared_distance(line) < 0.1
            };
            if !touches(ends) {
                let distinct = 1 + usize::from(moved[0] != moved[1]);
                cost +=
                    THROUGH_NODE * moved.into_iter().take(distinct).filter(blocks).count() as f64;
                continue;
            }
            let along = line[1] - line[0];
            let is_slanted = along.x != 0.0 && along.y != 0.0;
            cost +=
                weight * LENGTH * along.dot(along).max(1.0) + if is_slanted { SLANT } else { 0.0 };
            cost += THROUGH_NODE * (0..self.places.len()).filter(blocks).count() as f64;
            for (other_index, &Link { ends: other, .. }) in self.links.iter().enumerate() {
                if other_index > index || !touches(other) {
                    cost += self.clash(ends, other);
                }
            }
        }
        cost
    }

    /// What two links cost by crossing, or by meeting at a narrow angle.
    fn clash(&self, [a, b]: [usize; 2], [c, d]: [usize; 2]) -> f64 {
        let at = |node: usize| self.places[node];
        let (shared, left, right) = match (a == c || a == d, b == c || b == d) {
            (true, _) => (a, b, c + d - a),
            (_, true) => (b, a, c + d - b),
            _ => return if cross([at(a), at(b)], [at(c), at(d)]) { CROSSING } else { 0.0 },
        };
        let (left, right) = (at(left) - at(shared), at(right) - at(shared));
        let cosine = left.dot(right) / (left.dot(left) * right.dot(right)).sqrt();
        THROUGH_NODE * (cosine - WIDE_ANGLE).max(0.0)
    }

    /// Prefers a picture that is up to four links wide, not high, and starts at the left.
    fn shape_cost(&self) -> f64 {
        let bounds = Rect::around(self.places.iter().copied());
        let (size, start) = (bounds.size(), self.places[0] - bounds.min);
        0.5 * size.y + 0.1 * size.x + 0.5 * (size.x - 4.0).max(0.0) + 0.5 * start.x + 0.1 * start.y
    }

    /// The share of links that have no mirror image: across, down or through the centre.
    fn asymmetry(&self) -> f64 {
        let centre = Rect::around(self.places.iter().copied()).centre();
        let lines = self.links.iter().map(|link| link.ends.map(|end| self.places[end] - centre));
        let lines: Vec<_> = lines.collect();
        let unmatched = [(-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].map(|(x, y)| {
            let images = lines.iter().map(|line| line.map(|p| Point::new(p.x * x, p.y * y)));
            images.filter(|&[p, q]| !lines.contains(&[p, q]) && !lines.contains(&[q, p])).count()
        });
        unmatched.into_iter().fold(usize::MAX, usize::min) as f64 / lines.len().max(1) as f64
    }
}
