//! Specifications as people have them. The content tells the format.

use crate::{Dpa, Requirement, Result, SpecOptions, files, format::Format, hoa, json, ltl};
use std::path::Path;

impl Requirement {
    /// Reads a file as [`Dpa::from_file`] does, but keeps its requirements apart, in their order.
    /// There is at least one.
    pub fn all_in_file(path: impl AsRef<Path>, options: &SpecOptions) -> Result<Vec<Self>> {
        read_file(path.as_ref(), |text| Self::all_in_text(text, options))
    }

    /// The same for text in HOA, JSON or LTL.
    pub fn all_in_text(text: &str, options: &SpecOptions) -> Result<Vec<Self>> {
        let text = without_byte_order_mark(text);
        match read_automaton(text, options)? {
            Some(dpa) => Ok(vec![Self { name: None, dpa }]),
            None => Self::all_in_ltl(text, options),
        }
    }

    /// The same for text in LTL.
    pub fn all_in_ltl(text: &str, options: &SpecOptions) -> Result<Vec<Self>> {
        ltl::read_each(text, options)
    }
}

impl Dpa {
    /// Reads a file in HOA, JSON or LTL, or standard input for `-`.
    pub fn from_file(path: impl AsRef<Path>, options: &SpecOptions) -> Result<Self> {
        read_file(path.as_ref(), |text| Self::from_text(text, options))
    }

    /// Reads text in HOA, JSON or LTL.
    pub fn from_text(text: &str, options: &SpecOptions) -> Result<Self> {
        let text = without_byte_order_mark(text);
        read_automaton(text, options)?.map_or_else(|| Self::from_ltl(text, options), Ok)
    }

    /// Translates an LTL formula in Spot's syntax, which may also compare fields and look back in
    /// time. Of named [requirements](Requirement) it takes the conjunction.
    ///
    /// ```
    /// use vigor_automata::{Dpa, SpecOptions};
    ///
    /// let dpa = Dpa::from_ltl("G(status >= 500 -> O[1,3] deploy)", &SpecOptions::default())?;
    /// let word = dpa.alphabet().parse_lasso("{deploy}; {status == 503}; cycle{{}}")?;
    /// assert!(dpa.accepts(&word));
    /// # Ok::<(), vigor_automata::Error>(())
    /// ```
    pub fn from_ltl(formula: &str, options: &SpecOptions) -> Result<Self> {
        ltl::read(formula, options)
    }
}

fn read_file<T>(path: &Path, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    read(&files::read_text(path)?).map_err(|error| error.in_file(files::display_name(path)))
}

fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

/// The automaton in `text`, or `None` if that is LTL.
fn read_automaton(text: &str, options: &SpecOptions) -> Result<Option<Dpa>> {
    let dpa = match Format::of(text)? {
        Format::Ltl => return Ok(None),
        Format::Hoa(offset) => hoa::read(text, offset, options)?,
        Format::Json => {
            options.expect_no_stream()?;
            json::read(text)?.reduced().with_letters(options)?
        }
    };
    options.expect_no_requirements()?;
    dpa.with_reading(options.reading()).map(Some)
}
