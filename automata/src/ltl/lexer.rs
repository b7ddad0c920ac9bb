//! The tokens of LTL. As in Spot, an operator may be glued to what follows: `GFa` is `G F a`.

use crate::{Error, Result, budget::MAX_NESTING, expression::Scanner};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Not,
    /// At some step from the first bound to the second, or with no end. `X` is `F[1:1]`.
    Eventually(usize, Option<usize>),
    Always(usize, Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Implies,
    Equivalent,
    Or,
    Xor,
    And,
    Until,
    WeakUntil,
    Release,
    StrongRelease,
}

/// What may stand where an operand is due.
pub(super) enum Opening<'a> {
    Proposition(Cow<'a, str>),
    Constant(bool),
    Unary(Unary),
    Parenthesis,
}

const NEXT: Unary = Unary::Eventually(1, Some(1));

const UNARY: [(Unary, &[&str]); 4] = [
    (Unary::Not, &["!", "~", "¬"]),
    (NEXT, &["X[!]", "X", "()", "○", "◯", "Ⓧ"]),
    (Unary::Eventually(0, None), &["F", "<>", "◇", "⋄", "♢", "◊"]),
    (Unary::Always(0, None), &["G", "[]", "□", "◻", "⬜", "☐"]),
];

const BINARY: [(Binary, &[&str]); 9] = [
    (Binary::Implies, &["->", "-->", "=>", "→", "⟶", "⇒", "⟹"]),
    (Binary::Equivalent, &["<->", "<-->", "<=>", "↔", "⟷", "⇔", "⟺"]),
    (Binary::Or, &["||", "|", "\\/", "+", "∨", "∪"]),
    (Binary::Xor, &["^", "⊕"]),
    (Binary::And, &["&&", "&", "/\\", "*", "∧", "∩"]),
    (Binary::Until, &["U"]),
    (Binary::WeakUntil, &["W"]),
    (Binary::Release, &["R", "V"]),
    (Binary::StrongRelease, &["M"]),
];

fn is_name_char(c: char) -> bool {
    (c.is_alphanumeric() && c != 'Ⓧ') || c == '_' || c == '.'
}

/// The offset of the first thing from `offset` on that is no white space and no comment.
pub(crate) fn skip_blanks(text: &str, offset: usize) -> Result<usize> {
    let mut rest = &text[offset..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let offset = text.len() - rest.len();
        if rest.starts_with('#') || rest.starts_with("//") {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Error::input("this comment is never closed").with_help("add `*/`");
            rest = comment.split_once("*/").ok_or_else(|| unclosed().at(text, offset))?.1;
        } else {
            return Ok(offset);
        }
    }
}

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    /// Where the next token starts.
    pub offset: usize,
    /// Whether a line break comes before it.
    pub starts_line: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        Ok(Self { text, offset: skip_blanks(text, 0)?, starts_line: false })
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The name that comes next, which may be empty.
    pub fn word(&self) -> &'a str {
        self.rest().split(|c| !is_name_char(c)).next().unwrap_or("")
    }

    pub fn wrong(&self, cause: impl Into<crate::Message>, help: &str) -> Error {
        Error::input(cause).with_help(help).at(self.text, self.offset)
    }

    fn skip(&mut self, length: usize) -> Result<()> {
        let end = self.offset + length;
        self.offset = skip_blanks(self.text, end)?;
        self.starts_line = self.text[end..self.offset].contains(['\n', '\r']);
        Ok(())
    }

    pub fn eat(&mut self, spellings: &[&str]) -> Result<bool> {
        match spellings.iter().find(|spelling| self.rest().starts_with(**spelling)) {
            Some(spelling) => self.skip(spelling.len()).map(|()| true),
            None => Ok(false),
        }
    }

    fn eat_one<T: Copy>(&mut self, table: &[(T, &[&str])]) -> Result<Option<T>> {
        for &(token, spellings) in table {
            if self.eat(spellings)? {
                return Ok(Some(token));
            }
        }
        Ok(None)
    }

    pub fn binary(&mut self) -> Result<Option<Binary>> {
        match self.word() {
            "xor" => self.skip(3).map(|()| Some(Binary::Xor)),
            // A line that starts with `Ready` is another formula, not `R eady`.
            word if self.starts_line && word.len() > 1 => Ok(None),
            _ => self.eat_one(&BINARY),
        }
    }

    pub fn opening(&mut self) -> Result<Option<Opening<'a>>> {
        let rest = self.rest();
        let is = |word: &str| {
            let (start, after) = rest.split_at_checked(word.len()).unwrap_or_default();
            start.eq_ignore_ascii_case(word) && !after.starts_with(is_name_char)
        };
        for (value, word, sign) in [(true, "true", "⊤"), (false, "false", "⊥")] {
            let digit = if value { "1" } else { "0" };
            if let Some(spelling) = [word, digit].into_iter().find(|spelling| is(spelling)) {
                return self.skip(spelling.len()).map(|()| Some(Opening::Constant(value)));
            }
            if self.eat(&[sign])? {
                return Ok(Some(Opening::Constant(value)));
            }
        }
        let is_numbered_name = matches!(rest.as_bytes(), [b'F' | b'G' | b'X', b'0'..=b'9', ..]);
        if !is_numbered_name && let Some(unary) = self.eat_one(&UNARY)? {
            return self.bounded(unary).map(|unary| Some(Opening::Unary(unary)));
        }
        if self.eat(&["("])? {
            return Ok(Some(Opening::Parenthesis));
        }
        if rest.starts_with('"') {
            let mut scanner = Scanner::new(self.text, self.offset..self.text.len());
            let (name, _) = scanner.name()?;
            self.skip(scanner.position() - self.offset)?;
            return Ok(Some(Opening::Proposition(name)));
        }
        match self.word() {
            "" | "U" | "W" | "R" | "V" | "M" | "xor" => Ok(None),
            word if word.starts_with(char::is_numeric) => Ok(None),
            word => self.skip(word.len()).map(|()| Some(Opening::Proposition(word.into()))),
        }
    }

    /// Reads the bounds of `X[2]`, `F[1:3]` or `G[2:]`, if any come next.
    fn bounded(&mut self, unary: Unary) -> Result<Unary> {
        const HELP: &str = "write bounds as in `X[2] a`, `F[0:3] a` or `G[2:] a`";
        if unary == Unary::Not || self.rest().starts_with("[]") || !self.eat(&["["])? {
            return Ok(unary);
        }
        let low = self.number()?.ok_or_else(|| self.wrong("expected a number", HELP))?;
        let high = match unary {
            NEXT => Some(low),
            _ if !self.eat(&[":", "..", ",", "to"])? => {
                return Err(self.wrong("expected `:`", HELP));
            }
            _ if self.eat(&["$", "inf"])? => None,
            _ => self.number()?,
        };
        if !self.eat(&["]", "!]"])? {
            return Err(self.wrong("expected `]`", HELP));
        }
        let (low, high) = high.map_or((low, None), |high| (low.min(high), Some(low.max(high))));
        Ok(match unary {
            Unary::Always(..) => Unary::Always(low, high),
            _ => Unary::Eventually(low, high),
        })
    }

    fn number(&mut self) -> Result<Option<usize>> {
        let length = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        match self.rest()[..length].parse() {
            _ if length == 0 => Ok(None),
            Ok(number @ ..=MAX_NESTING) => self.skip(length).map(|()| Some(number)),
            _ => Err(Error::limit(format!("this bound is above {MAX_NESTING}"))
                .with_help("count in larger steps, or use `F` or `G` with no bound")
                .at(self.text, self.offset)),
        }
    }
}
