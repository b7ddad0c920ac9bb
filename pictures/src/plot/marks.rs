//! How a series is drawn. Each has its own colour, dashes and marker, so grey print will do.

use crate::{
    geometry::Point,
    palette::{MUTED, PAPER, SERIES},
    svg::Svg,
};

/// How many series can be told apart.
const STYLES: usize = SERIES.len();

const DASHES: [&str; 4] = ["none", "6 3", "2 2.5", "8 3 2 3"];

/// A circle, a square, a triangle, a diamond, a cross and three more triangles. Each path starts at
/// the marker's centre. The first are the largest, so that they show behind later ones at one place.
const SHAPES: [&str; STYLES] = [
    "m-4.6 0a4.6 4.6 0 1 0 9.2 0a4.6 4.6 0 1 0-9.2 0z",
    "m-3-3h6v6h-6z",
    "m0-4.4l4.1 7.2h-8.2z",
    "m0-3.8l3.2 3.8l-3.2 3.8l-3.2-3.8z",
    "m0 4.4l4.1-7.2h-8.2z",
    "m-1.4-4.2h2.8v2.8h2.8v2.8h-2.8v2.8h-2.8v-2.8h-2.8v-2.8h2.8z",
    "m4.4 0l-7.2 4.1v-8.2z",
    "m-4.4 0l7.2 4.1v-8.2z",
];

/// The marker of a series with no style.
const DOT: &str = "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0z";

fn colour(style: Option<usize>) -> &'static str {
    style.map_or(MUTED, |style| SERIES[style % STYLES])
}

/// The commands of a path through these points.
pub fn through(points: impl Iterator<Item = Point>) -> String {
    let commands = std::iter::once('M').chain(std::iter::repeat('L'));
    commands.zip(points).map(|(command, point)| format!("{command}{point}")).collect()
}

pub fn line(svg: &mut Svg, style: Option<usize>, path: &str) {
    svg.line(path, colour(style), 1.5).dashes(DASHES[style.unwrap_or(0) % DASHES.len()]);
}

/// The pale area between the low and the high ends of some ranges.
pub fn band(svg: &mut Svg, style: Option<usize>, ranges: &[[Point; 2]]) {
    if ranges.iter().any(|[low, high]| low != high) {
        let (lows, highs) = (ranges.iter().map(|r| r[0]), ranges.iter().rev().map(|r| r[1]));
        svg.path(&through(lows.chain(highs))).fill(colour(style)).number("fill-opacity", 0.14);
    }
}

pub fn whisker(svg: &mut Svg, style: Option<usize>, [from, to]: [Point; 2]) {
    if from != to {
        let cap = if from.x == to.x { "m-2 0h4m-2 0" } else { "m0-2v4m0-2" };
        svg.line(&format!("M{from}{cap}L{to}{cap}"), colour(style), 1.0);
    }
}

pub fn marker(svg: &mut Svg, style: Option<usize>, at: Point, hollow: bool, tooltip: &str) {
    let shape = style.map_or(DOT, |style| SHAPES[style % STYLES]);
    let (fill, outline, width) =
        if hollow { (PAPER, colour(style), 1.3) } else { (colour(style), PAPER, 0.5) };
    let path = format!("M{:.1} {:.1}{shape}", at.x, at.y);
    svg.path(&path).fill(fill).stroke(outline, width).tooltip(tooltip);
}
