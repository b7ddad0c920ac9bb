//! Reading words in Spot's spelling, with sets of propositions, or compactly.

use super::{Lasso, Word};
use crate::{Alphabet, Error, Letter, Result};
use rustc_hash::FxHashMap;
use std::ops::Range;

const SPELLINGS: &str =
    "write a lasso as `b; cycle{a; b}`, as `{req}; cycle{{ack}}` or as `b(ab)^w`";
const OMEGAS: [&str; 5] = ["^omega", "^ω", "^w", "ω", "^\\omega"];

impl Alphabet {
    /// Reads a word written as `b; cycle{a; b}`, as `{req}; cycle{{ack}}` or as `b(ab)^w`.
    /// A finite word has no cycle, and the empty one is `ε` or nothing.
    pub fn parse_word(&self, text: &str) -> Result<Word> {
        self.parse_word_with(text, &mut |_| ())
    }

    /// Reads a word, and shows `spelled` each letter as it is written.
    pub fn parse_word_with<'a>(
        &'a self,
        text: &'a str,
        spelled: &mut dyn FnMut(&'a str),
    ) -> Result<Word> {
        let mut reader = Reader { alphabet: self, text, known: FxHashMap::default(), spelled };
        let all = reader.trim(0..text.len());
        if all.is_empty() || (&text[all.clone()] == "ε" && !self.declares("ε")) {
            return Ok(Word::Finite(Vec::new()));
        }
        let Some((spoke, period)) = reader.split_lasso(all.clone())? else {
            return reader.letters(all).map(Word::Finite);
        };
        match (reader.letters(spoke)?, reader.letters(period.clone())?) {
            (_, letters) if letters.is_empty() => {
                Err(reader.wrong("the cycle is empty", period.start))
            }
            (spoke, period) => Ok(Word::Lasso(Lasso::new(spoke, period))),
        }
    }

    /// Reads a word as [`parse_word`](Self::parse_word) does, and refuses a finite one.
    pub fn parse_lasso(&self, text: &str) -> Result<Lasso> {
        match self.parse_word(text)? {
            Word::Lasso(lasso) => Ok(lasso),
            Word::Finite(_) => Err(Error::input("the word has no cycle, so it is not infinite")
                .with_help(SPELLINGS)
                .at(text, text.trim_end().len())),
        }
    }
}

type Span = Range<usize>;

struct Reader<'a, 'b> {
    alphabet: &'a Alphabet,
    text: &'a str,
    /// Long words repeat a few spellings.
    known: FxHashMap<&'a str, Letter>,
    spelled: &'b mut dyn FnMut(&'a str),
}

