//! The tokens of DOT.

use crate::{Error, Result, printable};

/// How an identifier is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    Bare,
    Quoted,
    Html,
}

/// A name or a value, without its delimiters and with its escapes as they were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Id<'a> {
    pub text: &'a str,
    pub quoting: Quoting,
}

impl Id<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.quoting == Quoting::Bare && self.text.eq_ignore_ascii_case(keyword)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Id(Id<'a>),
    Arrow,
    Mark(char),
    End,
}

/// A cursor over the tokens of a text.
pub struct Lexer<'a> {
    text: &'a str,
    /// The token under the cursor.
    pub token: Token<'a>,
    /// The byte at which that token starts.
    pub start: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Self { text, token: Token::End, start: 0, end: 0 };
        lexer.advance().map(|()| lexer)
    }

    /// Moves past the token if it is `token`, and says whether it was.
    pub fn take(&mut self, token: Token) -> Result<bool> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    /// Moves past an identifier, which the error calls `what`.
    pub fn id(&mut self, what: &str) -> Result<Id<'a>> {
        let Token::Id(id) = self.token else { return Err(self.expected(what)) };
        self.advance().map(|()| id)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.token {
            Token::End => "the end of the file".to_owned(),
            _ => format!("`{:.40}`", printable(&self.text[self.start..self.end])),
        };
        Error::input(format!("expected {what}, but found {found}"))
            .with_help(r#"a model reads digraph { __start0 -> s0; s0 -> s0 [label="in/out"] }"#)
            .at(self.text, self.start)
    }

    pub fn advance(&mut self) -> Result<()> {
        self.skip_blanks_and_comments()?;
        let rest = &self.text[self.start..];
        let is_bare =
            |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii();
        let id = |text, quoting| Token::Id(Id { text, quoting });
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('-') if rest.starts_with("->") => (Token::Arrow, 2),
            Some('"') => {
                let close = closing_quote(rest).ok_or_else(|| self.unclosed("string", "\""))?;
                (id(&rest[1..close], Quoting::Quoted), close + 1)
            }
            Some('<') => {
                let close = closing_angle(rest).ok_or_else(|| self.unclosed("label", ">"))?;
                (id(&rest[1..close], Quoting::Html), close + 1)
            }
            Some(c) if is_bare(c) || c == '-' && rest[1..].starts_with(is_bare) => {
                let end = rest.char_indices().skip(1).find(|&(_, c)| !is_bare(c));
                let length = end.map_or(rest.len(), |(end, _)| end);
                (id(&rest[..length], Quoting::Bare), length)
            }
            Some(c) => (Token::Mark(c), 1),
        };
        (self.token, self.end) = (token, self.start + length);
        Ok(())
    }

    fn skip_blanks_and_comments(&mut self) -> Result<()> {
        loop {
            let rest = self.text[self.end..].trim_start();
            self.start = self.text.len() - rest.len();
            let length = if rest.starts_with("//") || rest.starts_with('#') {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(comment) = rest.strip_prefix("/*") {
                comment.find("*/").ok_or_else(|| self.unclosed("comment", "*/"))? + "/**/".len()
            } else {
                return Ok(());
            };
            self.end = self.start + length;
        }
    }

    fn unclosed(&self, what: &str, closer: &str) -> Error {
        Error::input(format!("this {what} never ends"))
            .with_help(format!("close it with `{closer}`"))
            .at(self.text, self.start)
    }
}

fn closing_quote(string: &str) -> Option<usize> {
    let mut is_escaped = true; // This passes the opening quote.
    string.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

fn closing_angle(html: &str) -> Option<usize> {
    let mut depth = 0_isize;
    html.bytes().position(|byte| {
        depth += isize::from(byte == b'<') - isize::from(byte == b'>');
        depth == 0
    })
}
