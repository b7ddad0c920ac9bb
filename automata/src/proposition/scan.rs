//! Reading a comparison at the start of a text. Formulas and words share this syntax.

use super::{Comparison, Operand, Relation};
use crate::{Error, Result, quoting::unquote};

/// From here on, not every whole number is an `f64`.
const EXACT_INTEGERS: f64 = (1_u64 << 53) as f64;

/// Each sign with its relation, and whether it affirms it. A longer sign comes before its prefix.
const SIGNS: [(&str, Relation, bool); 10] = [
    ("==", Relation::Equal, true),
    ("!=", Relation::Equal, false),
    ("≠", Relation::Equal, false),
    ("=", Relation::Equal, true),
    ("<=", Relation::LessOrEqual, true),
    ("≤", Relation::LessOrEqual, true),
    ("<", Relation::Less, true),
    (">=", Relation::GreaterOrEqual, true),
    ("≥", Relation::GreaterOrEqual, true),
    (">", Relation::Greater, true),
];

/// Operators of LTL that start like a relation.
const NOT_RELATIONS: [&str; 5] = ["<->", "<-->", "<=>", "=>", "<>"];

pub(crate) struct Scanned {
    pub comparison: Comparison,
    /// It is `false` for `!=`.
    pub positive: bool,
    /// The bytes that it takes.
    pub length: usize,
}

/// Whether a name in a formula may hold this character with no quotes. `Ⓧ` is an operator.
pub(crate) fn is_name_char(c: char) -> bool {
    (c.is_alphanumeric() && c != 'Ⓧ') || c == '_' || c == '.'
}

/// The sign at the start of `text`: its length, its relation, and whether it affirms that.
pub(crate) fn relation_at(text: &str) -> Option<(usize, Relation, bool)> {
    if text.strip_prefix("contains").is_some_and(|rest| !rest.starts_with(is_name_char)) {
        return Some(("contains".len(), Relation::Contains, true));
    }
    let &(sign, relation, positive) = SIGNS.iter().find(|(sign, ..)| text.starts_with(sign))?;
    let is_operator = NOT_RELATIONS.iter().any(|operator| text.starts_with(operator));
    (!is_operator).then_some((sign.len(), relation, positive))
}

/// The comparison at the start of `text`, or `None` if that is not an operand, a relation and an
/// operand. An error has no place.
pub(crate) fn scan(text: &str) -> Option<Result<Scanned>> {
    let (left, rest) = operand(text)?;
    let left_spelling = &text[..text.len() - rest.len()];
    let rest = rest.trim_start();
    let (sign, relation, positive) = relation_at(rest)?;
    let second = rest[sign..].trim_start();
    let (right, rest) = operand(second)?;
    let right_spelling = &second[..second.len() - rest.len()];
    let refuse = |cause: &str, help: String| Some(Err(Error::input(cause).with_help(help)));
    let (field, relation, operand) = match (left, right) {
        (Operand::Word(field) | Operand::Text(field), Operand::Number(_))
            if relation == Relation::Contains =>
        {
            (field, relation, Operand::Text(right_spelling.to_owned()))
        }
        (Operand::Word(field) | Operand::Text(field), operand) => (field, relation, operand),
        (number, Operand::Word(field)) if relation != Relation::Contains => {
            (field, relation.mirrored(), number)
        }
        (number, Operand::Text(field))
            if !matches!(relation, Relation::Equal | Relation::Contains) =>
        {
            (field, relation.mirrored(), number)
        }
        _ => {
            let help = format!(
                "put the field on the left, in double quotes if its name is a number: \
                 `\"{left_spelling}\"`"
            );
            return refuse("a number stands where the name of a field is due", help);
        }
    };
    if let Operand::Number(number) = operand {
        if !number.is_finite() {
            return refuse("this number is too large", "use one below 1e308".into());
        }
        if relation == Relation::Equal && number.abs() >= EXACT_INTEGERS {
            let help = "put it in quotes, to compare it as text".into();
            return refuse("this number has too many digits to be told from its neighbours", help);
        }
    }
    let comparison = Comparison { field, relation, operand };
    Some(Ok(Scanned { comparison, positive, length: text.len() - rest.len() }))
}

/// The number, quoted text or word at the start of `text`, and what follows it.
fn operand(text: &str) -> Option<(Operand, &str)> {
    if text.starts_with(['"', '\'']) {
        return unquote(text).map(|(content, rest)| (Operand::Text(content), rest));
    }
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_number = unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(char::is_numeric);
    let mut rest = if is_number { unsigned } else { text }.trim_start_matches(is_name_char);
    let taken = |rest: &str| &text[..text.len() - rest.len()];
    if !is_number {
        return (rest.len() < text.len()).then(|| (Operand::Word(taken(rest).to_owned()), rest));
    }
    if taken(rest).ends_with(['e', 'E']) {
        rest = rest.strip_prefix(['-', '+'])?.trim_start_matches(is_name_char);
    }
    // Adding zero turns −0 into 0, so that the two are one constant.
    Some((Operand::Number(taken(rest).parse::<f64>().ok()? + 0.0), rest))
}
