//! What an alphabet knows about its propositions beyond their names.

use crate::{
    Comparison, Error, Label, Limits, Proposition, Propositions, Result,
    budget::Budget,
    proposition::{at_most_one, fields},
};
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Meanings {
    /// One for each proposition.
    pub list: Vec<Proposition>,
    /// The valuations that some step can have.
    pub possible: Label,
    pub reading: Reading,
}

/// The choices that bear on how letters are read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    /// At most one flag holds at a step.
    pub events: bool,
    pub open_as_false: bool,
    /// What the other requirements of the file speak of. A letter may mention it, to no effect.
    pub others: Option<Arc<Vocabulary>>,
}

impl Reading {
    pub fn is_default(&self) -> bool {
        !self.events && !self.open_as_false && self.others.is_none()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    pub names: FxHashSet<String>,
    pub fields: FxHashSet<String>,
}

impl Vocabulary {
    pub fn of<'a>(propositions: impl Iterator<Item = &'a Proposition>) -> Self {
        let mut this = Self::default();
        for proposition in propositions {
            this.names.extend(proposition.name().map(String::from));
            this.fields.extend(proposition.comparison().map(|comparison| comparison.field.clone()));
        }
        this
    }
}

impl Meanings {
    /// Those of propositions that are all independent.
    pub fn plain(propositions: &Propositions) -> Self {
        let list = propositions.names().map(Proposition::named).collect();
        Self { list, possible: propositions.constant(true), reading: Reading::default() }
    }

    pub fn new(
        propositions: &Propositions,
        list: Vec<Proposition>,
        reading: Reading,
    ) -> Result<Self> {
        let limits = Limits::default();
        let mut budget = Budget::new("finding the possible values of the fields", &limits);
        let mut constraints = vec![propositions.constant(true)];
        for field in fields(&list).values() {
            constraints.push(field.possible(propositions, &mut budget)?);
        }
        if reading.events {
            let flags = (0..list.len()).filter(|&p| matches!(list[p], Proposition::Flag(_)));
            constraints.push(at_most_one(propositions, flags)?);
        }
        Ok(Self { possible: budget.combine(constraints, Label::and)?, list, reading })
    }

    /// Those in which the propositions with these numbers are the comparisons that they spell.
    pub fn with_comparisons(propositions: &Propositions, numbers: &[usize]) -> Result<Self> {
        let names: Vec<&str> = propositions.names().collect();
        let mut list = Self::plain(propositions).list;
        for &number in numbers {
            let comparison = names.get(number).and_then(|name| Comparison::of_name(name));
            let comparison = comparison.map(Proposition::Comparison).filter(|c| !list.contains(c));
            list[number] = comparison.ok_or_else(|| {
                Error::input(format!("proposition {number} is no comparison, or repeats one"))
                    .with_help("list only propositions such as `x > 3`, once, counted from 0")
            })?;
        }
        Self::new(propositions, list, Reading::default())
    }

    /// The numbers of the propositions that are comparisons.
    pub fn comparisons(&self) -> impl Iterator<Item = usize> {
        (0..self.list.len()).filter(|&number| self.list[number].comparison().is_some())
    }

    /// Whether they say no more than the names do.
    pub fn is_plain(&self) -> bool {
        self.reading.is_default() && self.comparisons().next().is_none()
    }

    /// A proposition or its negation, as it is written in a word.
    pub fn spell(&self, proposition: usize, value: bool) -> String {
        match &self.list[proposition] {
            Proposition::Comparison(comparison) => comparison.spell(value),
            name => format!("{}{name}", if value { "" } else { "!" }),
        }
    }
}
