//! Taking a letter from one alphabet to another.

use super::Alphabet;
use crate::{Error, Letter, Result, expression::unknown};

/// The letter of `to` that holds the least valuation of a letter of `from`. Both must have the same
/// propositions in the same order, or the same named letters.
pub fn least_letter(from: &Alphabet, letter: Letter, to: &Alphabet) -> Letter {
    let least = from.valuations().map(|valuations| valuations.least(letter));
    least.and_then(|trues| to.letter_of_valuation(|p| trues.contains(&p))).unwrap_or(letter)
}

impl Alphabet {
    /// The letter of `other` that stands for all that this letter does. Names and propositions
    /// are matched by name. It is an error if `other` has no such letter, or tells its
    /// valuations apart.
    ///
    /// A result merges the letters that it treats alike, so its alphabet may differ from that of
    /// its specification or its teacher. This is the way across.
    ///
    /// ```
    /// use vigor_automata::{Dpa, SpecOptions};
    ///
    /// let read = |formula| Dpa::from_ltl(formula, &SpecOptions::default());
    /// let (fine, coarse) = (read("GF a & GF b")?, read("GF(b & a)")?);
    /// let (fine, coarse) = (fine.alphabet(), coarse.alphabet());
    /// let letter = fine.letter_in(fine.parse_letter("a & !b")?, coarse)?;
    /// assert_eq!(coarse.name(letter), "!b | !a");
    /// assert!(coarse.letter_in(letter, fine).is_err());
    /// # Ok::<(), vigor_automata::Error>(())
    /// ```
    pub fn letter_in(&self, letter: Letter, other: &Self) -> Result<Letter> {
        let help = "cross only between alphabets of one specification, from the finer one";
        let refuse = |cause: String| Err(Error::input(cause).with_help(help));
        if letter.index() >= self.len() {
            return refuse(format!("there is no letter {letter} among {}", self.len()));
        }
        let (from, to) = match (self.valuations(), other.valuations()) {
            (Some(from), Some(to)) => (from, to),
            (None, None) => {
                let (name, known) = (self.name(letter), other.names().iter().map(String::as_str));
                return other.letter(name).ok_or_else(|| unknown("letter", name, known));
            }
            _ => return refuse("one alphabet has named letters, and the other valuations".into()),
        };
        let is_foreign = |name: &&str| to.propositions.position(name).is_none();
        if let Some(name) = from.propositions.names().find(is_foreign) {
            return refuse(format!("the other alphabet has no proposition `{name}`"));
        }
        // A letter's name is its label, in whatever order the propositions stand.
        let label = super::read_label(&to.propositions, to.meanings(), self.name(letter))?;
        match to.diagram.two_letters_meeting(&label)[..] {
            [only] => Ok(only),
            _ => refuse(format!("`{}` is not one letter of the other alphabet", self.name(letter))),
        }
    }
}
