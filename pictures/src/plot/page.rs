//! Where the legend, the panels and the titles of a plot go.

use super::{
    Datum, FONT_SIZE, Kind, Plot, Series,
    frame::Frame,
    marks,
    scale::{Fit, Scale},
    series,
};
use crate::{
    geometry::Point,
    svg::Svg,
    text::{self, clipped},
};
use indexmap::IndexMap;
use vigor_automata::printable;

const WIDTH: f64 = 380.0;
const LINE_HEIGHT: f64 = 16.0;
/// The room for the labels of ticks and the title of the vertical axis.
const LEFT: f64 = 64.0;
/// The room for half of the last tick's label, which is also half the gap between two panels.
const RIGHT: f64 = 20.0;
/// The room below a panel for the labels of its ticks.
const BELOW: f64 = 26.0;
/// Longer names would leave their panel no room.
const LONGEST_NAME: usize = 28;

impl Plot {
    /// The plot with its legend.
    pub fn to_svg(&self) -> String {
        let mut svg = Svg::default();
        let top = self.draw_legend(&mut svg);
        let (left, bottom, title) = match &self.kind {
            Kind::Rows(names) => self.draw_rows(&mut svg, top, names),
            _ => self.draw_grid(&mut svg, top),
        };
        let title = text::wrap(&title, WIDTH - left, FONT_SIZE);
        let bottom =
            write_lines(&mut svg, Point::new((left + WIDTH - RIGHT) / 2.0, bottom), &title);
        svg.finish(&self.title, Point::new(WIDTH, bottom + 2.0), FONT_SIZE)
    }

    fn series(&self) -> impl Iterator<Item = &Series> {
        self.panels.iter().flat_map(|panel| &panel.series)
    }

    fn data(&self) -> impl Iterator<Item = &Datum> {
        self.series().flat_map(|series| &series.data)
    }

    fn values(&self) -> impl Iterator<Item = f64> {
        self.data().flat_map(|datum| [datum.value, datum.range[0], datum.range[1]])
    }

    /// Draws a key for each label, in as many lines as that takes, and returns where they end.
    fn draw_legend(&self, svg: &mut Svg) -> f64 {
        let labelled = self.series().filter(|series| !series.label.is_empty());
        let mut keys: IndexMap<_, _> = labelled.map(|s| (shown(&s.label), s.style)).collect();
        keys.sort_by(|_, one, _, other| one.cmp(other));
        let width = |label: &str| 36.0 + text::width(label, FONT_SIZE);
        let start = (WIDTH - keys.keys().map(|label| width(label)).sum::<f64>()).clamp(6.0, LEFT);
        let mut at = Point::new(start, 11.0);
        for (label, &style) in &keys {
            if at.x > start && at.x + width(label) > WIDTH + 1.0 {
                at = Point::new(start, at.y + LINE_HEIGHT);
            }
            if matches!(self.kind, Kind::Lines | Kind::Curves | Kind::Cactus) {
                marks::line(svg, style, &format!("M{at}h22"));
            }
            marks::marker(svg, style, at + Point::new(11.0, 0.0), false, label);
            svg.text(at + Point::new(26.0, 4.0), label);
            at.x += width(label);
        }
        if keys.is_empty() { 8.0 } else { at.y + 13.0 }
    }

    /// Draws the panels, two in a row. Returns their left and lower edges, and the title below.
    fn draw_grid(&self, svg: &mut Svg, top: f64) -> (f64, f64, String) {
        let columns = self.panels.len().clamp(1, 2);
        let width = (WIDTH - LEFT + RIGHT) / columns as f64 - 2.0 * RIGHT;
        let is_scatter = matches!(self.kind, Kind::Scatter);
        let height = if is_scatter { width } else { [200.0, 125.0][columns - 1] };
        let places = || self.data().map(|datum| datum.at);
        let across = match self.kind {
            Kind::Scatter => Scale::fitting(places().chain(self.values()), Fit::FromZero, width),
            Kind::Cactus => Scale::fitting(places(), Fit::Count, width),
            Kind::Curves => Scale::fitting(places(), Fit::FromZero, width),
            _ => Scale::fitting(places(), Fit::Around, width).with_ticks_at(places(), width),
        };
        // Labels take less room above each other than beside each other.
        let own = Scale::fitting(self.values(), Fit::FromZero, 1.6 * height);
        let up = if is_scatter { &across } else { &own };
        let mut y = top;
        for row in self.panels.chunks(columns) {
            let titles: Vec<_> = row.iter().map(|panel| title_lines(&panel.title, width)).collect();
            y += LINE_HEIGHT * titles.iter().map(Vec::len).max().unwrap_or(0) as f64;
            for (column, (panel, title)) in row.iter().zip(&titles).enumerate() {
                let corner = Point::new(LEFT + column as f64 * (width + 2.0 * RIGHT), y);
                let frame = Frame { corner, size: Point::new(width, height) };
                let above = Point::new(width / 2.0, -LINE_HEIGHT * title.len() as f64);
                write_lines(svg, corner + above, title);
                frame.draw_horizontal_ticks(svg, &across);
                frame.draw_vertical_ticks(svg, up, column == 0);
                frame.draw(svg);
                series::draw(svg, frame, [&across, up], &self.kind, &panel.series);
            }
            y += height + BELOW;
        }
        let turned = Point::new(-(top + y - BELOW + 8.0) / 2.0, 12.0);
        let (title, room) = (up.title(&self.measure), y - top + 8.0);
        let title = if text::width(&title, FONT_SIZE) < room { &title } else { &self.measure };
        svg.text(turned, title).centred().set("transform", "rotate(-90)");
        (LEFT, y - 2.0, across.title(&self.across))
    }

    /// The same for panels of rows, which stand above each other.
    fn draw_rows(&self, svg: &mut Svg, top: f64, names: &[String]) -> (f64, f64, String) {
        let names: Vec<_> = names.iter().map(|name| shown(name)).collect();
        let left = (text::widest(&names, FONT_SIZE) + 12.0).min(WIDTH / 2.0).ceil();
        let width = WIDTH - left - RIGHT;
        let (values, mut y) = (Scale::fitting(self.values(), Fit::FromZero, width), top);
        for panel in &self.panels {
            y = write_lines(
                svg,
                Point::new(left + width / 2.0, y),
                &title_lines(&panel.title, width),
            );
            let frame = series::draw_rows(svg, Point::new(left, y), width, &values, &names, panel);
            y = frame.bottom() + BELOW;
        }
        (left, y - 2.0, values.title(&self.measure))
    }
}

fn shown(name: &str) -> String {
    clipped(&printable(name), LONGEST_NAME)
}

fn title_lines(title: &str, width: f64) -> Vec<String> {
    text::wrap(&clipped(title, 4 * LONGEST_NAME), width + RIGHT, FONT_SIZE)
}

/// Writes centred lines below `top`, and returns where they end.
fn write_lines(svg: &mut Svg, top: Point, lines: &[String]) -> f64 {
    lines.iter().fold(top.y, |y, line| {
        svg.text(Point::new(top.x, y + 11.0), line).centred();
        y + LINE_HEIGHT
    })
}
