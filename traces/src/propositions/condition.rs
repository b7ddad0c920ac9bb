//! Whether one proposition holds of a record.

use crate::{
    record::Record,
    text::are_equal,
    values::{number, truth},
};
use memchr::memmem::{self, Finder};
use std::cmp::Ordering;
use vigor_automata::Relation;

/// A proposition whose names were resolved to the numbers of fields.
pub(super) enum Condition {
    Constant(bool),
    Flag(usize),
    /// `field == true`, however the cell spells its truth value.
    Truth(usize, bool),
    Numbers(Term, Relation, Term),
    Text(usize, Relation, Box<[u8]>),
    Contains(usize, Box<Finder<'static>>),
    /// Two fields, compared as numbers if both hold one, and else as texts.
    Fields(usize, Relation, usize),
}

/// A side of a comparison of numbers.
pub(super) enum Term {
    Number(f64),
    Field(usize),
    Unary(fn(f64) -> f64, Box<Term>),
    Binary(fn(f64, f64) -> f64, Box<[Term; 2]>),
}

/// Why a condition is neither true nor false. Most name the field at fault.
#[derive(Clone, Copy)]
pub(super) enum Fault {
    Missing(usize),
    NoTruthValue(usize),
    NoNumber(usize),
    /// The arithmetic has no result, as for 0/0.
    Undefined,
}

#[inline]
fn cell(record: &Record, field: usize) -> Result<&[u8], Fault> {
    record.get(field).ok_or(Fault::Missing(field))
}

impl Condition {
    #[inline]
    pub fn holds(&self, record: &Record) -> Result<bool, Fault> {
        Ok(match *self {
            Self::Constant(value) => value,
            Self::Flag(field) => truth(cell(record, field)?).ok_or(Fault::NoTruthValue(field))?,
            Self::Truth(field, value) => truth(cell(record, field)?) == Some(value),
            Self::Numbers(ref left, relation, ref right) => {
                let order = left.value(record)?.partial_cmp(&right.value(record)?);
                relation.admits(order.ok_or(Fault::Undefined)?)
            }
            Self::Text(field, Relation::Equal, ref text) => are_equal(cell(record, field)?, text),
            Self::Text(field, relation, ref text) => {
                relation.admits(cell(record, field)?.cmp(text))
            }
            Self::Contains(field, ref part) => part.find(cell(record, field)?).is_some(),
            Self::Fields(left, relation, right) => compare_fields(record, left, relation, right)?,
        })
    }

    /// Whether it compares by order, so that a missing value cannot count as false.
    pub fn is_by_order(&self) -> bool {
        match self {
            Self::Numbers(_, relation, _)
            | Self::Text(_, relation, _)
            | Self::Fields(_, relation, _) => {
                !matches!(relation, Relation::Equal | Relation::Contains)
            }
            _ => false,
        }
    }

    /// The field that it compares with a text beyond ASCII. In another encoding, that field would
    /// silently differ.
    pub fn field_needing_utf8(&self) -> Option<usize> {
        match self {
            Self::Text(field, _, text) if !text.is_ascii() => Some(*field),
            Self::Contains(field, part) if !part.needle().is_ascii() => Some(*field),
            _ => None,
        }
    }
}

fn compare_fields(
    record: &Record,
    left: usize,
    relation: Relation,
    right: usize,
) -> Result<bool, Fault> {
    let (first, second) = (cell(record, left)?, cell(record, right)?);
    if relation == Relation::Contains {
        return Ok(memmem::find(first, second).is_some());
    }
    let order = match (number(first), number(second)) {
        // Long ids and times in nanoseconds differ in digits that an `f64` drops.
        (Some(x), Some(y)) if x == y => order_of_integers(first, second).unwrap_or(Ordering::Equal),
        (Some(x), Some(y)) => x.total_cmp(&y),
        (None, Some(_)) if relation != Relation::Equal => return Err(Fault::NoNumber(left)),
        (Some(_), None) if relation != Relation::Equal => return Err(Fault::NoNumber(right)),
        _ => first.cmp(second),
    };
    Ok(relation.admits(order))
}

fn order_of_integers(first: &[u8], second: &[u8]) -> Option<Ordering> {
    let integer = |cell| std::str::from_utf8(cell).ok()?.parse::<i128>().ok();
    Some(integer(first)?.cmp(&integer(second)?))
}

impl Term {
    #[inline]
    fn value(&self, record: &Record) -> Result<f64, Fault> {
        match *self {
            Self::Number(number) => Ok(number),
            Self::Field(field) => number(cell(record, field)?).ok_or(Fault::NoNumber(field)),
            _ => self.worked_out(record),
        }
    }

    /// Kept apart from [`value`](Self::value), which could not be inlined if it called itself.
    #[inline(never)]
    fn worked_out(&self, record: &Record) -> Result<f64, Fault> {
        let result = match self {
            Self::Unary(apply, inner) => apply(inner.value(record)?),
            Self::Binary(apply, sides) => apply(sides[0].value(record)?, sides[1].value(record)?),
            plain => plain.value(record)?,
        };
        if result.is_nan() { Err(Fault::Undefined) } else { Ok(result) }
    }
}
