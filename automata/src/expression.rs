//! Boolean expressions over names, as they stand for letters in words and in JSON files.

use crate::{
    Comparison, Error, Result, did_you_mean,
    proposition::{Scanned, scan},
    quoting::{constant, unquote},
};
use std::borrow::Cow;

/// Expressions are read by recursion, and this depth fits the stack of any thread.
const MAX_DEPTH: usize = 200;

/// A name or a comparison.
#[derive(Debug)]
pub(crate) struct Atom<'a> {
    /// The name without its quotes, or the comparison as it is written.
    pub name: Cow<'a, str>,
    pub offset: usize,
    /// The comparison, and whether the atom affirms it.
    pub comparison: Option<(Comparison, bool)>,
}

#[derive(Debug)]
pub(crate) enum Expression<'a> {
    Constant(bool),
    Atom(Atom<'a>),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<'a> Expression<'a> {
    /// Parses `text[span]`. Errors point into `text`.
    pub fn parse(text: &'a str, span: std::ops::Range<usize>) -> Result<Self> {
        let mut scanner = Scanner::new(text, span);
        let expression = scanner.any(0)?;
        scanner.finish("`&`, `|` or the end of the letter")?;
        Ok(expression)
    }

    /// Its atoms, from left to right.
    pub fn atoms(&self) -> Vec<&Atom<'a>> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Atom(atom) => vec![atom],
            Self::Not(inner) => inner.atoms(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
        }
    }

    /// Whether it holds when `only` is the one true name.
    pub fn holds_for(&self, only: &str) -> bool {
        match self {
            Self::Constant(value) => *value,
            Self::Atom(atom) => atom.name == only,
            Self::Not(inner) => !inner.holds_for(only),
            Self::All(parts) => parts.iter().all(|part| part.holds_for(only)),
            Self::Any(parts) => parts.iter().any(|part| part.holds_for(only)),
        }
    }
}

/// The error for a name of some `kind` that is not among the `known`.
pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let shown: String = name.chars().take(60).collect();
    Error::input(format!("unknown {kind} `{shown}`")).with_help(did_you_mean(name, known))
}

fn is_name_char(c: char) -> bool {
    !c.is_whitespace() && !c.is_control() && !"!~¬&∧|∨(){};,^\"\\#".contains(c)
}

/// A cursor over a part of some text.
pub(crate) struct Scanner<'a> {
    text: &'a str,
    position: usize,
    end: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, span: std::ops::Range<usize>) -> Self {
        Self { text, position: span.start, end: span.end }
    }

    /// The offset of what is left.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What is left, after white space.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..self.end].trim_start();
        self.position = self.end - rest.len();
        rest
    }

    pub fn eat(&mut self, spellings: &[&str]) -> bool {
        let rest = self.rest();
        let found = spellings.iter().find(|spelling| rest.starts_with(**spelling));
        self.position += found.map_or(0, |spelling| spelling.len());
        found.is_some()
    }

    pub fn expected(&mut self, what: &str) -> Error {
        self.rest();
        Error::input(format!("expected {what}"))
            .with_help(
                "write a letter as `a`, as `req & !ack` or as `{req}`, with `;` between letters",
            )
            .at(self.text, self.position)
    }

    pub fn finish(&mut self, what: &str) -> Result<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    /// A plain or quoted name, and its offset.
    pub fn name(&mut self) -> Result<(Cow<'a, str>, usize)> {
        let rest = self.rest();
        let start = self.position;
        if !rest.starts_with('"') {
            let length = rest.find(|c| !is_name_char(c)).unwrap_or(rest.len());
            self.position += length;
            return match length {
                0 => Err(self.expected("a name")),
                _ => Ok((Cow::Borrowed(&rest[..length]), start)),
            };
        }
        let unclosed = || Error::input("this quote is never closed").with_help("add a `\"`");
        let (name, after) = unquote(rest).ok_or_else(|| unclosed().at(self.text, start))?;
        self.position = self.end - after.len();
        Ok((Cow::Owned(name), start))
    }

    /// A comparison if one comes next, and else a name.
    pub fn atom(&mut self) -> Result<Atom<'a>> {
        let (rest, offset) = (self.rest(), self.position);
        if let Some(Ok(Scanned { comparison, positive, length })) = scan(rest)
            && !rest[length..].starts_with(is_name_char)
        {
            self.position += length;
            let comparison = Some((comparison, positive));
            return Ok(Atom { name: rest[..length].into(), offset, comparison });
        }
        self.name().map(|(name, offset)| Atom { name, offset, comparison: None })
    }

    fn any(&mut self, depth: usize) -> Result<Expression<'a>> {
        let mut products = Vec::new();
        while products.is_empty() || self.eat(&["||", "|", "∨"]) {
            let mut factors = Vec::new();
            while factors.is_empty() || self.eat(&["&&", "&", "∧"]) {
                factors.push(self.factor(depth)?);
            }
            products.push(Expression::All(factors));
        }
        Ok(Expression::Any(products))
    }

    fn factor(&mut self, depth: usize) -> Result<Expression<'a>> {
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!("the letter nests more than {MAX_DEPTH} deep"))
                .with_help("write it with fewer parentheses")
                .at(self.text, self.position));
        }
        if self.eat(&["!", "~", "¬"]) {
            return Ok(Expression::Not(Box::new(self.factor(depth + 1)?)));
        }
        if self.eat(&["("]) {
            let inner = self.any(depth + 1)?;
            return if self.eat(&[")"]) { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        let atom = self.atom()?;
        let unquoted = matches!(atom.name, Cow::Borrowed(_));
        Ok(match constant(&atom.name) {
            Some(value) if unquoted => Expression::Constant(value),
            _ => Expression::Atom(atom),
        })
    }
}
