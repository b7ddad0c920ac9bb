//! How colours and users' text look on a terminal and on a page.

use crate::Color;
use anstyle::{AnsiColor, Style};
use vigor_automata::{Rank, printable};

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

/// The text as the content of an XML element or attribute.
pub fn escape_xml(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
