//! From a letter as it is written to the valuations that it may stand for.

use super::Meanings;
use crate::{
    Comparison, Label, Limits, Proposition, Propositions, Result,
    budget::Budget,
    expression::{Atom, Expression, unknown},
    proposition::fields,
};

pub(super) struct Resolver<'a> {
    pub propositions: &'a Propositions,
    pub meanings: &'a Meanings,
    /// Errors point into it.
    pub text: &'a str,
}

impl Resolver<'_> {
    /// The valuations under which `expression` can have this truth value. An atom that the
    /// propositions do not decide may have either, so negations go down to the atoms.
    pub fn label(&self, expression: &Expression, truth: bool) -> Result<Label> {
        match expression {
            Expression::Constant(value) => Ok(self.propositions.constant(*value == truth)),
            Expression::Atom(atom) => self.atom(atom, truth),
            Expression::Not(inner) => self.label(inner, !truth),
            Expression::All(parts) | Expression::Any(parts) => {
                let needs_all = matches!(expression, Expression::All(_)) == truth;
                let combine = if needs_all { Label::and } else { Label::or };
                parts.iter().try_fold(self.propositions.constant(needs_all), |label, part| {
                    combine(&label, &self.label(part, truth)?)
                })
            }
        }
    }

    /// The valuation in which the `members` of a set are true, with what follows from them, and
    /// all else is false. It may be impossible.
    pub fn set(&self, members: &[Atom]) -> Result<Label> {
        let mut stated = self.meanings.possible.clone();
        for member in members {
            stated = stated.and(&self.atom(member, true)?)?;
        }
        (0..self.meanings.list.len()).try_fold(stated.clone(), |label, proposition| {
            let unset = self.propositions.literal(proposition, false);
            if stated.and(&unset)?.is_false() { Ok(label) } else { label.and(&unset) }
        })
    }

    /// The least valuation of `label`: each proposition is false if it can be.
    pub fn least(&self, label: Label) -> Result<Label> {
        (0..self.meanings.list.len()).rev().try_fold(label, |label, proposition| {
            let narrowed = label.and(&self.propositions.literal(proposition, false))?;
            Ok(if narrowed.is_false() { label } else { narrowed })
        })
    }

    fn atom(&self, atom: &Atom, truth: bool) -> Result<Label> {
        let Self { propositions, meanings, text } = self;
        let written = atom.comparison.as_ref();
        let declared = written.and_then(|(c, positive)| self.declared(c, *positive == truth));
        let named = || propositions.position(&atom.name).map(|p| propositions.literal(p, truth));
        if let Some(label) = declared.or_else(named) {
            return Ok(label);
        }
        let others = meanings.reading.others.as_deref();
        if let Some((comparison, positive)) = written.cloned().or(Comparison::parse(&atom.name)) {
            if let Some(label) = self.comparison(&comparison, positive == truth)? {
                return Ok(label);
            }
            if others.is_some_and(|others| others.fields.contains(&comparison.field)) {
                return Ok(propositions.constant(true));
            }
        }
        if !others.is_some_and(|others| others.names.contains(&*atom.name)) {
            let error = unknown("proposition", &atom.name, propositions.names());
            return Err(error.at(text, atom.offset));
        }
        let is_flag = |proposition: &Proposition| matches!(proposition, Proposition::Flag(_));
        let is_event = meanings.reading.events && truth && is_flag(&Proposition::named(&atom.name));
        let mut excluded =
            (0..meanings.list.len()).filter(|&p| is_event && is_flag(&meanings.list[p]));
        excluded.try_fold(propositions.constant(true), |label, flag| {
            label.and(&propositions.literal(flag, false))
        })
    }

    fn declared(&self, comparison: &Comparison, truth: bool) -> Option<Label> {
        let found = self.meanings.list.iter().position(|p| p.comparison() == Some(comparison));
        found.map(|proposition| self.propositions.literal(proposition, truth))
    }

    /// What any comparison says about the propositions, unless it speaks of none. So `x == 7`
    /// makes `x > 5` true.
    fn comparison(&self, comparison: &Comparison, truth: bool) -> Result<Option<Label>> {
        if let Some(label) = self.declared(comparison, truth) {
            return Ok(Some(label));
        }
        let fields = fields(&self.meanings.list);
        match fields.get(&*comparison.field).filter(|_| comparison.is_with_constant()) {
            Some(field) => {
                let limits = Limits::default();
                let mut budget = Budget::new("reading the comparison", &limits);
                field
                    .valuations(Some((comparison, truth)), self.propositions, &mut budget)
                    .map(Some)
            }
            None => {
                let quoted = self.propositions.position(&comparison.to_string());
                Ok(quoted.map(|proposition| self.propositions.literal(proposition, truth)))
            }
        }
    }
}
