//! How colours and users' text look on a terminal and on a page.

use crate::Color;
use anstyle::{AnsiColor, Style};
use std::borrow::Cow;
use vigor_automata::Rank;

impl Color {
    /// Its style on a terminal. White and black bring a background, to show on any theme.
    #[doc(hidden)]
    pub fn style(self) -> Style {
        match self {
            Self::White => AnsiColor::Black.on(AnsiColor::BrightWhite),
            Self::Green => AnsiColor::Green.on_default(),
            Self::Yellow => AnsiColor::Yellow.on_default(),
            Self::Red => AnsiColor::Red.on_default(),
            Self::Black => AnsiColor::BrightWhite.on(AnsiColor::BrightBlack),
        }
    }

    /// Its ink on a white page. For white, that is the ink of an outline.
    #[doc(hidden)]
    pub fn ink(self) -> &'static str {
        ["#6b7280", "#12874b", "#e0a100", "#d1302f", "#111111"][self as usize]
    }
}

/// A rank with a true minus sign and ∞.
pub(super) fn typeset(rank: Rank) -> String {
    rank.to_string().replace('-', "−").replace("inf", "∞")
}

/// The text with escapes for the characters that would steer a terminal or that XML forbids.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    if !text.contains(is_unfit) {
        return Cow::Borrowed(text);
    }
    let show = |c: char| if is_unfit(c) { c.escape_default().to_string() } else { c.to_string() };
    Cow::Owned(text.chars().map(show).collect())
}

/// The text as the content of an XML element or attribute.
pub fn escape_xml(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
