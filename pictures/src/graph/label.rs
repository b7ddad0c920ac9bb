//! The labels of edges, broken into lines and measured.

use crate::{geometry::Point, text};

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 16.0;
/// A label up to this wide fits beside the shortest edge, so it stays on one line.
const UNBROKEN: f64 = 100.0;
/// A term is broken only if it is this many times as wide as a line should be.
const LONG_TERM: f64 = 1.6;

pub struct Label {
    pub lines: Vec<String>,
    pub size: Point,
}

impl Label {
    /// Breaks after a comma or an outermost operator, and inside a term only if that is long.
    pub fn new(text: &str) -> Self {
        let width = |text| text::width(text, FONT_SIZE);
        // This makes the label about twice as wide as it is high.
        let room = (width(text) * 2.0 * LINE_HEIGHT).sqrt().max(UNBROKEN);
        let outermost = if text.contains('(') { ") & " } else { " | " };
        let terms = text.split_inclusive(", ").flat_map(|part| part.split_inclusive(outermost));
        let pieces = terms.flat_map(|term| match width(term) > LONG_TERM * room {
            true => {
                term.split_inclusive(" & ").flat_map(|part| part.split_inclusive(" | ")).collect()
            }
            false => vec![term],
        });
        let lines = text::fill(pieces, room, FONT_SIZE);
        let size = Point::new(text::widest(&lines, FONT_SIZE), lines.len() as f64 * LINE_HEIGHT);
        Self { lines, size }
    }
}
