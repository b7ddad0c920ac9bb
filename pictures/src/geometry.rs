//! Points and boxes.
//!
//! Nothing here calls a trigonometric function, whose last digit varies between platforms. So a
//! drawing is the same everywhere.

use std::{
    fmt,
    ops::{Add, Mul, Sub},
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const RIGHT: Self = Self::new(1.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// Turned clockwise on the page by a right angle.
    pub fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// Turned clockwise on the page by `steps` times 7.5°.
    pub fn turned(self, steps: i32) -> Self {
        let (cos, sin) = (0.991_444_861_373_810_4, 0.130_526_192_220_051_57);
        let sin = sin * f64::from(steps.signum());
        (0..steps.abs()).fold(self, |point, _| point * cos + point.normal() * sin)
    }

    /// The square of the distance to a line segment.
    pub fn squared_distance(self, [from, to]: [Self; 2]) -> f64 {
        let (along, offset) = (to - from, self - from);
        let rest = offset - along * (offset.dot(along) / along.dot(along)).clamp(0.0, 1.0);
        rest.dot(rest)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// Whether two line segments cross.
pub fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let separates = |[from, to]: [Point; 2], [p, q]: [Point; 2]| {
        let normal = (to - from).normal();
        (normal.dot(p - from) > 0.0) != (normal.dot(q - from) > 0.0)
    };
    separates(first, second) && separates(second, first)
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn centred(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let empty =
            Self { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };
        points.into_iter().fold(empty, |Self { min, max }, point| Self {
            min: Point::new(min.x.min(point.x), min.y.min(point.y)),
            max: Point::new(max.x.max(point.x), max.y.max(point.y)),
        })
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The distance to another box, which is 0 if they overlap.
    pub fn gap(self, other: Self) -> f64 {
        let (before, after) = (other.min - self.max, self.min - other.max);
        Point::new(before.x.max(after.x).max(0.0), before.y.max(after.y).max(0.0)).length()
    }

    pub fn distance(self, point: Point) -> f64 {
        self.gap(Self { min: point, max: point })
    }

    /// The distance to a line segment.
    pub fn distance_to_segment(self, segment: [Point; 2]) -> f64 {
        let Self { min, max } = self;
        let corners = [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)];
        if cross(segment, [min, max]) || cross(segment, [corners[2], corners[3]]) {
            return 0.0;
        }
        let from_corners = corners.map(|corner| corner.squared_distance(segment));
        let nearest = from_corners.into_iter().fold(f64::MAX, f64::min).sqrt();
        nearest.min(self.distance(segment[0])).min(self.distance(segment[1]))
    }
}
