//! The data inside one panel.

use super::{Datum, Kind, Panel, Series, frame::Frame, marks, scale::Scale};
use crate::{
    geometry::Point,
    palette::{OUTLINE, SHADE},
    svg::Svg,
};

/// More markers than this would hide a curve.
const MARKERS_ON_A_CURVE: usize = 6;
/// How far apart the series are within a row, since they often have the same value.
const LANE: f64 = 3.5;

/// Draws series against two axes. Each marker is at its true place, even on top of another.
pub fn draw(svg: &mut Svg, frame: Frame, [across, up]: [&Scale; 2], kind: &Kind, all: &[Series]) {
    let place = |datum: &Datum, value| Point::new(frame.x(across, datum.at), frame.y(up, value));
    let ends = |datum: &Datum| datum.range.map(|value| place(datum, value));
    if matches!(kind, Kind::Scatter) {
        let diagonal = format!("M{} {}l{} -{2}", frame.corner.x, frame.bottom(), frame.size.x);
        svg.line(&diagonal, OUTLINE, 0.8).dashes("4 3");
    }
    for Series { style, data, .. } in all {
        match kind {
            Kind::Lines if data.len() > 1 => {
                marks::band(svg, *style, &data.iter().map(ends).collect::<Vec<_>>());
            }
            _ => data.iter().for_each(|datum| marks::whisker(svg, *style, ends(datum))),
        }
    }
    if matches!(kind, Kind::Lines | Kind::Curves | Kind::Cactus) {
        for Series { style, data, .. } in all {
            marks::line(svg, *style, &marks::through(data.iter().map(|d| place(d, d.value))));
        }
    }
    for Series { style, data, .. } in all {
        let is_curve = matches!(kind, Kind::Curves | Kind::Cactus);
        let every = if is_curve { data.len().div_ceil(MARKERS_ON_A_CURVE).max(1) } else { 1 };
        for datum in data.iter().rev().step_by(every) {
            marks::marker(svg, *style, place(datum, datum.value), datum.hollow, &datum.tooltip);
        }
    }
}

/// Draws a panel with a row for each name that it has data for, and returns its frame.
pub fn draw_rows(
    svg: &mut Svg,
    corner: Point,
    width: f64,
    values: &Scale,
    names: &[String],
    Panel { series: all, .. }: &Panel,
) -> Frame {
    let is_in = |row: usize| move |datum: &&Datum| datum.at == row as f64;
    let has_data = |&row: &usize| all.iter().any(|s| s.data.iter().any(|d| is_in(row)(&d)));
    let rows: Vec<_> = (0..names.len()).filter(has_data).collect();
    let lanes = LANE * (all.len() as f64 - 1.0);
    let height = (lanes + 10.0).max(16.0).ceil();
    let frame = Frame { corner, size: Point::new(width, height * rows.len() as f64) };
    let top = |place: usize| corner + Point::new(0.0, height * place as f64);
    for (place, &row) in rows.iter().enumerate() {
        if place % 2 == 0 {
            svg.rect(top(place), Point::new(width, height)).fill(SHADE);
        }
        svg.text(top(place) + Point::new(-6.0, height / 2.0 + 4.0), &names[row]).right_aligned();
    }
    frame.draw_horizontal_ticks(svg, values);
    frame.draw(svg);
    for (lane, Series { style, data, .. }) in all.iter().enumerate() {
        for (place, &row) in rows.iter().enumerate() {
            let Some(datum) = data.iter().find(is_in(row)) else { continue };
            let y = top(place).y + (height - lanes) / 2.0 + LANE * lane as f64;
            let at = |value| Point::new(frame.x(values, value), y);
            marks::whisker(svg, *style, datum.range.map(at));
            marks::marker(svg, *style, at(datum.value), datum.hollow, &datum.tooltip);
        }
    }
    frame
}
