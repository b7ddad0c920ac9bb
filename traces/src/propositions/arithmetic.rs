//! Parsing a quoted comparison with arithmetic in it, such as `abs(x - y) < 0.5`.
//!
//! The crates for expressions look variables up by name at each evaluation, know no comparisons,
//! or have a licence that does not fit. This parser resolves each name once.

use super::condition::{Condition, Term};
use crate::text::shown;
use vigor_automata::{Error, Relation, Result, did_you_mean};

/// Parsing and evaluation are recursive, so this bounds the stack that they take.
const MAX_OPERANDS: usize = 256;

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

/// Each sign with its relation, and whether it affirms it. A longer sign comes before its prefix.
const RELATIONS: [(&str, Relation, bool); 7] = [
    ("==", Relation::Equal, true),
    ("!=", Relation::Equal, false),
    ("=", Relation::Equal, true),
    ("<=", Relation::LessOrEqual, true),
    ("<", Relation::Less, true),
    (">=", Relation::GreaterOrEqual, true),
    (">", Relation::Greater, true),
];
const SUMS: [(&str, Binary); 2] = [("+", |x, y| x + y), ("-", |x, y| x - y)];
const PRODUCTS: [(&str, Binary); 3] =
    [("*", |x, y| x * y), ("/", |x, y| x / y), ("%", f64::rem_euclid)];
const UNARY: [(&str, Unary); 11] = [
    ("abs", f64::abs),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log10", f64::log10),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("round", f64::round),
];
const BINARY: [(&str, Binary); 3] = [("min", f64::min), ("max", f64::max), ("pow", f64::powf)];

/// The comparison in `text`, and whether `text` affirms it. `field` gives the number of a name.
pub(super) fn parse(
    text: &str,
    field: &mut dyn FnMut(&str) -> Result<usize>,
) -> Result<(Condition, bool)> {
    let mut parser = Parser { text, rest: without_outer_parentheses(text), operands: 0, field };
    let left = parser.sum()?;
    let sign = RELATIONS.iter().find(|(sign, ..)| parser.eat(sign));
    let &(_, relation, affirms) = sign.ok_or_else(|| parser.expected("`<`, `==` or the like"))?;
    let right = parser.sum()?;
    if !parser.rest.trim().is_empty() {
        return Err(parser.expected("the end"));
    }
    Ok((Condition::Numbers(left, relation, right), affirms))
}

pub(super) fn without_outer_parentheses(text: &str) -> &str {
    let text = text.trim();
    let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return text;
    };
    let depth =
        |depth: usize, c| (depth + usize::from(c == '(')).checked_sub(usize::from(c == ')'));
    if inner.chars().try_fold(0, depth).is_some() { inner } else { text }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    operands: usize,
    field: &'a mut dyn FnMut(&str) -> Result<usize>,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.rest.trim() {
            "" => "its end".to_owned(),
            rest => format!("`{}`", shown(rest)),
        };
        self.refuse(&format!("expected {what} at {found}"))
            .with_help("write one comparison, such as \"abs(x - y) < 0.5\", and join several outside the quotes")
    }

    fn refuse(&self, why: &str) -> Error {
        Error::input(format!(
            "`{}` is no column, and cannot be worked out: {why}",
            shown(self.text)
        ))
    }

    fn sum(&mut self) -> Result<Term> {
        self.chain(&SUMS, |parser| parser.chain(&PRODUCTS, Self::signed))
    }

    /// Operands joined by any of these operators, from left to right.
    fn chain(
        &mut self,
        operators: &[(&str, Binary)],
        operand: fn(&mut Self) -> Result<Term>,
    ) -> Result<Term> {
        let mut left = operand(self)?;
        while let Some(&(_, apply)) = operators.iter().find(|(sign, _)| self.eat(sign)) {
            left = Term::Binary(apply, Box::new([left, operand(self)?]));
        }
        Ok(left)
    }

    /// A power binds tighter than a minus before it: `-x^2` is `-(x^2)`.
    fn signed(&mut self) -> Result<Term> {
        self.operands += 1;
        if self.operands > MAX_OPERANDS {
            return Err(Error::limit(format!(
                "`{}` has more than {MAX_OPERANDS} operands",
                shown(self.text)
            ))
            .with_help("work it out in a column of the log"));
        }
        if self.eat("-") {
            return Ok(Term::Unary(|x| -x, Box::new(self.signed()?)));
        }
        let base = self.operand()?;
        if self.eat("^") || self.eat("**") {
            return Ok(Term::Binary(f64::powf, Box::new([base, self.signed()?])));
        }
        Ok(base)
    }

    fn operand(&mut self) -> Result<Term> {
        if self.eat("(") {
            let inner = self.sum()?;
            return self.expect(")").map(|()| inner);
        }
        if self.eat("'") {
            let (name, rest) = self.rest.split_once('\'').ok_or_else(|| self.expected("`'`"))?;
            self.rest = rest;
            return (self.field)(name).map(Term::Field);
        }
        let (word, rest) = first_word(self.rest.trim_start());
        let is_number = starts_number(word);
        if word.is_empty() || is_number && word.parse::<f64>().is_err() {
            return Err(self.expected("a number or a field"));
        }
        self.rest = rest;
        match word.parse() {
            Ok(number) if is_number => Ok(Term::Number(number)),
            _ if self.eat("(") => self.call(word),
            _ => (self.field)(word).map(Term::Field),
        }
    }

    /// The arguments of a function, after their `(`.
    fn call(&mut self, name: &str) -> Result<Term> {
        let first = self.sum()?;
        let term = if let Some(&(_, apply)) = UNARY.iter().find(|(known, _)| *known == name) {
            Term::Unary(apply, Box::new(first))
        } else if let Some(&(_, apply)) = BINARY.iter().find(|(known, _)| *known == name) {
            self.expect(",")?;
            Term::Binary(apply, Box::new([first, self.sum()?]))
        } else {
            let known = BINARY.map(|(name, _)| name).into_iter().chain(UNARY.map(|(name, _)| name));
            let why = format!("there is no function `{}`", shown(name));
            return Err(self.refuse(&why).with_help(did_you_mean(name, known)));
        };
        self.expect(")").map(|()| term)
    }
}

fn starts_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// The name or number at the start of `text`, and the rest.
fn first_word(text: &str) -> (&str, &str) {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let mut rest = text.trim_start_matches(is_part);
    if starts_number(text) && text[..text.len() - rest.len()].ends_with(['e', 'E']) {
        rest = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start_matches(is_part);
    }
    text.split_at(text.len() - rest.len())
}
