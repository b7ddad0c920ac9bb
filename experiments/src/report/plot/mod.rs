//! Plots as SVG that stands alone: no style sheet, no script, and still legible in grey.

mod marks;
mod scale;

pub use marks::STYLES;

use super::{html::escape, text::clipped};
use scale::Scale;
use std::fmt::Write;

pub struct Plot {
    pub title: String,
    /// The title of the axis of [`Point::at`].
    pub across: &'static str,
    /// The title of the axis of [`Point::value`].
    pub measure: &'static str,
    pub kind: Kind,
    pub series: Vec<Series>,
}

pub enum Kind {
    /// Points joined in order.
    Lines,
    /// Points with nothing between them.
    Points,
    /// A value that rises from nothing at the first point, and holds until the next.
    Steps,
    /// A row for each of these names, which [`Point::at`] indexes. Values go to the right.
    Rows(Vec<String>),
}

pub struct Series {
    pub label: String,
    pub style: usize,
    pub points: Vec<Point>,
}

pub struct Point {
    pub at: f64,
    pub value: f64,
    pub quartiles: [f64; 2],
    /// Whether some of its runs have no result, or a wrong one.
    pub flawed: bool,
    pub tooltip: String,
}

const FONT: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
/// A generous mean width of a character, since an SVG file cannot measure its text.
const CHARACTER: f64 = 6.6;
const LINE: f64 = 18.0;
const PANEL: (f64, f64) = (370.0, 230.0);
const LONGEST_NAME: usize = 36;

/// The area inside the axes.
#[derive(Clone, Copy)]
struct Panel {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

impl Plot {
    pub fn to_svg(&self) -> String {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let values =
            points().flat_map(|point| [point.value, point.quartiles[0], point.quartiles[1]]);
        let values = Scale::fitting(values, true);
        let (left, height) = match &self.kind {
            Kind::Rows(names) => {
                let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
                let row = (9.0 - 2.0 * self.offset(0)).ceil().max(LINE);
                (longest.clamp(6, LONGEST_NAME) as f64 * CHARACTER + 20.0, names.len() as f64 * row)
            }
            _ => (66.0, PANEL.1),
        };
        let (width, mut body) = (left + PANEL.0 + 18.0, String::new());
        let panel =
            Panel { left, top: self.legend(left, width, &mut body), width: PANEL.0, height };
        match &self.kind {
            Kind::Rows(names) => self.rows(names, panel, &values, &mut body),
            _ => self.curves(panel, &values, &mut body),
        }
        let (top, height) = (panel.top, panel.top + height + 46.0);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"{FONT}\" font-size=\"12\" \
             role=\"img\" aria-label=\"{}\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
             {body}<path d=\"M{left:.1} {top}v{}h{}\" fill=\"none\" stroke=\"#222\"/>\n</svg>\n",
            escape(&self.title),
            panel.height,
            panel.width,
        )
    }

    /// Draws the legend above the panel, and returns where it ends.
    fn legend(&self, left: f64, right: f64, out: &mut String) -> f64 {
        let start = left.min(66.0);
        let width = |series: &Series| 36.0 + series.label.chars().count() as f64 * CHARACTER;
        let one_line = start + self.series.iter().map(width).sum::<f64>() <= right;
        let widest = self.series.iter().map(width).fold(0.0, f64::max);
        let (mut x, mut y) = (start, 12.0);
        for series @ Series { label, style, .. } in &self.series {
            let width = if one_line { width(series) } else { widest };
            if x > start && x + width > right {
                (x, y) = (start, y + LINE);
            }
            if matches!(self.kind, Kind::Lines | Kind::Steps) {
                marks::line(*style, &format!("M{x:.1} {y}h22"), out);
            }
            marks::marker(*style, (x + 11.0, y), false, label, out);
            text((x + 26.0, y + 4.0), "start", &escape(label), out);
            x += width;
        }
        y + LINE
    }