impl<'a> Reader<'a, '_> {
    fn wrong(&self, cause: &str, offset: usize) -> Error {
        Error::input(cause).with_help(SPELLINGS).at(self.text, offset)
    }

    fn trim(&self, span: Span) -> Span {
        let start = span.end - self.text[span.clone()].trim_start().len();
        start..start + self.text[start..span.end].trim_end().len()
    }

    /// The characters of `span` that stand outside quotes, with their offsets.
    fn unquoted(&self, span: Span) -> impl Iterator<Item = (usize, char)> + use<'a> {
        let (mut quoted, mut escaped) = (false, false);
        let chars = self.text[span.clone()].char_indices();
        chars.map(move |(offset, c)| (span.start + offset, c)).filter(move |&(_, c)| {
            let outside = !quoted;
            quoted ^= c == '"' && !escaped;
            escaped = quoted && c == '\\' && !escaped;
            outside
        })
    }

    /// The spans of the spoke and the period, or `None` for a finite word.
    fn split_lasso(&self, all: Span) -> Result<Option<(Span, Span)>> {
        let text = self.text;
        let cycle = self.unquoted(all.clone()).filter(|&(_, c)| c == '{').find_map(|(brace, _)| {
            let spoke = text[..brace].trim_end().strip_suffix("cycle")?;
            Some((spoke.len().max(all.start), brace))
        });
        if let Some((spoke_end, brace)) = cycle {
            let mut depth = 0_usize;
            let closing = self.unquoted(brace..all.end).find(|&(_, c)| {
                depth = depth + usize::from(c == '{') - usize::from(c == '}');
                depth == 0
            });
            return match closing {
                None => Err(self.wrong("this `{` is never closed", brace)),
                Some((end, _)) if end + 1 < all.end => {
                    Err(self.wrong("nothing may follow the cycle", end + 1))
                }
                Some((end, _)) => Ok(Some((all.start..spoke_end, brace + 1..end))),
            };
        }
        let body = OMEGAS.iter().find_map(|omega| {
            let body = text[..all.end].strip_suffix(omega)?.trim_end();
            (omega.starts_with('^') || body.ends_with(')')).then_some(body)
        });
        let Some(body) = body else { return Ok(None) };
        let Some((last, c)) = body.char_indices().next_back() else {
            return Err(self.wrong("nothing stands before the `^`", all.start));
        };
        if c != ')' {
            return Ok(Some((all.start..last, last..body.len())));
        }
        let mut open = Vec::new();
        for (offset, c) in self.unquoted(all.start..last) {
            match c {
                '(' => open.push(offset),
                ')' => drop(open.pop()),
                _ => {}
            }
        }
        match open.pop() {
            Some(start) => Ok(Some((all.start..start, start + 1..last))),
            None => Err(self.wrong("this `)` closes nothing", last)),
        }
    }

    /// Reads letters with `;` between them, and perhaps one after the last.
    fn letters(&mut self, span: Span) -> Result<Vec<Letter>> {
        let (mut letters, mut start) = (Vec::new(), span.start);
        for (end, _) in self.unquoted(span.clone()).filter(|&(_, c)| c == ';') {
            letters.push(self.letter(start..end)?);
            start = end + 1;
        }
        let last = self.trim(start..span.end);
        if last.is_empty() {
            return Ok(letters);
        }
        if letters.is_empty() && self.is_compact(last.clone()) {
            return self.compact(last);
        }
        letters.push(self.letter(last)?);
        Ok(letters)
    }

    fn is_compact(&self, span: Span) -> bool {
        let text = &self.text[span];
        let is_operator = |c| "!~¬&∧|∨(){}\"".contains(c);
        let compares = text.contains(['<', '>', '=']) && self.alphabet.propositions().is_some();
        let is_name = |name| self.alphabet.declares(name);
        let compares = compares && !text.split_whitespace().all(is_name);
        !text.contains(is_operator) && !compares && self.alphabet.parse_letter(text).is_err()
    }

    /// Reads names with white space between them, where one-character names need none.
    fn compact(&mut self, span: Span) -> Result<Vec<Letter>> {
        let (mut letters, mut start) = (Vec::new(), span.start);
        for piece in self.text[span].split_inclusive(char::is_whitespace) {
            let name = piece.trim_end();
            let is_name = |c: char| self.alphabet.declares(c.encode_utf8(&mut [0; 4]));
            let known = name.chars().filter(|&c| is_name(c)).count();
            // A mistyped long name should be reported whole, and a wrong character alone.
            if self.alphabet.declares(name) || known * 2 < name.chars().count() {
                letters.push(self.letter(start..start + name.len())?);
            } else {
                for (offset, c) in name.char_indices() {
                    letters.push(self.letter(start + offset..start + offset + c.len_utf8())?);
                }
            }
            start += piece.len();
        }
        Ok(letters)
    }

    fn letter(&mut self, span: Span) -> Result<Letter> {
        let spelling = self.text[span.clone()].trim();
        (self.spelled)(spelling);
        if let Some(&letter) = self.known.get(spelling) {
            return Ok(letter);
        }
        let letter = self.alphabet.parse_letter_at(self.text, span)?;
        self.known.insert(spelling, letter);
        Ok(letter)
    }
}
