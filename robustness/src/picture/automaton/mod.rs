//! The robustness DPA as text, in DOT, in SVG and as a page.

mod dot;
mod edges;
mod page;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use crate::VigorDpa;
use std::io;
use vigor_automata::{RankedDpa, Result, printable};

/// An automaton with ranks, to be shown with coloured edges. A letter into a negative rank is
/// forgotten, so it is drawn as a loop on its state.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::VigorDpa;
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// let picture = vigor.picture().with_caption("every request is granted");
/// assert!(picture.to_dot().starts_with("digraph"));
/// assert!(picture.to_svg()?.contains("every request is granted"));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture<'a> {
    automaton: &'a RankedDpa,
    /// Known for a vigor DPA, and not for a hypothesis.
    classes: Option<usize>,
    caption: Option<String>,
}

impl<'a> Picture<'a> {
    /// The picture of a hypothesis. [`VigorDpa::picture`] gives that of a result.
    pub fn new(hypothesis: &'a RankedDpa) -> Self {
        Self { automaton: hypothesis, classes: None, caption: None }
    }

    /// Adds a line of text, which every format shows.
    pub fn with_caption(mut self, caption: &str) -> Self {
        self.caption = Some(printable(caption).into_owned());
        self
    }

    /// A table of the states and their edges.
    pub fn to_text(&self) -> String {
        in_memory(|out| self.write_text(out, false))
    }

    /// Writes the table as it goes. With `styled`, it has a terminal's colour codes.
    pub fn write_text(&self, out: &mut dyn io::Write, styled: bool) -> io::Result<()> {
        text::write(self.automaton, &self.title(), self.caption.as_deref(), out, styled)
    }

    /// A graph for Graphviz.
    pub fn to_dot(&self) -> String {
        in_memory(|out| self.write_dot(out))
    }

    /// Writes the graph for Graphviz as it goes.
    pub fn write_dot(&self, out: &mut dyn io::Write) -> io::Result<()> {
        dot::write(self.automaton, &self.title(), self.caption.as_deref(), out)
    }

    /// A drawing with a legend. It has no ids and no style sheet, so a page can embed several.
    ///
    /// # Errors
    ///
    /// With [`ErrorKind::Limit`](vigor_automata::ErrorKind::Limit), if it would be too large to read.
    pub fn to_svg(&self) -> Result<String> {
        svg::draw(self.automaton, self.title(), self.caption.clone())
    }

    /// A page that needs no network, on which to type words and follow their runs.
    ///
    /// # Errors
    ///
    /// With [`ErrorKind::Limit`](vigor_automata::ErrorKind::Limit), past 10,000 states or two million
    /// transitions.
    pub fn to_html(&self) -> Result<String> {
        page::write(self.automaton, &self.title(), self.caption.as_deref())
    }

    fn title(&self) -> String {
        let count = |n: usize, one, many| format!("{n} {}", if n == 1 { one } else { many });
        let states = count(self.automaton.state_count(), "state", "states");
        match self.classes {
            Some(n) => format!("robustness DPA: {states}, {}", count(n, "class", "classes")),
            None => format!("hypothesis: {states}"),
        }
    }
}

fn in_memory(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory succeeds");
    String::from_utf8(bytes).expect("only text was written")
}

impl VigorDpa {
    /// The robustness DPA, to be given a caption or written as a stream.
    pub fn picture(&self) -> Picture<'_> {
        Picture { classes: Some(self.class_count()), ..Picture::new(self.automaton()) }
    }

    /// The robustness DPA as a table.
    pub fn to_text(&self) -> String {
        self.picture().to_text()
    }

    /// The robustness DPA for Graphviz.
    pub fn to_dot(&self) -> String {
        self.picture().to_dot()
    }

    /// A drawing of the robustness DPA. See [`Picture::to_svg`].
    pub fn to_svg(&self) -> Result<String> {
        self.picture().to_svg()
    }

    /// A page on which to run the robustness DPA. See [`Picture::to_html`].
    pub fn to_html(&self) -> Result<String> {
        self.picture().to_html()
    }
}
