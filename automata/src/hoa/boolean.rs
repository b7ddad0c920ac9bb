//! The Boolean expressions of labels and of acceptance conditions, read without recursion.

use super::lexer::{Lexer, Token};
use crate::{
    Error, Label, Propositions, Result,
    budget::{Budget, MAX_NESTING, too_deep},
};

/// The steps of one expression then take 130 MB.
const MAX_STEPS: usize = 4_000_000;

/// One step of an expression in postfix order.
pub(super) enum Step<A> {
    Atom(A),
    Constant(bool),
    Not,
    All(usize),
    Any(usize),
}

/// What has been read between a pair of parentheses.
#[derive(Default)]
struct Group {
    negated: bool,
    terms: usize,
    factors: usize,
}

/// Reads an expression. It may contain `!` if `negation` is set.
pub(super) fn parse<'a, A>(
    lexer: &mut Lexer<'a>,
    negation: bool,
    mut atom: impl FnMut(&mut Lexer<'a>) -> Result<A>,
) -> Result<Vec<Step<A>>> {
    let (mut steps, mut outer, mut group) = (Vec::new(), Vec::new(), Group::default());
    'operand: loop {
        if steps.len() > MAX_STEPS {
            return Err(Error::limit(format!("the expression has more than {MAX_STEPS} parts"))
                .with_help("give its common parts an `Alias:`")
                .at(lexer.text, lexer.offset));
        }
        let mut negated = false;
        while negation && lexer.eat('!')? {
            negated = !negated;
        }
        if lexer.eat('(')? {
            outer.push(std::mem::replace(&mut group, Group { negated, ..Group::default() }));
            if outer.len() > MAX_NESTING {
                return Err(too_deep("the expression").at(lexer.text, lexer.offset));
            }
            continue;
        }
        steps.push(match lexer.token {
            Token::Identifier(name @ ("t" | "f")) => {
                lexer.advance().map(|()| Step::Constant(name == "t"))?
            }
            _ => Step::Atom(atom(lexer)?),
        });
        loop {
            steps.extend(negated.then_some(Step::Not));
            group.factors += 1;
            if lexer.eat('&')? {
                continue 'operand;
            }
            steps.extend((group.factors > 1).then_some(Step::All(group.factors)));
            (group.factors, group.terms) = (0, group.terms + 1);
            if lexer.eat('|')? {
                continue 'operand;
            }
            steps.extend((group.terms > 1).then_some(Step::Any(group.terms)));
            let Some(enclosing) = outer.pop() else { return Ok(steps) };
            lexer.expect(')', "close each parenthesis, and join operands with `&` or `|`")?;
            negated = std::mem::replace(&mut group, enclosing).negated;
        }
    }
}

pub(super) fn evaluate<A>(
    steps: &[Step<A>],
    propositions: &Propositions,
    budget: &mut Budget,
    atom: impl Fn(&A) -> Result<Label>,
) -> Result<Label> {
    const BALANCED: &str = "each operator follows its operands";
    let mut stack: Vec<Label> = Vec::new();
    for step in steps {
        let label = match *step {
            Step::Atom(ref name) => budget.label(atom(name)?)?,
            Step::Constant(value) => budget.label(propositions.constant(value))?,
            Step::Not => budget.label(stack.pop().expect(BALANCED).negate())?,
            Step::All(count) => budget.combine(stack.split_off(stack.len() - count), Label::and)?,
            Step::Any(count) => budget.combine(stack.split_off(stack.len() - count), Label::or)?,
        };
        stack.push(label);
    }
    Ok(stack.pop().expect(BALANCED))
}
