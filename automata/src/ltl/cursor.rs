//! A place in a formula's text, always at the start of a token.

use super::{
    comments::Comments,
    syntax::{Bounds, Tense},
};
use crate::{Error, Limits, Message, Result, budget::MAX_NESTING, proposition::is_name_char};

/// The largest bound of an operator. A counter takes a state for each step, so no larger one fits
/// the default limit on states.
const MAX_BOUND: usize = Limits::DEFAULT_MAX_STATES;

const BOUNDS: &str = "write bounds as in `X[2] a`, `F[0:3] a`, `G[2:] a` or `a S[0,3] b`";

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    /// Where the next token starts.
    pub offset: usize,
    /// Where the last token ended.
    pub last_end: usize,
    /// Where the next name ends. It is kept so that `XXX…a` is scanned once, not once for each `X`.
    word_end: usize,
    comments: Comments,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, comments: Comments) -> Result<Self> {
        let mut this = Self { text, offset: 0, last_end: 0, word_end: 0, comments };
        this.skip(0).map(|()| this)
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The name that comes next, which may be empty.
    pub fn word(&self) -> &'a str {
        &self.text[self.offset..self.word_end]
    }

    /// Whether the next token is the first of its line.
    pub fn starts_line(&self) -> bool {
        self.last_end == 0 || self.text[self.last_end..self.offset].contains(['\n', '\r'])
    }

    pub fn wrong(&self, cause: impl Into<Message>, help: &str) -> Error {
        Error::input(cause).with_help(help).at(self.text, self.offset)
    }

    /// Passes a token of this length.
    pub fn skip(&mut self, length: usize) -> Result<()> {
        self.last_end = self.offset + length;
        self.offset = self.comments.skip(self.text, self.last_end)?;
        if self.offset >= self.word_end {
            self.word_end = self.text.len() - self.rest().trim_start_matches(is_name_char).len();
        }
        Ok(())
    }

    pub fn eat(&mut self, spellings: &[&str]) -> Result<bool> {
        match spellings.iter().find(|spelling| self.rest().starts_with(**spelling)) {
            Some(spelling) => self.skip(spelling.len()).map(|()| true),
            None => Ok(false),
        }
    }

    pub fn eat_one<T: Copy>(&mut self, table: &[(T, &[&str])]) -> Result<Option<T>> {
        for &(token, spellings) in table {
            if self.eat(spellings)? {
                return Ok(Some(token));
            }
        }
        Ok(None)
    }

    /// Whether bounds come next. `[]` is `G`.
    pub fn is_at_bounds(&self) -> bool {
        self.rest().starts_with('[') && !self.rest().starts_with("[]")
    }

    /// Reads the bounds of an operator that has the `usual` ones without them. An operator of one
    /// step takes a single number, as in `X[2]`.
    pub fn bounds(&mut self, tense: Tense, usual: Bounds) -> Result<Bounds> {
        if !self.is_at_bounds() {
            return Ok(usual);
        }
        self.skip(1)?;
        let start = self.offset;
        let low = self.number()?.ok_or_else(|| self.wrong("expected a whole number", BOUNDS))?;
        let high = match usual {
            Bounds::ONE => Some(low),
            _ if !self.eat(&[":", "..", ",", "to"])? => {
                return Err(self.wrong("expected `:` or `,`", BOUNDS));
            }
            _ if self.eat(&["$", "inf"])? => None,
            _ => self.number()?,
        };
        if !self.eat(&["]", "!]"])? {
            return Err(self.wrong("expected `]`", BOUNDS));
        }
        // As in Spot, the two may come in either order.
        let (low, high) = (low.min(high.unwrap_or(low)), high.map(|high| high.max(low)));
        // Each step of a delay is one more `X` around the operand.
        if tense == Tense::Future && low > MAX_NESTING {
            return Err(too_large(MAX_NESTING).at(self.text, start));
        }
        Ok(Bounds { low, high })
    }

    fn number(&mut self) -> Result<Option<usize>> {
        let length = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        match self.rest()[..length].parse() {
            _ if length == 0 => Ok(None),
            Ok(number @ ..=MAX_BOUND) => self.skip(length).map(|()| Some(number)),
            _ => Err(too_large(MAX_BOUND).at(self.text, self.offset)),
        }
    }
}

fn too_large(most: usize) -> Error {
    Error::limit(format!("this bound is above {most}"))
        .with_help("count in larger steps, or leave the bound out")
}
