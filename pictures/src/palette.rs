//! Every colour that a picture uses.

/// Text, and marks that have no colour of their own.
pub const INK: &str = "#111111";
/// Outlines, axes and uncoloured edges.
pub const OUTLINE: &str = "#333333";
/// Notes beside the main text.
pub const MUTED: &str = "#555555";
/// Grid lines.
pub const GRID: &str = "#d4d4d4";
/// A background that sets something apart.
pub const SHADE: &str = "#eef0f2";
/// The page.
pub const PAPER: &str = "#ffffff";

/// The series of a plot: Okabe and Ito's colours, which colour-blind readers tell apart, with wine
/// in place of their pale yellow.
pub const SERIES: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#882255"];

/// The colour of an edge or a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is what its name says")]
pub enum Hue {
    White,
    Green,
    Yellow,
    Red,
    Black,
}

impl Hue {
    /// All five, in the order of a legend.
    pub const ALL: [Self; 5] = [Self::White, Self::Green, Self::Yellow, Self::Red, Self::Black];

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["white", "green", "yellow", "red", "black"][self as usize]
    }

    /// The colour of a line on a white page. A white line is drawn as a grey outline.
    pub fn ink(self) -> &'static str {
        ["#6b7280", "#12874b", "#e0a100", "#d1302f", INK][self as usize]
    }

    /// The colour of an area. White is a pale grey, to show on the page.
    pub(crate) fn fill(self) -> &'static str {
        if self == Self::White { "#d9dce1" } else { self.ink() }
    }

    /// The colour of text on top of [`fill`](Self::fill).
    pub(crate) fn text_on_fill(self) -> &'static str {
        if matches!(self, Self::White | Self::Yellow) { INK } else { PAPER }
    }

    /// The colour of text that belongs to a line: a shade dark enough to read.
    pub(crate) fn text(self) -> &'static str {
        [INK, "#0b6336", "#8a6200", "#a82020", INK][self as usize]
    }
}
