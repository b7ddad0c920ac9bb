//! Turning the labels of an HOA automaton into decision diagrams.

use super::{
    boolean::{self, Step},
    lexer::{Lexer, Token},
};
use crate::{Error, Label, Propositions, Result, budget::Budget, expression::unknown};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A proposition's number or an alias, and its offset.
type Atom<'a> = (Token<'a>, usize);

/// A label as it is written.
pub(super) type Expression<'a> = Vec<Step<Atom<'a>>>;

pub(super) struct Alias<'a> {
    pub name: &'a str,
    pub offset: usize,
    pub expression: Expression<'a>,
}

pub(super) fn parse<'a>(lexer: &mut Lexer<'a>) -> Result<Expression<'a>> {
    const WHAT: &str = "a proposition's number, an alias, `t` or `f`";
    const HELP: &str = "a label looks like `0 & !(1 | @alias)`, where 0 is the first name of `AP:`";
    boolean::parse(lexer, true, |lexer| match (lexer.token, lexer.offset) {
        atom @ (Token::Alias(_), _) => lexer.advance().map(|()| atom),
        atom => lexer.number(WHAT, HELP).map(|_| atom),
    })
}

/// The distinct labels of an automaton, by number.
pub(super) struct Labels<'a> {
    pub propositions: Propositions,
    pub budget: Budget<'a>,
    /// Errors point into it.
    text: &'a str,
    aliases: IndexMap<&'a str, Label>,
    distinct: IndexSet<Label, FxBuildHasher>,
    /// Large automata repeat a few labels, so each spelling and each union is evaluated once.
    spellings: FxHashMap<&'a str, u32>,
    unions: FxHashMap<(bool, Vec<u32>), u32>,
}

impl<'a> Labels<'a> {
    pub fn new(
        text: &'a str,
        propositions: Propositions,
        definitions: &[Alias<'a>],
        budget: Budget<'a>,
    ) -> Result<Self> {
        let (aliases, distinct, spellings, unions) = Default::default();
        let mut this = Self { propositions, budget, text, aliases, distinct, spellings, unions };
        for Alias { name, offset, expression } in definitions {
            let label = this.evaluate(expression).map_err(|error| error.at(text, *offset))?;
            if this.aliases.insert(name, label).is_some() {
                let cause = format!("the alias `{name}` is defined twice");
                return Err(Error::input(cause).with_help("rename one of them").at(text, *offset));
            }
        }
        Ok(this)
    }

    pub fn get(&self, number: u32) -> &Label {
        &self.distinct[number as usize]
    }

    /// The number of the label with this spelling.
    pub fn add(&mut self, spelling: &'a str, expression: &Expression) -> Result<u32> {
        if let Some(&known) = self.spellings.get(spelling) {
            return Ok(known);
        }
        let label = self.evaluate(expression)?;
        let number = self.distinct.insert_full(label).0 as u32;
        self.spellings.insert(spelling, number);
        Ok(number)
    }

    /// The union of some labels, or of some valuations if labels are `implicit`.
    pub fn union(&mut self, implicit: bool, parts: Vec<u32>) -> Result<u32> {
        let key = (implicit, parts);
        if let Some(&known) = self.unions.get(&key) {
            return Ok(known);
        }
        let label = if implicit {
            let bits = self.propositions.names().len();
            self.valuations(&key.1, bits)?
        } else {
            let parts =
                key.1.iter().map(|&part| self.budget.label(self.distinct[part as usize].clone()));
            let parts = parts.collect::<Result<_>>()?;
            self.budget.combine(parts, Label::or)?
        };
        let number = self.distinct.insert_full(label).0 as u32;
        self.unions.insert(key, number);
        Ok(number)
    }

    fn evaluate(&mut self, expression: &Expression) -> Result<Label> {
        let Self { propositions, budget, text, aliases, .. } = self;
        let count = propositions.names().len();
        boolean::evaluate(expression, propositions, budget, |&(token, offset)| {
            match token {
                Token::Number(number) if number < count => Ok(propositions.literal(number, true)),
                Token::Alias(alias) => (aliases.get(alias).cloned())
                    .ok_or_else(|| unknown("alias", alias, aliases.keys().copied())),
                _ => Err(Error::input("there is no proposition with this number")
                    .with_help(format!("`AP:` declares {count}, and they are numbered from 0"))),
            }
            .map_err(|error| error.at(text, offset))
        })
    }

    /// The label, over the low `bits`, of sorted valuations that agree on all higher bits.
    fn valuations(&mut self, valuations: &[u32], bits: usize) -> Result<Label> {
        if valuations.is_empty() || valuations.len() == 1 << bits {
            return Ok(self.propositions.constant(!valuations.is_empty()));
        }
        let bit = bits - 1;
        let (low, high) = valuations.split_at(valuations.partition_point(|v| v >> bit & 1 == 0));
        let set = self.propositions.literal(bit, true);
        let (low, high) = (self.valuations(low, bit)?, self.valuations(high, bit)?);
        self.budget.label(low.and_not(&set)?.or(&high.and(&set)?)?)
    }
}
