//! One letter a line, as in a word.

use crate::{
    propositions::Wanted,
    record::{LogFormat, Record},
    text::{after_comment_mark, trim},
};
use vigor_automata::Result;

/// Its records have one field, the spelling of the letter.
pub(super) struct LetterLines(pub Wanted);

/// The letter's part of a line, unless the line is blank or a comment. A `;` may follow a letter.
pub(super) fn spelling<'a>(wanted: &Wanted, line: &'a [u8]) -> Option<&'a [u8]> {
    let line = trim(line);
    // A named letter may itself start with `#` or end in `;`.
    let is_letter = || std::str::from_utf8(line).is_ok_and(|text| wanted.is_letter(text));
    match line {
        [] => None,
        _ if after_comment_mark(line).is_some() => is_letter().then_some(line),
        [letter @ .., b';'] if !is_letter() => Some(letter),
        _ => Some(line),
    }
}

impl LogFormat for LetterLines {
    fn select(&mut self, _fields: &[String]) {}

    fn parse(&mut self, line: &[u8], record: &mut Record) -> Result<bool> {
        Ok(spelling(&self.0, line).inspect(|letter| record.set(0, letter)).is_some())
    }
}
