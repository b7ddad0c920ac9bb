//! Places the states on a grid, judging edges as straight lines.
//!
//! The search is threshold accepting (Dueck and Scheuer): a random move is kept unless it costs
//! more than a threshold, which sinks to zero.

use super::{
    geometry::{Point, Rect, cross},
    graph::Graph,
};
use rand::{RngExt, SeedableRng};
use vigor_automata::SeededRng;

/// Half steps across, and rows as high as an equilateral triangle: both squares and triangles fit.
const CELL: Point = Point::new(0.5, 0.875);
const MOVES_PER_NODE: usize = 400;

struct Search {
    /// The pairs of nodes that an edge joins, each with how much it should be short.
    links: Vec<([usize; 2], f64)>,
    places: Vec<Point>,
}

/// A place for each node, about 1 from its neighbours, and how untidy the whole is.
pub fn place(graph: &Graph, seed: u64) -> (Vec<Point>, f64) {
    let count = graph.nodes.len();
    let mut links: Vec<([usize; 2], f64)> = Vec::new();
    for arc in graph.arcs.iter().filter(|arc| arc.from != arc.to) {
        let ends = [arc.from.min(arc.to), arc.from.max(arc.to)];
        match links.iter_mut().find(|link| link.0 == ends) {
            Some((_, weight)) => *weight = 1.5,
            None => links.push((ends, 1.0)),
        }
    }
    let side = count.isqrt() + 1;
    let places = (0..count).map(|n| Point::new((n % side) as f64, (n / side) as f64 * CELL.y));
    let mut search = Search { links, places: places.collect() };
    let (mut rng, moves) = (SeededRng::seed_from_u64(seed), MOVES_PER_NODE * count);
    for left in (0..moves).rev() {
        let heat = left as f64 / moves as f64;
        search.try_move(&mut rng, 8.0 * heat * heat * heat);
    }
    let lengths =
        search.links.iter().map(|&([a, b], _)| (search.places[a] - search.places[b]).length());
    let untidiness = search.shape_cost() + 3.0 * search.asymmetry() + 0.7 * lengths.sum::<f64>();
    let corner = Rect::around(search.places.iter().copied()).min;
    (search.places.iter().map(|&place| place - corner).collect(), untidiness)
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
        for (index, &(ends, weight)) in self.links.iter().enumerate() {
            let line = ends.map(|end| self.places[end]);
            let blocks = |node: &usize| {
                !ends.contains(node) && self.places[*node].squared_distance(line) < 0.1
            };
            if !touches(ends) {
                let distinct = 1 + usize::from(moved[0] != moved[1]);
                cost += 5.0 * moved.into_iter().take(distinct).filter(blocks).count() as f64;
                continue;
            }
            let along = line[1] - line[0];
            let is_slanted = along.x != 0.0 && along.y != 0.0;
            cost += weight * 0.6 * along.dot(along).max(1.0) + if is_slanted { 0.05 } else { 0.0 };
            cost += 5.0 * (0..self.places.len()).filter(blocks).count() as f64;
            for (other_index, &(other, _)) in self.links.iter().enumerate() {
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
            _ => return if cross([at(a), at(b)], [at(c), at(d)]) { 3.0 } else { 0.0 },
        };
        let (left, right) = (at(left) - at(shared), at(right) - at(shared));
        let cosine = left.dot(right) / (left.dot(left) * right.dot(right)).sqrt();
        5.0 * (cosine - 0.6).max(0.0)
    }

    /// Prefers a picture that is wide, not high, and starts at the left.
    fn shape_cost(&self) -> f64 {
        let bounds = Rect::around(self.places.iter().copied());
        let (size, start) = (bounds.size(), self.places[0] - bounds.min);
        0.5 * size.y + 0.1 * size.x + 0.5 * (size.x - 4.0).max(0.0) + 0.5 * start.x + 0.1 * start.y
    }

    /// The share of links that have no mirror image: across, down or through the centre.
    fn asymmetry(&self) -> f64 {
        let centre = Rect::around(self.places.iter().copied()).centre();
        let lines = self.links.iter().map(|link| link.0.map(|end| self.places[end] - centre));
        let lines: Vec<_> = lines.collect();
        let lonely = [(-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].map(|(x, y)| {
            let images = lines.iter().map(|line| line.map(|p| Point::new(p.x * x, p.y * y)));
            images.filter(|&[p, q]| !lines.contains(&[p, q]) && !lines.contains(&[q, p])).count()
        });
        lonely.into_iter().fold(usize::MAX, usize::min) as f64 / lines.len().max(1) as f64
    }
}
