//! What propositions say about a step: that a flag is set, or that a field compares with something.

mod scan;
mod values;

pub(crate) use scan::{Scanned, is_name_char, relation_at, scan};
pub(crate) use values::{at_most_one, fields};

use crate::quoting::{quote, quote_if_needed};
use std::{cmp::Ordering, fmt};

/// What a proposition says about a step, which is a record of named fields.
///
/// ```
/// use vigor_automata::{Dpa, Operand, Proposition, Relation, SpecOptions};
///
/// let dpa = Dpa::from_ltl("G(latency > 200 -> F alarm)", &SpecOptions::default())?;
/// let Some([Proposition::Comparison(slow), alarm]) = dpa.alphabet().propositions() else {
///     unreachable!()
/// };
/// assert_eq!((&*slow.field, slow.relation), ("latency", Relation::Greater));
/// assert_eq!(slow.operand, Operand::Number(200.0));
/// assert_eq!(*alarm, Proposition::Flag("alarm".into()));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Proposition {
    /// The field of this name is true, or the step is the event of this name.
    Flag(String),
    /// A comparison that was written with no quotes around the whole.
    Comparison(Comparison),
    /// A quoted name that holds `<`, `>`, `=` or ` contains `, such as `"abs(x - y) < 0.5"`. It is
    /// the field of that name if there is one, and else something to work out.
    Expression(String),
}

impl Proposition {
    /// What a plain or quoted name stands for.
    pub(crate) fn named(name: &str) -> Self {
        match name.contains(['<', '>', '=']) || name.contains(" contains ") {
            true => Self::Expression(name.to_owned()),
            false => Self::Flag(name.to_owned()),
        }
    }

    /// Its name, unless it is a comparison.
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Flag(name) | Self::Expression(name) => Some(name),
            Self::Comparison(_) => None,
        }
    }

    pub(crate) fn comparison(&self) -> Option<&Comparison> {
        match self {
            Self::Comparison(comparison) => Some(comparison),
            _ => None,
        }
    }
}

/// As it is written in a word.
impl fmt::Display for Proposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(name) | Self::Expression(name) => f.write_str(&quote_if_needed(name)),
            Self::Comparison(comparison) => comparison.fmt(f),
        }
    }
}

/// A comparison of a field, such as `latency > 200`. `x != 2` is the negation of `x == 2`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// The name of the field on the left.
    pub field: String,
    /// How the field must relate to the operand.
    pub relation: Relation,
    /// What stands on the right.
    pub operand: Operand,
}

impl Comparison {
    /// Reads a text that is one comparison and no more. The second part is `false` if the text is
    /// the negation of the result.
    ///
    /// ```
    /// use vigor_automata::Comparison;
    ///
    /// let (comparison, holds) = Comparison::parse("2.50!=x").unwrap();
    /// assert_eq!((comparison.to_string().as_str(), holds), ("x == 2.5", false));
    /// assert_eq!(Comparison::parse("x + 1 < 2"), None);
    /// ```
    pub fn parse(text: &str) -> Option<(Self, bool)> {
        let text = text.trim();
        let Scanned { comparison, positive, length } = scan(text)?.ok()?;
        (length == text.len()).then_some((comparison, positive))
    }

    /// The comparison that a proposition of this name stands for. The name is in parentheses
    /// where a quoted name has taken the plain spelling.
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        let plain = name.trim_start_matches('(').trim_end_matches(')');
        Self::parse(plain).and_then(|(comparison, positive)| positive.then_some(comparison))
    }

    /// How it is written in a word, or its negation.
    pub(crate) fn spell(&self, positive: bool) -> String {
        let Self { field, relation, operand } = self;
        let is_plain = field.chars().all(is_name_char)
            && field.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let field = if is_plain { field.clone() } else { quote(field) };
        let sign = match relation {
            Relation::Equal if positive => "==",
            Relation::Equal => "!=",
            _ if !positive => return format!("!({self})"),
            Relation::Less => "<",
            Relation::LessOrEqual => "<=",
            Relation::Greater => ">",
            Relation::GreaterOrEqual => ">=",
            Relation::Contains => "contains",
        };
        match operand {
            // Past these sizes, plain digits would be mostly zeros.
            Operand::Number(n) if *n != 0.0 && !(1e-9..1e21).contains(&n.abs()) => {
                format!("{field} {sign} {n:e}")
            }
            Operand::Number(number) => format!("{field} {sign} {number}"),
            Operand::Text(text) => format!("{field} {sign} {}", quote(text)),
            Operand::Word(word) => format!("{field} {sign} {word}"),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(true))
    }
}

/// How a field relates to an operand. Numbers are ordered as numbers, and texts by their bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `==`
    Equal,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `contains`: the operand is a part of the field's text.
    Contains,
}

impl Relation {
    /// Whether it holds when the field is ordered like this against the operand. No order makes
    /// [`Contains`](Self::Contains) hold.
    #[inline]
    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
            Self::Contains => false,
        }
    }

    /// The relation with its two sides exchanged.
    fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::Contains => self,
        }
    }
}

/// What a field is compared with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operand {
    /// A finite number.
    Number(f64),
    /// A text that stood in quotes.
    Text(String),
    /// A bare word: the field of that name if there is one, and else that text.
    Word(String),
}
