//! Finding the fields that a specification names among those that a log has.

use super::{
    arithmetic::{self, without_outer_parentheses},
    condition::{Condition, Term},
};
use crate::text::shown;
use indexmap::IndexSet;
use memchr::memmem::Finder;
use rustc_hash::FxHashMap;
use vigor_automata::{
    Comparison, Error, Message, Operand, Proposition, Relation, Result, did_you_mean, message,
    option,
};

/// How many of a log's names are searched for the nearest, so that a junk line is refused quickly.
const MAX_SUGGESTED: usize = 1 << 12;

/// The fields that a log is known to have.
pub(crate) struct Schema<'a> {
    /// What a field is called in a message.
    pub noun: &'static str,
    pub names: &'a [String],
    /// Their values in the first record, or nothing if that is not at hand.
    pub sample: &'a [String],
    /// Whether a later record may have this other name.
    pub admits: &'a dyn Fn(&str) -> bool,
}

/// The fields that are read. Each one's position here is its number in a record.
#[derive(Default)]
pub(crate) struct Selection {
    pub names: IndexSet<String>,
    /// Fields that are needed, and that the first record lacks.
    pub awaited: Vec<usize>,
    /// Names that were taken for something else, since the first record has no such field.
    pub ruled_out: Vec<usize>,
}

/// What a bare name means.
#[derive(Clone, Copy)]
pub(super) enum Flags<'a> {
    /// The field of that name is true. The message says what else to try if there is none.
    Fields(&'a Message),
    /// This field equals it.
    Events(usize),
    /// What the function says, or if it says nothing, that the field of that name is true.
    Given(&'a dyn Fn(&str) -> Option<bool>),
}

pub(super) struct Fields<'a> {
    schema: &'a Schema<'a>,
    /// How often each name occurs.
    counts: FxHashMap<&'a str, usize>,
    /// The names in the specification. Case counts only where it tells two of them apart.
    wanted: &'a IndexSet<String>,
    /// Whether a field may be absent from the first record.
    may_await: bool,
    pub selection: Selection,
}

impl<'a> Fields<'a> {
    pub fn new(schema: &'a Schema, wanted: &'a IndexSet<String>, may_be_missing: bool) -> Self {
        let mut counts = FxHashMap::default();
        schema.names.iter().for_each(|name| *counts.entry(name.as_str()).or_default() += 1);
        let may_await = may_be_missing || schema.names.is_empty();
        Self { schema, counts, wanted, may_await, selection: Selection::default() }
    }

