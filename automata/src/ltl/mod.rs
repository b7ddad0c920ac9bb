//! LTL in Spot's syntax, and its translation to a DPA.

mod formula;
mod implication;
mod lexer;
mod parser;
mod rewrite;
mod tableau;
mod translate;

pub(crate) use lexer::skip_blanks;

use crate::{Alphabet, Dpa, Result, SpecOptions};

pub(crate) fn is_formula(text: &str) -> bool {
    parser::parse(text).is_ok()
}

/// Translates a formula. Its propositions are ordered by first appearance, and all are kept.
pub(crate) fn read(text: &str, options: &SpecOptions) -> Result<Dpa> {
    let parsed = parser::parse(text)?;
    if let Some(letters) = &options.letters {
        let alphabet = Alphabet::named(letters)?;
        let mut names = parsed.propositions.names().zip(&parsed.offsets);
        let stranger = names.find(|(name, _)| alphabet.letter(name).is_none());
        Alphabet::for_labels(&parsed.propositions, &[], Some(letters))
            .map_err(|error| error.at(text, stranger.map_or(0, |(_, &offset)| offset)))?;
    }
    let mut formulas = formula::Formulas::new(parsed.propositions, &options.limits);
    let formula = formulas.evaluate(&parsed.steps)?;
    translate::translate(formulas, formula, options)
}
