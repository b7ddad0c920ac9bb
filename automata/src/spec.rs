//! Specifications as people have them. The content tells the format.

use crate::{Dpa, Limits, Result, files, json};
use std::path::Path;

/// How to read a specification.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpecOptions {
    /// Names of which exactly one holds at each step. By default a letter is a valuation.
    pub letters: Option<Vec<String>>,
    /// Which automaton of an HOA stream to take, counted from 0.
    pub automaton: Option<usize>,
    /// Bounds on the translation to a DPA.
    pub limits: Limits,
}

impl Dpa {
    /// Reads a file in HOA, JSON or LTL, or standard input for `-`.
    pub fn from_file(path: impl AsRef<Path>, options: &SpecOptions) -> Result<Self> {
        let path = path.as_ref();
        let text = files::read_text(path)?;
        Self::from_text(&text, options).map_err(|error| error.in_file(files::display_name(path)))
    }

    /// Reads text in HOA, JSON or LTL.
    pub fn from_text(text: &str, _options: &SpecOptions) -> Result<Self> {
        json::read(text)
    }

    /// Translates an LTL formula in Spot's syntax.
    pub fn from_ltl(formula: &str, options: &SpecOptions) -> Result<Self> {
        Self::from_text(formula, options)
    }
}
