//! How a series is drawn. Each has its own colour, dashes and marker, so grey print will do.

use crate::{
    geometry::Point,
    palette::{PAPER, SERIES},
    svg::Svg,
};

/// How many series can be told apart.
pub const STYLES: usize = SERIES.len();

const DASHES: [&str; 4] = ["none", "6 3", "2 2.5", "8 3 2 3"];

/// A circle, a square, a triangle, a diamond, a cross and three more triangles, all of about the
/// same area. Each path starts at the marker's centre.
const SHAPES: [&str; STYLES] = [
    "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
    "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.4l4.1 7.2h-8.2z",
    "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
    "m0 4.4l4.1-7.2h-8.2z",
    "m-1.4-4.2h2.8v2.8h2.8v2.8h-2.8v2.8h-2.8v-2.8h-2.8v-2.8h2.8z",
    "m4.4 0l-7.2 4.1v-8.2z",
    "m-4.4 0l7.2 4.1v-8.2z",
];

pub fn line(svg: &mut Svg, style: usize, path: &str) {
    svg.line(path, SERIES[style % STYLES], 1.5).dashes(DASHES[style % DASHES.len()]);
}

pub fn whisker(svg: &mut Svg, style: usize, [from, to]: [Point; 2]) {
    if from != to {
        let cap = if from.x == to.x { "m-2 0h4m-2 0" } else { "m0-2v4m0-2" };
        svg.line(&format!("M{from}{cap}L{to}{cap}"), SERIES[style % STYLES], 1.0);
    }
}

pub fn marker(svg: &mut Svg, style: usize, Point { x, y }: Point, hollow: bool, tooltip: &str) {
    let (colour, shape) = (SERIES[style % STYLES], SHAPES[style % STYLES]);
    let (fill, outline, width) = if hollow { (PAPER, colour, 1.3) } else { (colour, PAPER, 0.5) };
    svg.path(&format!("M{x:.1} {y:.1}{shape}")).fill(fill).stroke(outline, width).tooltip(tooltip);
}
