//! How colours and ranks look on a terminal and on a page.

use crate::Color;
use anstyle::{AnsiColor, Style};
use vigor_automata::Rank;
use vigor_pictures::Hue;

impl Color {
    /// Its style on a terminal. White and black bring a background, to show on any theme.
    pub fn style(self) -> Style {
        match self {
            Self::White => AnsiColor::Black.on(AnsiColor::BrightWhite),
            Self::Green => AnsiColor::Green.on_default(),
            Self::Yellow => AnsiColor::Yellow.on_default(),
            Self::Red => AnsiColor::Red.on_default(),
            Self::Black => AnsiColor::BrightWhite.on(AnsiColor::BrightBlack),
        }
    }
}

/// The colour on a page.
#[inline]
pub fn hue(color: Color) -> Hue {
    match color {
        Color::White => Hue::White,
        Color::Green => Hue::Green,
        Color::Yellow => Hue::Yellow,
        Color::Red => Hue::Red,
        Color::Black => Hue::Black,
    }
}

/// What a legend says of the colour.
pub fn meaning(color: Color) -> &'static str {
    match color {
        Color::White => "white: passes for good; counted, then forgotten",
        Color::Green => "green: makes progress, at an even rank",
        Color::Yellow => "yellow: takes on a debt, at a higher rank or ∞",
        Color::Red => "red: leaves a debt unpaid, at an odd rank",
        Color::Black => "black: fails for good; counted, then forgotten",
    }
}

/// A rank with a true minus sign and ∞.
pub fn typeset(rank: Rank) -> String {
    match rank {
        Rank::UNIVERSAL => "−2".to_owned(),
        Rank::EMPTY => "−1".to_owned(),
        Rank::INFINITE => "∞".to_owned(),
        level => level.to_string(),
    }
}
