//! Nodes, arrows and labels as SVG. Each colour has a line of its own, so that a print in grey
//! tells them apart.

use super::{
    curve::{Curve, HEAD, RADIUS},
    label::LINE_HEIGHT,
    model::{Line, Node},
};
use crate::{
    Hue,
    geometry::Point,
    palette::{INK, MUTED, OUTLINE, PAPER},
    svg::Svg,
};

pub fn arrow(svg: &mut Svg, curve: &Curve, line: Line) {
    let ink = if let Line::Colored(hue) = line { hue.ink() } else { OUTLINE };
    let [start, first, second, end] = curve.controls;
    let path = format!("M{} L{start} C{first} {second} {end}", curve.points[0]);
    match line {
        Line::Colored(Hue::White) => {
            svg.line(&path, ink, 4.4);
            svg.line(&path, PAPER, 2.4)
        }
        Line::Colored(Hue::Green) => svg.line(&path, ink, 1.8),
        Line::Colored(Hue::Yellow) => {
            svg.line(&path, ink, 3.2).dashes("0.1 5.4").set("stroke-linecap", "round")
        }
        Line::Colored(Hue::Red) => {
            svg.line(&path, ink, 1.4);
            svg.line(&path, ink, 6.0).dashes("1.3 6.2").number("stroke-dashoffset", 3.0)
        }
        Line::Colored(Hue::Black) => svg.line(&path, ink, 3.6),
        Line::Plain => svg.line(&path, ink, 1.3),
    };
    let (half_width, fill) = match line {
        Line::Colored(Hue::White) => (4.8, PAPER),
        Line::Colored(Hue::Black) => (4.8, ink),
        Line::Colored(_) => (3.6, ink),
        Line::Plain => (2.6, ink),
    };
    // The outline's mitre fills the last two pixels.
    let along = (curve.tip() - end).unit();
    let (tip, wing) = (end + along * (HEAD - 2.0), along.normal() * half_width);
    svg.path(&format!("M{} L{tip} L{} Z", end + wing, end - wing)).fill(fill).stroke(ink, 1.0);
}

pub fn node(svg: &mut Svg, node: &Node, centre: Point) {
    let mut parts = Svg::default();
    parts.circle(centre, RADIUS).fill(PAPER).stroke(OUTLINE, 1.3);
    let mut text = |text: &str, drop: f64, ink| {
        let size = if text.chars().count() > 3 { 10.0 } else { 14.0 };
        let baseline = centre + Point::new(0.0, drop + 0.35 * size);
        parts.text(baseline, text).centred().number("font-size", size).fill(ink);
    };
    match &node.detail {
        None => text(&node.label, 0.0, INK),
        Some(detail) => {
            text(&node.label, -7.6, MUTED);
            text(detail, 7.8, INK);
            let half = Point::RIGHT * RADIUS;
            parts.line(&format!("M{} L{}", centre - half, centre + half), OUTLINE, 0.5);
        }
    }
    svg.group(parts).set("data-name", &node.label).tooltip(&node.tooltip);
}

/// Lines of text around `centre`. A darker shade of an edge's colour ties its label to it.
pub fn label(svg: &mut Svg, lines: &[String], centre: Point, line: Line) {
    let ink = if let Line::Colored(hue) = line { hue.text() } else { INK };
    let first = centre.y - (lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0 + 4.4;
    for (index, text) in lines.iter().enumerate() {
        let baseline = Point::new(centre.x, first + index as f64 * LINE_HEIGHT);
        svg.text(baseline, text).centred().fill(ink);
    }
}
