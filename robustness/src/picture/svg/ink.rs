//! The SVG elements. Each colour has a line of its own, so that a print in grey tells them apart.

use super::{
    geometry::{Curve, HEAD, Point, RADIUS},
    graph::Node,
    label::LINE_HEIGHT,
};
use crate::{
    Color,
    picture::palette::{escape_xml, typeset},
};

const PLAIN: &str = "#333333";

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Letter(Color),
    Epsilon,
    Start,
}

impl Line {
    pub fn of(color: Option<Color>) -> Self {
        color.map_or(Self::Epsilon, Self::Letter)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Letter(color) => color.name(),
            Self::Epsilon => "ε-step",
            Self::Start => "start",
        }
    }
}

pub fn arrow(curve: &Curve, line: Line) -> String {
    let ink = if let Line::Letter(color) = line { color.ink() } else { PLAIN };
    let strokes: &[&str] = match line {
        Line::Letter(Color::White) => {
            &[r#"stroke-width="4.4""#, r#"stroke-width="2.4" stroke="white""#]
        }
        Line::Letter(Color::Green) => &[r#"stroke-width="1.8""#],
        Line::Letter(Color::Yellow) => {
            &[r#"stroke-width="3.2" stroke-linecap="round" stroke-dasharray="0.1 5.4""#]
        }
        Line::Letter(Color::Red) => &[
            r#"stroke-width="1.4""#,
            r#"stroke-width="6" stroke-dasharray="1.3 6.2" stroke-dashoffset="3""#,
        ],
        Line::Letter(Color::Black) => &[r#"stroke-width="3.6""#],
        Line::Epsilon => &[r#"stroke-width="1" stroke-dasharray="5 3.5""#],
        Line::Start => &[r#"stroke-width="1.3""#],
    };
    let (half, fill) = match line {
        Line::Letter(Color::White) => (4.8, "white"),
        Line::Letter(Color::Black) => (4.8, ink),
        Line::Letter(_) => (3.6, ink),
        Line::Epsilon | Line::Start => (2.6, ink),
    };
    let [start, first, second, end] = curve.controls;
    let path = format!("M{} L{start} C{first} {second} {end}", curve.points[0]);
    let paths: String = strokes.iter().map(|how| format!("<path d=\"{path}\" {how}/>")).collect();
    let along = (curve.tip() - end).unit();
    let (tip, wing) = (end + along * (HEAD - 2.0), along.normal() * half);
    format!(
        "<g fill=\"none\" stroke=\"{ink}\"><title>{}</title>{paths}\
         <path d=\"M{} L{tip} L{} Z\" fill=\"{fill}\"/></g>\n",
        line.name(),
        end + wing,
        end - wing
    )
}

pub fn state(node: &Node, centre: Point) -> String {
    let fill = if node.rank.is_negative() { "#e9ebee" } else { "white" };
    let Point { x, y } = centre;
    format!(
        "<g><title>state {}</title><circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{RADIUS}\" \
         fill=\"{fill}\" stroke=\"{PLAIN}\" stroke-width=\"1.3\"/>\
         <text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"16\">{}</text></g>\n",
        node.state,
        y + 5.6,
        typeset(node.rank)
    )
}

/// A label has a darker shade of its edge's colour, which ties the two together.
pub fn label(lines: &[String], centre: Point, line: Line) -> String {
    let ink = match line {
        Line::Letter(Color::Green) => "#0b6336",
        Line::Letter(Color::Yellow) => "#8a6200",
        Line::Letter(Color::Red) => "#a82020",
        _ => return text(lines, centre),
    };
    format!("<g fill=\"{ink}\">{}</g>\n", text(lines, centre).trim_end())
}

/// Lines of text around `centre`.
pub fn text(lines: &[impl AsRef<str>], centre: Point) -> String {
    let first = centre.y - (lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0 + 4.4;
    let elements = lines.iter().enumerate().map(|(index, line)| {
        let y = first + index as f64 * LINE_HEIGHT;
        format!("<text x=\"{:.1}\" y=\"{y:.1}\">{}</text>\n", centre.x, escape_xml(line.as_ref()))
    });
    elements.collect()
}