    /// The log's names that `name` may stand for.
    pub fn matches(&self, name: &str) -> Vec<&'a str> {
        if let Some((&name, &count)) = self.counts.get_key_value(name) {
            return vec![name; count];
        }
        let is_alike = |other: &str| lowercase(other).eq(lowercase(name));
        if self.wanted.iter().any(|rival| rival != name && is_alike(rival)) {
            return Vec::new();
        }
        self.schema.names.iter().map(String::as_str).filter(|other| is_alike(other)).collect()
    }

    /// The number of the field that `name` stands for.
    pub fn require(&mut self, name: &str) -> Result<usize> {
        self.require_or(name, &Message::default())
    }

    fn require_or(&mut self, name: &str, advice: &Message) -> Result<usize> {
        let Schema { noun, names, admits, .. } = *self.schema;
        match self.matches(name)[..] {
            [found] => Ok(self.select(found)),
            [] if self.may_await && admits(name) => {
                let field = self.select(name);
                if !self.selection.awaited.contains(&field) {
                    self.selection.awaited.push(field);
                }
                Ok(field)
            }
            [] => {
                let mut help = message![nearest(name, names), advice.clone()];
                if noun == "column" && name.parse::<usize>().is_ok() && !admits(name) {
                    help = message![
                        help,
                        "; to call the columns 1, 2 and so on, give ",
                        option("no_header")
                    ];
                }
                Err(Error::input(format!("there is no {noun} `{}`", shown(name))).with_help(help))
            }
            _ => Err(Error::input(format!("there is more than one {noun} `{}`", shown(name)))
                .with_help("remove or rename all but one")),
        }
    }

    pub fn select(&mut self, name: &str) -> usize {
        self.selection.names.insert_full(name.to_owned()).0
    }

    /// The field with exactly this name. If there is none, no later record may have one.
    fn optional(&mut self, name: &str) -> Result<Option<usize>> {
        if self.counts.contains_key(name) {
            return self.require(name).map(Some);
        }
        if (self.schema.admits)(name) {
            let field = self.select(name);
            self.selection.ruled_out.push(field);
        }
        Ok(None)
    }

    /// What a proposition tests, and whether it holds when that test does.
    pub fn condition(
        &mut self,
        proposition: &Proposition,
        flags: Flags,
    ) -> Result<(Condition, bool)> {
        let condition = match (proposition, flags) {
            (Proposition::Flag(name), Flags::Fields(advice)) => {
                Condition::Flag(self.require_or(name, advice)?)
            }
            (Proposition::Flag(name), Flags::Events(field)) => text(field, Relation::Equal, name),
            (Proposition::Flag(name), Flags::Given(value)) => match value(name) {
                Some(value) => Condition::Constant(value),
                None => Condition::Flag(self.require(name)?),
            },
            (Proposition::Comparison(comparison), _) => self.comparison(comparison)?,
            (Proposition::Expression(name), _) => return self.expression(name),
            (other, _) => return Err(unsupported(other)),
        };
        Ok((condition, true))
    }

    fn expression(&mut self, text: &str) -> Result<(Condition, bool)> {
        if !self.matches(text).is_empty() || self.optional(text)?.is_some() {
            return Ok((Condition::Flag(self.require(text)?), true));
        }
        match Comparison::parse(without_outer_parentheses(text)) {
            Some((comparison, affirms)) => Ok((self.comparison(&comparison)?, affirms)),
            None => arithmetic::parse(text, &mut |name| self.require(name)),
        }
    }

    fn comparison(&mut self, comparison: &Comparison) -> Result<Condition> {
        let (left, relation) = (self.require(&comparison.field)?, comparison.relation);
        Ok(match &comparison.operand {
            Operand::Number(number) => {
                Condition::Numbers(Term::Field(left), relation, Term::Number(*number))
            }
            Operand::Text(constant) => text(left, relation, constant),
            // Nobody means `x < limit` as a question about the order of the alphabet.
            Operand::Word(word) if !matches!(relation, Relation::Equal | Relation::Contains) => {
                Condition::Fields(left, relation, self.require(word)?)
            }
            Operand::Word(word) => match (self.optional(word)?, word.to_lowercase().parse()) {
                (Some(right), _) => Condition::Fields(left, relation, right),
                (None, Ok(value)) if relation == Relation::Equal => Condition::Truth(left, value),
                (None, _) => text(left, relation, word),
            },
            _ => return Err(unsupported(comparison)),
        })
    }
}

fn lowercase(name: &str) -> impl Iterator<Item = char> {
    name.chars().flat_map(char::to_lowercase)
}

fn text(field: usize, relation: Relation, text: &str) -> Condition {
    match relation {
        Relation::Contains => Condition::Contains(field, Box::new(Finder::new(text).into_owned())),
        _ => Condition::Text(field, relation, text.as_bytes().into()),
    }
}

fn unsupported(proposition: &dyn std::fmt::Display) -> Error {
    Error::input(format!("`{proposition}` cannot be read from a log"))
        .with_help("work it out in a column of its own")
}

/// The nearest of `names` to one that is not among them, and the first few.
pub(crate) fn nearest(name: &str, names: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    did_you_mean(name, names.into_iter().take(MAX_SUGGESTED).map(shown))
}
