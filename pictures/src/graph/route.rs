//! Bends the edges and places their labels, once the nodes have places.
//!
//! Each edge in turn takes the curve and the label's place that cost least beside all the others,
//! until none changes. The small costs were set by eye: a bend, a slant or a label off the middle
//! costs less than a crossing, and a label that could be taken for another edge's costs more.

use super::{
    curve::{Curve, RADIUS},
    label::Label,
    model::Edge,
};
use crate::geometry::{Point, Rect, cross};

/// The cost of an overlap that makes the drawing unfit to show.
const FAULT: f64 = 1000.0;
const CROSSING: f64 = 3.0;
/// Routes can push each other around in a circle, so the passes over them are bounded.
const SWEEPS: usize = 5;
/// The angles at which an edge may leave the straight line, in steps of 7.5°.
const BENDS: [i32; 15] = [0, 2, -2, 1, -1, 3, -3, 4, -4, 6, -6, 8, -8, 10, -10];

#[derive(Clone)]
pub struct Route {
    pub curve: Curve,
    /// The start arrow has none.
    pub label: Option<Rect>,
    /// What it costs apart from the other routes.
    own_cost: f64,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// One for each edge of the graph, and then the start arrow.
    pub routes: Vec<Route>,
    pub cost: f64,
}

impl Layout {
    pub fn new(edges: &[Edge], labels: &[Label], centres: Vec<Point>) -> Self {
        let mut layout = Self { centres, routes: Vec::new(), cost: 0.0 };
        let choices: Vec<_> = (0..=edges.len()).map(|edge| layout.curves(edges, edge)).collect();
        let cheapest = |curves: &Vec<Route>| curves[0].clone();
        layout.routes = choices.iter().map(cheapest).collect();
        for _ in 0..SWEEPS {
            let before = layout.cost;
            layout.cost = 0.0;
            for (edge, curves) in choices.iter().enumerate() {
                let size = labels.get(edge).map(|label| label.size);
                layout.cost += layout.improve(edge, curves, size);
            }
            if layout.cost == before {
                break;
            }
        }
        let costs = layout.routes.iter().enumerate().map(|(edge, route)| {
            let label = route.label.map_or(0.0, |label| layout.label_cost(edge, label));
            route.own_cost + (layout.curve_cost(edge, &route.curve) + label) / 2.0
        });
        layout.cost = costs.sum();
        layout
    }

    /// Whether no edge runs through a node, and no label touches anything.
    pub fn is_clean(&self) -> bool {
        self.routes.iter().enumerate().all(|(edge, route)| {
            route.own_cost < FAULT && route.label.is_none_or(|l| self.label_cost(edge, l) < FAULT)
        })
    }

    pub fn bounds(&self) -> Rect {
        let nodes = self.centres.iter().map(|&c| Rect::centred(c, Point::new(2.0, 2.0) * RADIUS));
        let routes = self.routes.iter().flat_map(|r| r.label.into_iter().chain([r.curve.bounds]));
        Rect::around(nodes.chain(routes).flat_map(|rect| [rect.min, rect.max]))
    }

    /// The curves that an edge may take, from the cheapest.
    fn curves(&self, edges: &[Edge], edge: usize) -> Vec<Route> {
        let ends = edges.get(edge).map(|edge| [edge.from, edge.to]);
        let [from, to] = ends.unwrap_or([0, 0]).map(|node| self.centres[node]);
        // A loop or the start arrow may point every 15°. Right angles are free, then come diagonals.
        let sides = (0..24).map(|step| {
            let slant = [0.0, 0.6, 0.4, 0.3, 0.4, 0.6][step as usize % 6];
            (Point::RIGHT.turned(2 * step), slant)
        });
        let curves: Vec<(Curve, f64)> = match ends {
            None => sides
                .map(|(along, slant)| {
                    let arrow = Curve::arrow(to - along * RADIUS, along, 28.0);
                    (arrow, slant + 0.6 * (1.0 - along.x))
                })
                .collect(),
            Some(_) if from == to => {
                let outwards = from - Rect::around(self.centres.iter().copied()).centre();
                // Loops point away from the middle, and up where that says little.
                let outwards = (outwards + Point::new(0.0, -60.5)).unit();
                let cost = |side: Point| 0.2 * (1.0 - side.dot(outwards));
                sides
                    .map(|(side, slant)| (Curve::looping(from, side), slant + cost(side)))
                    .collect()
            }
            Some([a, b]) => {
                // Two edges between the same nodes look best as a lens.
                let is_paired = edges.iter().any(|other| [other.to, other.from] == [a, b]);
                let cost = |bend: i32| match (is_paired, bend) {
                    (true, 2) | (false, 0) => 0.0,
                    _ => 0.5 + 0.03 * f64::from(bend * bend),
                };
                BENDS.map(|bend| (Curve::between(from, to, bend), cost(bend))).into()
            }
        };
        let routes = curves.into_iter().map(|(curve, cost)| {
            let others = self.centres.iter().filter(|&&centre| centre != from && centre != to);
            let near = others.map(|&centre| nearness(curve.distance(centre) - RADIUS, 5.0, 20.0));
            Route { own_cost: cost + 5.0 * near.sum::<f64>(), curve, label: None }
        });
        let mut routes: Vec<_> = routes.collect();
        routes.sort_by(|a, b| a.own_cost.total_cmp(&b.own_cost));
        routes
    }

