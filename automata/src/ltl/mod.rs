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
    for (name, &offset) in parsed.propositions.names().zip(&parsed.offsets) {
        if let Some(operator) = swallowed_capital(text, name, offset) {
            tracing::warn!(
                "`{operator}{name}` is read as `{operator} {name}`, as in Spot; \
                 write `\"{operator}{name}\"` if it is one name"
            );
        }
    }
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

/// The `G` of a word such as `Grant`, where the proposition `rant` is at `offset`. Nobody means one
/// name by `Fa`, `Gp1` or `GFreq`.
fn swallowed_capital(text: &str, name: &str, offset: usize) -> Option<char> {
    let mut before = text[..offset].chars().rev();
    let operator = before.next().filter(|c| "FGX".contains(*c))?;
    let is_word =
        name.chars().nth(1).is_some_and(char::is_alphabetic) && text[offset..].starts_with(name);
    (is_word && !before.next().is_some_and(char::is_alphabetic)).then_some(operator)
}
