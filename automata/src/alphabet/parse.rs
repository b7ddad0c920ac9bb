//! Reading one letter: a name, a Boolean label, or a set of true propositions.

use super::{Alphabet, Kind, Valuations};
use crate::{
    Error, Letter, Result,
    expression::{Expression, Scanner, unknown},
    message, option,
};
use indexmap::IndexSet;
use std::{borrow::Cow, ops::Range};

impl Alphabet {
    /// Reads a letter written as `a`, as `req & !ack` or as `{req}`. It may leave a proposition
    /// open only if every way to fill it in gives the same letter.
    pub fn parse_letter(&self, text: &str) -> Result<Letter> {
        self.parse_letter_at(text, 0..text.len())
    }

    /// Reads `text[span]`. Errors point into `text`.
    pub(crate) fn parse_letter_at(&self, text: &str, span: Range<usize>) -> Result<Letter> {
        let start = span.end - text[span.clone()].trim_start().len();
        match &*self.0 {
            Kind::Named(names) => named_letter(names, text, span),
            Kind::Valuations(valuations) => self.valuation_letter(valuations, text, span),
        }
        .map_err(|error| error.at(text, start))
    }

    /// Whether a letter or a proposition has this name.
    pub(crate) fn declares(&self, name: &str) -> bool {
        match &*self.0 {
            Kind::Named(names) => names.contains(name),
            Kind::Valuations(valuations) => valuations.propositions.position(name).is_some(),
        }
    }

    fn valuation_letter(&self, of: &Valuations, text: &str, span: Range<usize>) -> Result<Letter> {
        let Valuations { propositions, diagram, .. } = of;
        if let Some(members) = set_members(text, span.clone())? {
            let trues = members.iter().map(|(name, offset)| {
                let missing = || unknown("proposition", name, propositions.names());
                propositions.position(name).ok_or_else(|| missing().at(text, *offset))
            });
            let trues: Vec<usize> = trues.collect::<Result<_>>()?;
            return Ok(diagram.letter(|proposition| trues.contains(&proposition)));
        }
        let label = Expression::parse(text, span)?.to_label(propositions, text)?;
        match diagram.two_letters_meeting(&label)[..] {
            [letter] => Ok(letter),
            [first, second] => Err(Error::input(format!(
                "this letter leaves a proposition open that matters: `{}` and `{}` behave differently",
                self.name(first),
                self.name(second)
            ))
            .with_help(
                message!["give each proposition a value, list the true ones as in `{req}`, or use ", option("letters"), " if one name holds at a time"],
            )),
            _ => Err(Error::input("no valuation satisfies this letter").with_help("remove the clash")),
        }
    }
}

fn named_letter(names: &IndexSet<String>, text: &str, span: Range<usize>) -> Result<Letter> {
    let find = |name: &str, offset| {
        let missing = || unknown("letter", name, names.iter().map(String::as_str));
        names.get_index_of(name).map(Letter::new).ok_or_else(|| missing().at(text, offset))
    };
    if let Some(index) = names.get_index_of(text[span.clone()].trim()) {
        return Ok(Letter::new(index));
    }
    let fitting: Vec<Letter> = match set_members(text, span.clone())? {
        Some(members) => members.iter().map(|(name, at)| find(name, *at)).collect::<Result<_>>()?,
        None => {
            let expression = Expression::parse(text, span)?;
            if let Some((name, offset)) = expression.unknown_name(&|name| names.contains(name)) {
                return find(name, offset);
            }
            Letter::range(names.len()).filter(|l| expression.holds_for(&names[l.index()])).collect()
        }
    };
    match fitting[..] {
        [letter] => Ok(letter),
        _ => Err(Error::input(format!("this stands for {} letters, not one", fitting.len()))
            .with_help(format!(
                "exactly one name holds at each step: write it alone, as `{}`",
                names[0]
            ))),
    }
}

/// Names, each with its offset.
type Members<'a> = Vec<(Cow<'a, str>, usize)>;

/// The names in `{a, b}`, or `None` if the text is not a set.
fn set_members(text: &str, span: Range<usize>) -> Result<Option<Members<'_>>> {
    let mut scanner = Scanner::new(text, span);
    if !scanner.eat(&["{"]) {
        return Ok(None);
    }
    let mut members = Vec::new();
    while !scanner.eat(&["}"]) {
        members.push(scanner.name().map_err(|_| scanner.expected("a name or `}`"))?);
        scanner.eat(&[","]);
    }
    scanner.finish("the end of the letter after its `}`")?;
    Ok(Some(members))
}
