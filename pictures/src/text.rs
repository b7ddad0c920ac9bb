//! Users' text, made safe to show, measured and broken into lines.

use unicode_width::UnicodeWidthChar;
use vigor_automata::printable;

/// The text as the content of an XML element or attribute.
pub fn escape_xml(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// At most `most` characters of a name, the last of which is `…` if any are left out.
pub fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// A count in full, with `separator` between its thousands. Below 100 it keeps two decimals, as a
/// quartile or a mean of counts may have them.
pub fn count(value: f64, separator: &str) -> String {
    if value < 100.0 {
        return ((value * 100.0).round() / 100.0).to_string();
    }
    let digits = value.round().to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(separator)
}

/// A whole number with a true minus sign.
pub(crate) fn signed(number: i64) -> String {
    format!("{}{}", if number < 0 { "−" } else { "" }, number.unsigned_abs())
}

/// A little more than the width in Helvetica, since the viewer chooses the font.
pub(crate) fn width(text: &str, font_size: f64) -> f64 {
    let ems = text.chars().map(|c| match c {
        'i' | 'j' | 'l' | 'f' | 't' | ' ' | '!' | '|' | ',' | '.' | ':' | ';' => 0.31,
        'r' | '(' | ')' | '"' | '-' => 0.38,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 0.92,
        'A'..='Z' | '&' => 0.74,
        _ => 0.58 * c.width().unwrap_or(1) as f64,
    });
    ems.sum::<f64>() * font_size
}

/// The width of the widest line.
pub(crate) fn widest(lines: &[String], font_size: f64) -> f64 {
    lines.iter().map(|line| width(line, font_size)).fold(0.0, f64::max)
}

/// Joins pieces into lines no wider than `room`, unless a piece is.
pub(crate) fn fill<S: AsRef<str>>(
    pieces: impl IntoIterator<Item = S>,
    room: f64,
    font_size: f64,
) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        let piece = piece.as_ref();
        match lines.last_mut() {
            Some(line) if width(line, font_size) + width(piece.trim_end(), font_size) <= room => {
                *line += piece;
            }
            _ => lines.push(piece.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// Breaks text into lines no wider than `room`: after a space or a separator where that is enough,
/// and else anywhere.
pub(crate) fn wrap(text: &str, room: f64, font_size: f64) -> Vec<String> {
    let text = printable(text);
    let words = text.split_inclusive([' ', ',', '+', '|', '/']);
    let pieces = words.flat_map(|word| match width(word.trim_end(), font_size) > room {
        true => word.split_inclusive(|_| true).collect(),
        false => vec![word],
    });
    fill(pieces, room, font_size)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_keeps_every_character_and_fits() {
        let text = "ServerHello & Certificate+Done,AVeryLongNameWithNoPlaceToBreakItAtAll 漢字";
        for room in [20.0, 60.0, 150.0, 900.0] {
            let lines = wrap(text, room, 12.0);
            assert!(widest(&lines, 12.0) <= room, "{lines:?}");
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        }
        assert_eq!(wrap("one two three", 50.0, 12.0), ["one two", "three"]);
    }

    #[test]
    fn numbers_and_names_are_shortened_visibly() {
        let counts = [12.25, 999.5, 1234567.0].map(|number| count(number, ","));
        assert_eq!(counts, ["12.25", "1,000", "1,234,567"]);
        assert_eq!([clipped("abcd", 4), clipped("abcde", 4)], ["abcd", "abc…"]);
    }
}