    /// Gives an edge its best route, and returns the cost.
    fn improve(&mut self, edge: usize, curves: &[Route], size: Option<Point>) -> f64 {
        let mut least = f64::MAX;
        for route in curves {
            if route.own_cost >= least {
                break;
            }
            let cost = route.own_cost + self.curve_cost(edge, &route.curve);
            if cost >= least {
                continue;
            }
            for (label, awkwardness) in label_places(&route.curve, size) {
                if cost + awkwardness >= least {
                    continue;
                }
                let cost = cost + awkwardness + label.map_or(0.0, |l| self.label_cost(edge, l));
                if cost < least {
                    least = cost;
                    let own_cost = route.own_cost + awkwardness;
                    self.routes[edge] = Route { curve: route.curve.clone(), label, own_cost };
                }
            }
        }
        least
    }

    fn others(&self, edge: usize) -> impl Iterator<Item = &Route> {
        self.routes[..edge].iter().chain(&self.routes[edge + 1..])
    }

    fn curve_cost(&self, edge: usize, curve: &Curve) -> f64 {
        let costs = self.others(edge).map(|other| {
            // The other label can still move away, so to touch it is no fault yet.
            let label = other.label.map_or(0.0, |label| crowding(label, curve).min(10.0));
            label + tangle(curve, &other.curve)
        });
        costs.sum()
    }

    fn label_cost(&self, edge: usize, label: Rect) -> f64 {
        let nodes = self.centres.iter().map(|&c| nearness(label.distance(c) - RADIUS, 1.0, 8.0));
        let routes = self.others(edge).map(|other| {
            let gap = other.label.map_or(f64::MAX, |other| label.gap(other));
            2.0 * nearness(gap, 2.0, 12.0) + crowding(label, &other.curve)
        });
        nodes.chain(routes).sum()
    }
}

/// A fault below the distance `least`, and from there a cost that falls from 1 to 0 at `enough`.
fn nearness(distance: f64, least: f64, enough: f64) -> f64 {
    if distance < least { FAULT } else { ((enough - distance) / (enough - least)).max(0.0) }
}

/// A label near another edge could be taken for that edge's.
fn crowding(label: Rect, curve: &Curve) -> f64 {
    const ENOUGH: f64 = 19.0;
    if label.gap(curve.bounds) >= ENOUGH {
        return 0.0;
    }
    let nearness = nearness(curve.distance_to_rect(label), 2.0, ENOUGH);
    if nearness < FAULT { 8.0 * nearness * nearness } else { FAULT }
}

/// What two curves cost by crossing or by running close together.
fn tangle(first: &Curve, second: &Curve) -> f64 {
    const APART: f64 = 9.0;
    if first.bounds.gap(second.bounds) >= APART {
        return 0.0;
    }
    let closeness = |of: &Curve, to: &Curve| -> f64 {
        let near = of.points.iter().filter(|&&point| to.bounds.distance(point) < APART);
        near.map(|&point| (1.0 - to.distance(point) / APART).max(0.0)).sum()
    };
    let near = first.segments().filter(|&s| Rect::around(s).gap(second.bounds) == 0.0);
    let crossings = near.map(|s| second.segments().filter(|&t| cross(s, t)).count());
    CROSSING * crossings.sum::<usize>() as f64
        + 2.0 * (closeness(first, second) + closeness(second, first))
}

/// The boxes beside a curve that a label may take, each with its cost.
fn label_places(curve: &Curve, size: Option<Point>) -> Vec<(Option<Rect>, f64)> {
    const GAP: f64 = 5.5;
    let Some(size) = size else { return vec![(None, 0.0)] };
    let places = [0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92].into_iter().flat_map(|t| {
        let (point, along) = curve.at(t);
        // A loop turns clockwise, and its label stays outside.
        let is_loop = (curve.tip() - curve.points[0]).length() < RADIUS;
        [-1.0, 1.0].into_iter().take(2 - usize::from(is_loop)).filter_map(move |side| {
            let away = along.normal() * side;
            // The box touches with a corner, or with a side where the curve runs along that.
            let [x, y] = [away.x, away.y].map(|part| (part * 3.0).clamp(-1.0, 1.0) / 2.0);
            let label =
                Rect::centred(point + away * GAP + Point::new(size.x * x, size.y * y), size);
            let cost = 2.0 * f64::abs(t - 0.5) + 0.02 * (away.y + 1.0);
            (curve.distance_to_rect(label) > 2.0).then_some((Some(label), cost))
        })
    });
    // With no room beside this curve, any other is better.
    places.chain([(Some(Rect::centred(curve.at(0.5).0, size)), FAULT)]).collect()
}
