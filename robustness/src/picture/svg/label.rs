//! Labels, broken into lines and measured.

use super::geometry::Point;
use unicode_width::UnicodeWidthChar;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 16.0;

pub struct Label {
    pub lines: Vec<String>,
    pub size: Point,
}

impl Label {
    /// Breaks after a comma or an outermost operator, and inside a term only if that is long.
    pub fn new(text: &str) -> Self {
        let room = (text_width(text) * 32.0).sqrt().max(100.0);
        let outermost = if text.contains('(') { ") & " } else { " | " };
        let terms = text.split_inclusive(", ").flat_map(|part| part.split_inclusive(outermost));
        let pieces = terms.flat_map(|term| match text_width(term) > 1.6 * room {
            true => {
                term.split_inclusive(" & ").flat_map(|part| part.split_inclusive(" | ")).collect()
            }
            false => vec![term],
        });
        let lines = fill(pieces, room);
        let width = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        Self { size: Point::new(width, lines.len() as f64 * LINE_HEIGHT), lines }
    }
}

/// Joins pieces into lines no wider than `room`, unless a piece is.
pub fn fill<'a>(pieces: impl Iterator<Item = &'a str>, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(piece.trim_end()) <= room => *line += piece,
            _ => lines.push(piece.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// A little more than the width in Helvetica, since the viewer chooses the font.
pub fn text_width(text: &str) -> f64 {
    let ems = text.chars().map(|c| match c {
        'i' | 'j' | 'l' | 'f' | 't' | ' ' | '!' | '|' | ',' | '.' | ':' | ';' => 0.31,
        'r' | '(' | ')' | '"' | '-' => 0.38,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.92,
        'A'..='Z' | '&' => 0.74,
        _ => 0.58 * c.width().unwrap_or(1) as f64,
    });
    ems.sum::<f64>() * FONT_SIZE
}
