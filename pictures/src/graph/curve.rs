//! The curves that edges take.

use crate::geometry::{Point, Rect};

/// The radius of a node.
pub const RADIUS: f64 = 18.0;
/// The length of an arrowhead.
pub const HEAD: f64 = 10.0;
/// Distances and crossings are measured along this many points of a curve.
const SAMPLES: usize = 11;

/// A straight stub, a cubic Bézier curve and an arrowhead.
#[derive(Clone, Debug)]
pub struct Curve {
    pub controls: [Point; 4],
    /// Points along it, from the tail to the tip.
    pub points: [Point; SAMPLES],
    pub bounds: Rect,
}

impl Curve {
    /// Leaves one node in the direction `out`, and meets another on its side `back`. The greater
    /// `pull`, the longer it keeps those directions.
    fn joining([from, to]: [Point; 2], [out, back]: [Point; 2], pull: f64) -> Self {
        let (start, end) = (from + out * (RADIUS + HEAD), to + back * (RADIUS + HEAD));
        let controls = [start, start + out * pull, end + back * pull, end];
        let points = std::array::from_fn(|index| match index {
            0 => from + out * RADIUS,
            _ if index == SAMPLES - 1 => to + back * RADIUS,
            _ => bezier(controls, (index - 1) as f64 / (SAMPLES - 3) as f64),
        });
        Self { controls, points, bounds: Rect::around(points) }
    }

    /// From one node to another, leaving the straight line by `bend` times 7.5° to the left.
    pub fn between(from: Point, to: Point, bend: i32) -> Self {
        let along = (to - from).unit();
        let (out, back) = (along.turned(-bend), (along * -1.0).turned(bend));
        let span = (to - from + (back - out) * (RADIUS + HEAD)).length();
        // A third of the span makes a cubic curve nearly circular. A strong bend needs a little more.
        Self::joining([from, to], [out, back], span * (0.33 + 0.001 * f64::from(bend * bend)))
    }

    /// From a node to itself, on one side.
    pub fn looping(centre: Point, side: Point) -> Self {
        Self::joining([centre, centre], [side.turned(-3), side.turned(3)], 30.0)
    }

    /// A straight arrow whose tip is at `tip`.
    pub fn arrow(tip: Point, along: Point, length: f64) -> Self {
        Self::between(tip - along * (length + RADIUS), tip + along * RADIUS, 0)
    }

    /// The point at `t`, from 0 to 1, and the direction there.
    pub fn at(&self, t: f64) -> (Point, Point) {
        let near = |t| bezier(self.controls, t);
        (near(t), (near(t + 0.01) - near(t - 0.01)).unit())
    }

    pub fn tip(&self) -> Point {
        self.points[SAMPLES - 1]
    }

    pub fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.points.windows(2).map(|pair| [pair[0], pair[1]])
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.segments().map(|s| point.squared_distance(s)).fold(f64::MAX, f64::min).sqrt()
    }

    pub fn distance_to_rect(&self, rect: Rect) -> f64 {
        self.segments().map(|s| rect.distance_to_segment(s)).fold(f64::MAX, f64::min)
    }
}

fn bezier([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}
