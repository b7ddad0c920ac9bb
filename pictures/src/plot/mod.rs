//! Plots of up to eight series, sized for one column of a paper.
//!
//! An axis shows values from 0 to 10¹⁵. It is logarithmic when they differ by a factor of more
//! than 20.

mod marks;
mod model;
mod panel;
mod scale;

pub use marks::STYLES;
pub use model::{Datum, Kind, Plot, Series};

use crate::{
    geometry::Point,
    palette::SHADE,
    svg::Svg,
    text::{self, clipped},
};
use panel::Panel;
use scale::Scale;
use vigor_automata::printable;

const FONT_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 18.0;
/// At a column's width of 84 mm, this makes the text about as large as a footnote.
const PANEL_SIZE: Point = Point::new(370.0, 230.0);
/// The room for the labels of ticks and the title of the vertical axis.
const LEFT: f64 = 66.0;
/// The room for half of the last tick's label.
const RIGHT: f64 = 22.0;
/// Longer names of rows would be wider than the panel.
const LONGEST_NAME: usize = 36;
/// More markers than this on a curve of steps would hide it.
const MOST_STEP_MARKERS: usize = 12;

impl Plot {
    /// The plot with its legend.
    pub fn to_svg(&self) -> String {
        let values = self.data().flat_map(|datum| [datum.value, datum.range[0], datum.range[1]]);
        let (values, mut svg) = (Scale::fitting(values, true), Svg::default());
        let panel = if let Kind::Rows(names) = &self.kind {
            let shown = |name: &String| clipped(&printable(name), LONGEST_NAME);
            let names: Vec<_> = names.iter().map(shown).collect();
            let left = (text::widest(&names, FONT_SIZE) + 20.0).max(LEFT).ceil();
            // A row holds one marker, and the offsets of the series above and below it.
            let row_height = (9.0 - 2.0 * self.offset(0)).ceil().max(LINE_HEIGHT);
            let panel = self.draw_legend(&mut svg, left, names.len() as f64 * row_height);
            self.draw_rows(&mut svg, panel, &names, &values);
            panel
        } else {
            let panel = self.draw_legend(&mut svg, LEFT, PANEL_SIZE.y);
            self.draw_curves(&mut svg, panel, &values);
            panel
        };
        panel.draw_frame(&mut svg);
        let size = Point::new(panel.left + panel.width + RIGHT, panel.bottom() + panel::BELOW);
        svg.finish(&self.title, size, FONT_SIZE)
    }

    fn data(&self) -> impl Iterator<Item = &Datum> {
        self.series.iter().flat_map(|series| &series.data)
    }

    /// Draws the legend, on one line or else in columns, and returns the panel below it.
    fn draw_legend(&self, svg: &mut Svg, left: f64, height: f64) -> Panel {
        let right = left + PANEL_SIZE.x + RIGHT;
        let width = |series: &Series| 40.0 + text::width(&series.label, FONT_SIZE);
        let fits_a_line = LEFT + self.series.iter().map(width).sum::<f64>() <= right;
        let widest = self.series.iter().map(width).fold(0.0, f64::max);
        let mut at = Point::new(LEFT, 12.0);
        for series @ Series { label, style, .. } in &self.series {
            let width = if fits_a_line { width(series) } else { widest };
            if at.x > LEFT && at.x + width > right {
                at = Point::new(LEFT, at.y + LINE_HEIGHT);
            }
            if matches!(self.kind, Kind::Lines | Kind::Steps) {
                marks::line(svg, *style, &format!("M{at}h22"));
            }
            marks::marker(svg, *style, at + Point::new(11.0, 0.0), false, label);
            svg.text(at + Point::new(26.0, 4.0), label);
            at.x += width;
        }
        Panel { left, top: at.y + LINE_HEIGHT, width: PANEL_SIZE.x, height }
    }

    fn draw_curves(&self, svg: &mut Svg, panel: Panel, values: &Scale) {
        let is_steps = matches!(self.kind, Kind::Steps);
        let places = Scale::fitting(self.data().map(|datum| datum.at), is_steps);
        panel.draw_horizontal_axis(svg, &places, self.across);
        panel.draw_vertical_axis(svg, values, self.measure);
        let has_whiskers = self.data().any(|datum| datum.range[0] < datum.range[1]);
        for (index, Series { style, data, .. }) in self.series.iter().enumerate() {
            let shift = match self.kind {
                Kind::Steps => Point::new(0.6, 0.4) * self.offset(index),
                Kind::Lines if !has_whiskers => Point::default(),
                _ => Point::RIGHT * self.offset(index),
            };
            let place = |datum: &Datum, value| {
                Point::new(panel.x(&places, datum.at), panel.y(values, value)) + shift
            };
            let segment = |(index, datum): (usize, &Datum)| {
                let Point { x, y } = place(datum, datum.value);
                match (index, is_steps) {
                    (0, true) => format!("M{x:.1} {}V{y:.1}", panel.bottom()),
                    (0, false) => format!("M{x:.1} {y:.1}"),
                    (_, true) => format!("H{x:.1}V{y:.1}"),
                    (_, false) => format!("L{x:.1} {y:.1}"),
                }
            };
            if !matches!(self.kind, Kind::Points) {
                marks::line(svg, *style, &data.iter().enumerate().map(segment).collect::<String>());
            }
            let every = if is_steps { data.len().div_ceil(MOST_STEP_MARKERS).max(1) } else { 1 };
            for datum in data.iter().rev().step_by(every) {
                marks::whisker(svg, *style, datum.range.map(|value| place(datum, value)));
                marks::marker(svg, *style, place(datum, datum.value), datum.hollow, &datum.tooltip);
            }
        }
    }

    fn draw_rows(&self, svg: &mut Svg, panel: Panel, names: &[String], values: &Scale) {
        let row = Point::new(panel.width, panel.height / names.len() as f64);
        for (index, name) in names.iter().enumerate() {
            let corner = Point::new(panel.left, panel.top + row.y * index as f64);
            if index % 2 == 0 {
                svg.rect(corner, row).fill(SHADE);
            }
            svg.text(corner + Point::new(-8.0, row.y / 2.0 + 4.0), name).right_aligned();
        }
        panel.draw_horizontal_axis(svg, values, self.measure);
        for (index, Series { style, data, .. }) in self.series.iter().enumerate() {
            for datum in data {
                let y = panel.top + row.y * (datum.at + 0.5) + self.offset(index);
                let place = |value| Point::new(panel.x(values, value), y);
                marks::whisker(svg, *style, datum.range.map(place));
                marks::marker(svg, *style, place(datum.value), datum.hollow, &datum.tooltip);
            }
        }
    }

    /// How far a series is set aside, since series often share a place and would hide each other:
    /// half a marker from the next, and 20 pixels at most for all together.
    fn offset(&self, series: usize) -> f64 {
        let count = self.series.len() as f64;
        (20.0 / count).min(4.0) * (series as f64 - (count - 1.0) / 2.0)
    }
}
