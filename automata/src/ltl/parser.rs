//! Parsing by operator precedence, with a stack of its own instead of recursion.

use super::lexer::{Binary, Lexer, Opening, Unary};
use crate::{
    Error, MAX_PROPOSITIONS, Propositions, Result,
    budget::{MAX_NESTING, too_deep},
};
use indexmap::IndexMap;

const MAX_STEPS: usize = 1_000_000;
const SYNTAX: &str = "a formula looks like `G(req -> F grant)`, with the operators \
    X F G U W R M ! & | xor -> <->; put unusual names in double quotes";

/// One step of a formula in postfix order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Proposition(usize),
    Constant(bool),
    Unary(Unary),
    /// With its number of operands, which is more than two only in a chain of `&` or of `|`.
    Binary(Binary, usize),
}

const PAST: &str = "only the operators about the future are supported";

pub(super) struct Parsed {
    pub propositions: Propositions,
    /// Where each proposition first appears.
    pub offsets: Vec<usize>,
    pub steps: Vec<Step>,
}

enum Pending {
    Operator(Step),
    /// With its offset.
    Parenthesis(usize),
}

impl Binary {
    fn precedence(self) -> u8 {
        match self {
            Self::Implies | Self::Equivalent => 1,
            Self::Or => 2,
            Self::Xor => 3,
            Self::And => 4,
            Self::Until | Self::WeakUntil | Self::Release | Self::StrongRelease => 5,
        }
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    names: IndexMap<String, usize>,
    steps: Vec<Step>,
    pending: Vec<Pending>,
}

pub(super) fn parse(text: &str) -> Result<Parsed> {
    let (names, steps, pending) = Default::default();
    let mut parser = Parser { lexer: Lexer::new(text)?, names, steps, pending };
    loop {
        parser.operand()?;
        let Some(operator) = parser.lexer.binary()? else { break };
        parser.operator(operator);
    }
    if !parser.lexer.rest().is_empty() {
        return Err(parser.missing_operator());
    }
    if let Some(offset) = parser.close_group() {
        return Err(Error::input("this `(` is never closed")
            .with_help("add a `)`")
            .at(text, offset));
    }
    let Parser { names, steps, .. } = parser;
    let offsets = names.values().copied().collect();
    Ok(Parsed { propositions: Propositions::new(names.into_keys())?, offsets, steps })
}

impl Parser<'_> {
    /// Reads up to and including a proposition or a constant, and the `)` after it.
    fn operand(&mut self) -> Result<()> {
        loop {
            let offset = self.lexer.offset;
            self.check_size().map_err(|error| error.at(self.lexer.text, offset))?;
            match self.lexer.opening()?.ok_or_else(|| self.expected("a formula"))? {
                Opening::Parenthesis => self.pending.push(Pending::Parenthesis(offset)),
                Opening::Unary(unary) => self.pending.push(Pending::Operator(Step::Unary(unary))),
                Opening::Constant(value) => break self.steps.push(Step::Constant(value)),
                Opening::Proposition(name) => {
                    let entry = self.names.entry(name.into_owned());
                    self.steps.push(Step::Proposition(entry.index()));
                    entry.or_insert(offset);
                    if !self.lexer.eat(&["=1"])? && self.lexer.eat(&["=0", "\u{305}", "\u{304}"])? {
                        self.steps.push(Step::Unary(Unary::Not));
                    }
                    break;
                }
            }
        }
        while self.lexer.rest().starts_with(')') {
            if self.close_group().is_none() {
                return Err(self.lexer.wrong("this `)` closes nothing", "remove it, or add a `(`"));
            }
            self.lexer.eat(&[")"])?;
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        let too_many = |most, what| {
            Err(Error::limit(format!("the formula has more than {most} {what}"))
                .with_help("split the specification into smaller ones"))
        };
        match () {
            () if self.pending.len() > MAX_NESTING => Err(too_deep("the formula")),
            () if self.names.len() > MAX_PROPOSITIONS => too_many(MAX_PROPOSITIONS, "propositions"),
            () if self.steps.len() > MAX_STEPS => too_many(MAX_STEPS, "parts"),
            () => Ok(()),
        }
    }

    fn operator(&mut self, new: Binary) {
        while let Some(Pending::Operator(step)) = self.pending.last_mut() {
            match step {
                Step::Binary(old @ (Binary::And | Binary::Or), operands) if *old == new => {
                    return *operands += 1;
                }
                // `xor` groups to the left, and the others to the right.
                Step::Binary(Binary::Xor, _) if new == Binary::Xor => {}
                Step::Binary(old, _) if old.precedence() <= new.precedence() => break,
                _ => {}
            }
            self.steps.push(*step);
            self.pending.pop();
        }
        self.pending.push(Pending::Operator(Step::Binary(new, 2)));
    }

    /// Applies the operators back to the last open parenthesis, and returns its offset.
    fn close_group(&mut self) -> Option<usize> {
        loop {
            match self.pending.pop()? {
                Pending::Operator(step) => self.steps.push(step),
                Pending::Parenthesis(offset) => return Some(offset),
            }
        }
    }

    fn expected(&self, what: &str) -> Error {
        let (lexer, word) = (&self.lexer, self.lexer.word());
        let found = match lexer.rest().chars().next() {
            None => "but the text ends".to_owned(),
            Some(c) if word.is_empty() && c.is_ascii_graphic() => format!("not `{c}`"),
            Some(c) if word.is_empty() => format!("not `{}`", c.escape_debug()),
            Some(_) => format!("not `{}`", word.chars().take(30).collect::<String>()),
        };
        // In `not a` and `Y a`, the fault shows only after the word that is to blame.
        let before =
            lexer.text[..lexer.offset].trim_end().rsplit(|c: char| !c.is_alphanumeric()).next();
        let blamed = before.filter(|before| ["not", "Y", "Z", "H", "O"].contains(before));
        let help = match &*blamed.unwrap_or(word).to_lowercase() {
            _ if blamed.is_some_and(|word| word != "not") => PAST,
            "and" | "or" | "not" | "implies" | "until" => "write `&`, `|`, `!`, `->` or `U` for it",
            "s" | "t" | "since" => PAST,
            _ if lexer.rest().starts_with(['“', '”', '\'']) => {
                "quote a name with straight `\"`"
            }
            _ => SYNTAX,
        };
        let offset = lexer.offset.min(lexer.text.trim_end().len());
        Error::input(format!("expected {what}, {found}")).with_help(help).at(lexer.text, offset)
    }

    fn missing_operator(&mut self) -> Error {
        let (error, offset) = (self.expected("an operator"), self.lexer.offset);
        if self.lexer.starts_line && matches!(self.lexer.opening(), Ok(Some(_))) {
            return Error::input("another formula starts here, but a specification is one formula")
                .with_help(
                    "join them with `&`, each in parentheses, or give each a file of its own",
                )
                .at(self.lexer.text, offset);
        }
        error
    }
}
