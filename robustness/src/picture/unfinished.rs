//! Writing a hypothesis.

use super::automaton::Picture;
use vigor_automata::{RankedDpa, Result, UNFINISHED, hoa, json};

/// A hypothesis to be shown or stored. Every format marks it as unfinished, so that nobody takes it
/// for a result, and reading its file gives a warning.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{VigorDpa, picture::UnfinishedDpa};
/// # let dpa = Dpa::from_ltl("GF a", &SpecOptions::default())?;
/// # let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// # let hypothesis = vigor.automaton();
/// // `hypothesis` is from a `Session`, or is the `unfinished` of a `LearnError`.
/// let unfinished = UnfinishedDpa::new(hypothesis);
/// for text in [unfinished.to_json()?, unfinished.to_hoa()?, unfinished.picture().to_dot()] {
///     assert!(text.contains("unfinished"));
/// }
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct UnfinishedDpa<'a>(&'a RankedDpa);

impl<'a> UnfinishedDpa<'a> {
    /// Wraps a hypothesis.
    pub fn new(hypothesis: &'a RankedDpa) -> Self {
        Self(hypothesis)
    }

    /// As text, in DOT or in SVG, with a caption.
    pub fn picture(self) -> Picture<'a> {
        Picture::new(self.0).with_caption(UNFINISHED)
    }

    /// In vigor's JSON, with `"unfinished": true`.
    pub fn to_json(self) -> Result<String> {
        json::write_unfinished(self.0)
    }

    /// In HOA, with a `name:` that says so.
    pub fn to_hoa(self) -> Result<String> {
        hoa::write_unfinished(self.0)
    }
}
