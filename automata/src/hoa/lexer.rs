//! The tokens of HOA.

use crate::{Error, Result, expression::Scanner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A header's name, without the colon.
    Header(&'a str),
    Identifier(&'a str),
    Alias(&'a str),
    /// Numbers too large to hold are the largest one.
    Number(usize),
    Quoted,
    Sign(char),
    Body,
    End,
    Abort,
    EndOfText,
}

/// A cursor with one token of look-ahead.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token<'a>,
    /// Where the token starts.
    pub offset: usize,
    end: usize,
}

/// Dots are not in version 1, but Spot's version 1.1 has them in its own headers.
fn name_length(text: &str) -> usize {
    text.bytes().take_while(|&b| b.is_ascii_alphanumeric() || b"_-.".contains(&b)).count()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize) -> Result<Self> {
        let mut lexer = Self { text, token: Token::EndOfText, offset, end: offset };
        lexer.advance().map(|()| lexer)
    }

    pub fn advance(&mut self) -> Result<()> {
        self.skip_blanks()?;
        let rest = &self.text[self.offset..];
        let (token, length) = match rest.chars().next() {
            None => (Token::EndOfText, 0),
            Some('0'..='9') => {
                let length = rest.bytes().take_while(u8::is_ascii_digit).count();
                (Token::Number(rest[..length].parse().unwrap_or(usize::MAX)), length)
            }
            Some('a'..='z' | 'A'..='Z' | '_') => match rest.split_at(name_length(rest)) {
                (name, after) if after.starts_with(':') => (Token::Header(name), name.len() + 1),
                (name, _) => (Token::Identifier(name), name.len()),
            },
            Some('@') if name_length(&rest[1..]) > 0 => {
                let length = 1 + name_length(&rest[1..]);
                (Token::Alias(&rest[..length]), length)
            }
            Some('"') => (Token::Quoted, self.quoted_length(rest)?),
            Some('-') if rest.starts_with("--BODY--") => (Token::Body, 8),
            Some('-') if rest.starts_with("--END--") => (Token::End, 7),
            Some('-') if rest.starts_with("--ABORT--") => (Token::Abort, 9),
            Some(sign) => (Token::Sign(sign), sign.len_utf8()),
        };
        (self.token, self.end) = (token, self.offset + length);
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            // Files that were joined with `cat` have byte-order marks in the middle.
            let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
            let rest = self.text[self.end..].trim_start_matches(is_blank);
            self.offset = self.text.len() - rest.len();
            if !rest.starts_with("/*") {
                return Ok(());
            }
            let (mut depth, mut length) = (1_usize, 2);
            while depth > 0 {
                (depth, length) = match rest.as_bytes()[length..] {
                    [b'/', b'*', ..] => (depth + 1, length + 2),
                    [b'*', b'/', ..] => (depth - 1, length + 2),
                    [] => return Err(self.wrong("this comment is never closed", "add `*/`")),
                    _ => (depth, length + 1),
                };
            }
            self.end = self.offset + length;
        }
    }

    fn quoted_length(&self, rest: &str) -> Result<usize> {
        let mut escaped = true;
        let closing = rest.bytes().position(|byte| {
            let is_plain = !std::mem::take(&mut escaped);
            escaped = is_plain && byte == b'\\';
            is_plain && byte == b'"'
        });
        closing
            .map(|at| at + 1)
            .ok_or_else(|| self.wrong("this quote is never closed", "add a `\"`"))
    }

    /// An error at the current token.
    pub fn wrong(
        &self,
        cause: impl Into<crate::Message>,
        help: impl Into<crate::Message>,
    ) -> Error {
        Error::input(cause).with_help(help).at(self.text, self.offset)
    }

    pub fn expected(&self, what: &str, help: &str) -> Error {
        let found = self.text[self.offset..self.end].chars().take(30);
        let found = String::from_iter(
            found.map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() }),
        );
        match self.token {
            Token::EndOfText => self.wrong(format!("expected {what}, but the text ends"), help),
            _ => self.wrong(format!("expected {what}, not `{found}`"), help),
        }
    }

    pub fn eat(&mut self, sign: char) -> Result<bool> {
        if self.token == Token::Sign(sign) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, sign: char, help: &str) -> Result<()> {
        if self.eat(sign)? { Ok(()) } else { Err(self.expected(&format!("`{sign}`"), help)) }
    }

    /// A number and its offset.
    pub fn number(&mut self, what: &str, help: &str) -> Result<(usize, usize)> {
        let (Token::Number(number), offset) = (self.token, self.offset) else {
            return Err(self.expected(what, help));
        };
        if self.end > offset + 1 && self.text[offset..].starts_with('0') {
            return Err(self.wrong("a number may not start with 0", "remove it, or add a space"));
        }
        self.advance().map(|()| (number, offset))
    }

    /// The content of a string, if one comes next.
    pub fn string(&mut self) -> Result<Option<String>> {
        if self.token != Token::Quoted {
            return Ok(None);
        }
        let (content, _) = Scanner::new(self.text, self.offset..self.end).name()?;
        self.advance().map(|()| Some(content.into_owned()))
    }
}
