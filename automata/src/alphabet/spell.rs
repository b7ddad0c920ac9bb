//! Writing letters and sets of letters.

use super::{Alphabet, Kind, Meanings, Reading, Valuations};
use crate::{Label, Letter, Result, label::Syntax, quoting::quote_if_needed};
use std::borrow::Cow;

impl Valuations {
    /// A short label that is right on the valuations that `meanings` make possible.
    fn spell_label(&self, label: &Label, meanings: &Meanings) -> Result<String> {
        let literal = |proposition, value| meanings.spell(proposition, value);
        label.spell_with(&self.propositions, &meanings.possible, Syntax::Names, &literal)
    }

    fn label(&self, letters: &[Letter]) -> Label {
        let mut chosen = vec![false; self.diagram.letters];
        letters.iter().for_each(|letter| chosen[letter.index()] = true);
        self.diagram.label(|letter| chosen[letter.index()])
    }

    /// A letter's label, or its least valuation if the label is too long to write.
    pub(super) fn spell(&self, letter: Letter) -> String {
        let meanings = self.meanings();
        self.spell_label(&self.label(&[letter]), meanings).unwrap_or_else(|_| {
            let is_true = |proposition| self.least(letter).contains(&proposition);
            // The least valuation may be an impossible one that was folded into the letter.
            let literals = (0..meanings.list.len()).map(|proposition| {
                let folded = meanings.fold(&self.propositions.literal(proposition, true));
                meanings.spell(
                    proposition,
                    folded.is_ok_and(|label| self.propositions.satisfy(&label, is_true)),
                )
            });
            literals.collect::<Vec<_>>().join(" & ")
        })
    }
}

impl Alphabet {
    /// One short label for a non-empty set of letters, as on the edge of a picture.
    pub fn describe(&self, letters: &[Letter]) -> String {
        let exact = self.valuations().map(|of| of.spell_label(&of.label(letters), of.meanings()));
        exact.and_then(Result::ok).unwrap_or_else(|| {
            let names: Vec<_> = letters.iter().map(|&letter| self.name(letter)).collect();
            let like = if self.valuations().is_some() { "like " } else { "" };
            format!("{like}{}", names.join(", "))
        })
    }

    /// A letter as it must be written in a word: its name, in quotes if it needs them.
    pub fn spell_letter(&self, letter: Letter) -> Cow<'_, str> {
        match &*self.0 {
            Kind::Named(names) => quote_if_needed(&names[letter.index()]),
            Kind::Valuations(_) => Cow::Borrowed(self.name(letter)),
        }
    }

    /// The label of a set of letters, right on impossible valuations too, or `None` if letters
    /// are named.
    pub(crate) fn spell_set(&self, letters: &[Letter], syntax: Syntax) -> Option<Result<String>> {
        self.valuations().map(|of| of.label(letters).spell(&of.propositions, syntax))
    }

    /// The names under which to save the letters. A file records comparisons but not that flags
    /// are events, so these labels do not rely on that.
    pub(crate) fn stored_names(&self) -> Result<Vec<String>> {
        let Some(of) = self.valuations() else { return Ok(self.names().iter().cloned().collect()) };
        let list = of.meanings().list.clone();
        let meanings = Meanings::new(&of.propositions, list, Reading::default())?;
        self.letters().map(|letter| of.spell_label(&of.label(&[letter]), &meanings)).collect()
    }
}
