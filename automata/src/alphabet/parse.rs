//! Reading one letter: a name, a Boolean label, or a set of true propositions.

use super::{Alphabet, Kind, Valuations, resolve::Resolver};
use crate::{
    Error, Letter, Result,
    expression::{Atom, Expression, Scanner, unknown},
    message, option,
};
use indexmap::IndexSet;
use std::ops::Range;

impl Alphabet {
    /// Reads a letter written as `a`, as `req & !ack` or as `{req}`. It may leave a proposition
    /// open only if every way to fill it in gives the same letter, unless the specification was
    /// read with [`open_as_false`](crate::SpecOptions::open_as_false). Any comparison of a field
    /// says what follows from it: `x == 7` makes the proposition `x > 5` true.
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
            Kind::Valuations(valuations) => {
                let others = valuations.meanings().reading.others.as_ref();
                valuations.propositions.position(name).is_some()
                    || others.is_some_and(|others| others.names.contains(name))
            }
        }
    }

    fn valuation_letter(&self, of: &Valuations, text: &str, span: Range<usize>) -> Result<Letter> {
        let (Valuations { propositions, diagram, .. }, meanings) = (of, of.meanings());
        let resolver = Resolver { propositions, meanings, text };
        let label = match set_members(text, span.clone())? {
            Some(members) => {
                // The usual set is a possible valuation as it stands, and needs no labels.
                let own =
                    |m: &Atom| propositions.position(&m.name).filter(|_| m.comparison.is_none());
                let trues: Option<Vec<usize>> = members.iter().map(own).collect();
                match trues.filter(|trues| {
                    propositions.satisfy(&meanings.possible, |p| trues.contains(&p))
                }) {
                    Some(trues) => return Ok(of.letter(|p| trues.contains(&p))),
                    None => resolver.set(&members)?,
                }
            }
            None => {
                resolver.label(&Expression::parse(text, span)?, true)?.and(&meanings.possible)?
            }
        };
        let mut letters = diagram.two_letters_meeting(&label);
        if letters.len() > 1 && meanings.reading.open_as_false {
            letters = diagram.two_letters_meeting(&resolver.least(label)?);
        }
        match letters[..] {
            [letter] => Ok(letter),
            [first, second] => Err(left_open(self.name(first), self.name(second))),
            _ if meanings.possible.is_true() => {
                Err(Error::input("no valuation satisfies this letter")
                    .with_help("remove the clash"))
            }
            _ => Err(Error::input("no step can be like this letter").with_help(
                "name one event at most, and give each field one value, as in `x == 7`",
            )),
        }
    }
}

fn left_open(first: &str, second: &str) -> Error {
    Error::input(format!(
        "this letter leaves a proposition open that matters: `{first}` and `{second}` behave \
         differently"
    ))
    .with_help(message![
        "take open ones as false with ",
        option("open_as_false"),
        ", give each proposition a value, list the true ones as in `{req}`, or use ",
        option("letters"),
        " if one name holds at a time"
    ])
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
        Some(members) => members.iter().map(|m| find(&m.name, m.offset)).collect::<Result<_>>()?,
        None => {
            let expression = Expression::parse(text, span)?;
            for atom in expression.atoms() {
                find(&atom.name, atom.offset)?;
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

/// The members of `{a, b}`, or `None` if the text is not a set.
fn set_members(text: &str, span: Range<usize>) -> Result<Option<Vec<Atom<'_>>>> {
    let mut scanner = Scanner::new(text, span);
    if !scanner.eat(&["{"]) {
        return Ok(None);
    }
    let mut members = Vec::new();
    while !scanner.eat(&["}"]) {
        members.push(scanner.atom().map_err(|_| scanner.expected("a name or `}`"))?);
        scanner.eat(&[","]);
    }
    scanner.finish("the end of the letter after its `}`")?;
    Ok(Some(members))
}
