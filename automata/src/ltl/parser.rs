//! Parsing by operator precedence, with a stack of its own instead of recursion.
//!
//! No crate reads Spot's syntax with its glued operators, and what Spot reads must keep its
//! meaning here. So a text is first read as Spot would, and only then with our additions.

use super::{
    comments::Comments,
    cursor::Cursor,
    hints,
    lexer::{Dialect, Lexer, Opening},
    syntax::{Atom, Binary, Bounds, Parsed, Statement, Step, Tense, Unary},
};
use crate::{
    Error, ErrorKind, Result,
    budget::{MAX_NESTING, too_deep},
};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

/// So many steps and their atoms take some hundred megabytes.
const MAX_STEPS: usize = 1_000_000;

/// More warnings than fit on a screen help nobody.
const MAX_WARNINGS: usize = 10;

const NAMES: &str = "give each a name, as in `answered: G(req -> F grant)`, \
    or join them with `&`, each in parentheses";

pub(super) fn parse(text: &str) -> Result<Parsed> {
    parse_with(text, Comments::Flat).or_else(|flat| {
        if !text.contains("/*") {
            return Err(flat);
        }
        // Of two failures, the one that came further has understood more.
        let place = |error: &Error| (error.line(), error.column());
        parse_with(text, Comments::Nested)
            .map_err(|nested| if place(&nested) > place(&flat) { nested } else { flat })
    })
}

fn parse_with(text: &str, comments: Comments) -> Result<Parsed> {
    let cursor = Cursor::new(text, comments)?;
    Parser::run(Lexer { cursor, dialect: Dialect::Spot }).or_else(|error| {
        if error.kind() == ErrorKind::Limit {
            return Err(error);
        }
        let run = |compared| Parser::run(Lexer { cursor, dialect: Dialect::Extended { compared } });
        let none = FxHashSet::default();
        let parsed = run(&none)?;
        if !text.contains("=0") && !text.contains("=1") {
            return Ok(parsed);
        }
        let comparisons = parsed.atoms.iter().filter_map(|atom| atom.proposition.comparison());
        let compared = comparisons.map(|comparison| comparison.field.clone()).collect();
        run(&compared)
    })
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
            Self::Until(..) | Self::Release(..) | Self::WeakUntil | Self::StrongRelease => 5,
        }
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// By their spelling in a word, which tells a comparison from a quoted name.
    atoms: IndexMap<String, Atom>,
    warnings: IndexSet<String>,
    /// Those of the formula under way.
    steps: Vec<Step>,
    earlier_steps: usize,
    pending: Vec<Pending>,
}

impl<'a> Parser<'a> {
    fn run(lexer: Lexer<'a>) -> Result<Parsed> {
        let (atoms, warnings, steps, pending) = Default::default();
        let mut parser = Self { lexer, atoms, warnings, steps, earlier_steps: 0, pending };
        let (mut statements, mut names) = (Vec::<Statement>::new(), FxHashSet::default());
        while statements.is_empty() || !parser.lexer.cursor.rest().is_empty() {
            let start = parser.lexer.cursor;
            let (name, length) = parser.lexer.requirement().unzip();
            if let Some(name) = &name {
                if statements.first().is_some_and(|first| first.name.is_none()) {
                    return Err(start.wrong("the formula before this one has no name", NAMES));
                }
                if !names.insert(name.clone()) {
                    let cause = format!("there is a requirement `{name}` already");
                    return Err(start.wrong(cause, "give each a name of its own"));
                }
            }
            length.map_or(Ok(()), |length| parser.lexer.cursor.skip(length))?;
            let (name, steps) = (name.map(String::from), parser.formula()?);
            statements.push(Statement { name, offset: start.offset, steps });
        }
        let (atoms, warnings) = (parser.atoms.into_values(), parser.warnings.into_iter());
        Ok(Parsed { atoms: atoms.collect(), statements, warnings: warnings.collect() })
    }

    /// Reads up to the next requirement, or to the end.
    fn formula(&mut self) -> Result<Vec<Step>> {
        loop {
            self.operand()?;
            let Some(operator) = self.lexer.binary()? else { break };
            self.operator(operator);
        }
        let cursor = self.lexer.cursor;
        if !cursor.rest().is_empty() && self.lexer.requirement().is_none() {
            let is_open = self.pending.iter().any(|p| matches!(p, Pending::Parenthesis(_)));
            if cursor.starts_line() && !is_open && matches!(self.lexer.opening(), Ok(Some(_))) {
                return Err(cursor.wrong("another formula starts here, and has no name", NAMES));
            }
            return Err(hints::expected(&cursor, "an operator"));
        }
        if let Some(offset) = self.close_group() {
            let error = Error::input("this `(` is never closed").with_help("add a `)`");
            return Err(error.at(cursor.text, offset));
        }
        let looks = |tense| self.steps.iter().any(|step| step.tense() == Some(tense));
        // At step 1 there is no past to speak of, so such a formula is meant for every step.
        if looks(Tense::Past) && !looks(Tense::Future) {
            self.steps.push(Step::Unary(Unary::Always(Tense::Future, Bounds::ANY)));
        }
        self.earlier_steps += self.steps.len();
        Ok(std::mem::take(&mut self.steps))
    }

    /// Reads up to and including a proposition or a constant, and the `)` after it.
    fn operand(&mut self) -> Result<()> {
        loop {
            let start = self.lexer.cursor;
            self.check_size().map_err(|error| error.at(start.text, start.offset))?;
            match self.lexer.opening()?.ok_or_else(|| hints::expected(&start, "a formula"))? {
                Opening::Parenthesis => self.pending.push(Pending::Parenthesis(start.offset)),
                Opening::Unary(unary) => self.pending.push(Pending::Operator(Step::Unary(unary))),
                Opening::Constant(value) => break self.steps.push(Step::Constant(value)),
                Opening::Proposition(proposition, affirmed) => {
                    if self.warnings.len() < MAX_WARNINGS {
                        self.warnings.extend(hints::warning(
                            &proposition,
                            &start,
                            &self.lexer.cursor,
                        ));
                    }
                    let entry = self.atoms.entry(proposition.to_string());
                    self.steps.push(Step::Atom(entry.index()));
                    self.steps.extend((!affirmed).then_some(Step::Unary(Unary::Not)));
                    entry.or_insert(Atom { proposition, offset: start.offset });
                    break;
                }
            }
        }
        while self.lexer.cursor.rest().starts_with(')') {
            if self.close_group().is_none() {
                let cursor = self.lexer.cursor;
                return Err(cursor.wrong("this `)` closes nothing", "remove it, or add a `(`"));
            }
            self.lexer.cursor.skip(1)?;
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        if self.pending.len() > MAX_NESTING {
            return Err(too_deep("the formula"));
        }
        if self.earlier_steps + self.steps.len() > MAX_STEPS {
            return Err(Error::limit(format!("the specification has more than {MAX_STEPS} parts"))
                .with_help("split it into smaller ones"));
        }
        Ok(())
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
}