    fn curves(&self, panel: Panel, values: &Scale, out: &mut String) {
        let places = self.series.iter().flat_map(|series| &series.points).map(|point| point.at);
        let places = Scale::fitting(places, matches!(self.kind, Kind::Steps));
        horizontal_axis(panel, &places, self.across, out);
        vertical_axis(panel, values, self.measure, out);
        let mut points = self.series.iter().flat_map(|series| &series.points);
        let whiskers = points.any(|point| point.quartiles[0] < point.quartiles[1]);
        for (index, Series { style, points, .. }) in self.series.iter().enumerate() {
            // Series often share a place, and would hide each other there.
            let (right, down) = match self.kind {
                Kind::Steps => (self.offset(index) * 0.6, self.offset(index) * 0.4),
                Kind::Lines if !whiskers => (0.0, 0.0),
                _ => (self.offset(index), 0.0),
            };
            let x = |point: &Point| panel.left + panel.width * places.share(point.at) + right;
            let y = |value| panel.top + panel.height * (1.0 - values.share(value)) + down;
            let bottom = panel.top + panel.height;
            let segment = |(index, point): (usize, &Point)| match (index, &self.kind) {
                (0, Kind::Steps) => format!("M{:.1} {bottom}V{:.1}", x(point), y(point.value)),
                (0, _) => format!("M{:.1} {:.1}", x(point), y(point.value)),
                (_, Kind::Steps) => format!("H{:.1}V{:.1}", x(point), y(point.value)),
                _ => format!("L{:.1} {:.1}", x(point), y(point.value)),
            };
            if !matches!(self.kind, Kind::Points) {
                marks::line(
                    *style,
                    &points.iter().enumerate().map(segment).collect::<String>(),
                    out,
                );
            }
            let every =
                if matches!(self.kind, Kind::Steps) { points.len().div_ceil(12) } else { 1 };
            for point in points.iter().rev().step_by(every.max(1)) {
                marks::whisker(*style, point.quartiles.map(|value| (x(point), y(value))), out);
                marks::marker(
                    *style,
                    (x(point), y(point.value)),
                    point.flawed,
                    &point.tooltip,
                    out,
                );
            }
        }
    }

    fn rows(&self, names: &[String], panel: Panel, values: &Scale, out: &mut String) {
        let row = panel.height / names.len() as f64;
        for (index, name) in names.iter().enumerate() {
            let top = panel.top + row * index as f64;
            if index % 2 == 0 {
                let Panel { left, width, .. } = panel;
                let _ = writeln!(
                    out,
                    "<rect x=\"{left:.1}\" y=\"{top}\" width=\"{width}\" height=\"{row}\" fill=\"#f4f4f4\"/>"
                );
            }
            let name = escape(&clipped(name, LONGEST_NAME));
            text((panel.left - 8.0, top + row / 2.0 + 4.0), "end", &name, out);
        }
        horizontal_axis(panel, values, self.measure, out);
        let x = |value| panel.left + panel.width * values.share(value);
        for (index, Series { style, points, .. }) in self.series.iter().enumerate() {
            for point in points {
                let y = panel.top + row * (point.at + 0.5) + self.offset(index);
                marks::whisker(*style, point.quartiles.map(|value| (x(value), y)), out);
                marks::marker(*style, (x(point.value), y), point.flawed, &point.tooltip, out);
            }
        }
    }

    fn offset(&self, series: usize) -> f64 {
        let step = (20.0 / self.series.len() as f64).min(4.0);
        step * (series as f64 - (self.series.len() - 1) as f64 / 2.0)
    }
}

fn text((x, y): (f64, f64), anchor: &str, markup: &str, out: &mut String) {
    let _ =
        writeln!(out, "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{markup}</text>");
}

fn rule(path: &str, color: &str, out: &mut String) {
    let _ = writeln!(out, "<path d=\"{path}\" stroke=\"{color}\" stroke-width=\"0.8\"/>");
}

fn axis_title(scale: &Scale, title: &str) -> String {
    format!("{title}{}", if scale.logarithmic { " (log scale)" } else { "" })
}

fn horizontal_axis(panel: Panel, scale: &Scale, title: &str, out: &mut String) {
    let bottom = panel.top + panel.height;
    for (value, label) in &scale.ticks {
        let x = panel.left + panel.width * scale.share(*value);
        rule(&format!("M{x:.1} {bottom}v{}", if label.is_some() { 5 } else { 3 }), "#222", out);
        if let Some(label) = label {
            rule(&format!("M{x:.1} {bottom}V{}", panel.top), "#ddd", out);
            text((x, bottom + 19.0), "middle", label, out);
        }
    }
    text((panel.left + panel.width / 2.0, bottom + 38.0), "middle", &axis_title(scale, title), out);
}

fn vertical_axis(panel: Panel, scale: &Scale, title: &str, out: &mut String) {
    for (value, label) in &scale.ticks {
        let y = panel.top + panel.height * (1.0 - scale.share(*value));
        rule(
            &format!("M{} {y:.1}h-{}", panel.left, if label.is_some() { 5 } else { 3 }),
            "#222",
            out,
        );
        if let Some(label) = label {
            rule(&format!("M{} {y:.1}h{}", panel.left, panel.width), "#ddd", out);
            text((panel.left - 8.0, y + 4.0), "end", label, out);
        }
    }
    out.push_str("<g transform=\"rotate(-90)\">");
    text((-panel.top - panel.height / 2.0, 12.0), "middle", &axis_title(scale, title), out);
    out.push_str("</g>\n");
}
