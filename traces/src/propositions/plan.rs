//! Deciding which fields of a log to read, and what for.

use super::{
    fields::{Fields, Flags, Schema, Selection},
    interpreter::Interpreter,
    wanted::Wanted,
};
use crate::{options::TraceOptions, record::Record};
use vigor_automata::{Result, message, option};

/// Names that say that a column holds whole letters.
const LETTER_NAMES: [&str; 5] = ["letter", "event", "action", "symbol", "label"];

pub(crate) struct Plan {
    pub interpreter: Interpreter,
    pub selection: Selection,
    /// The numbers of the fields that the options name.
    pub by: Option<usize>,
    pub time: Option<usize>,
    /// Whether the column of letters was told by its first cell, so that no name bears it out.
    pub rests_on_sample: bool,
}

impl Plan {
    /// The plan for a log with these fields, or the reason why it cannot serve.
    pub fn new(wanted: &Wanted, schema: &Schema, options: &TraceOptions) -> Result<Self> {
        let mut fields = Fields::new(schema, &wanted.names, options.missing.is_some());
        let events = options.events.as_ref().map(|name| fields.require(name)).transpose()?;
        let guess = || letter_column(wanted, schema, &fields).filter(|_| events.is_none());
        let column = options.column.as_deref().or_else(guess);
        let is_announced = |name: &str| LETTER_NAMES.contains(&&*name.to_lowercase());
        let rests_on_sample =
            options.column.is_none() && column.is_some_and(|name| !is_announced(name));
        let interpreter = if let Some(name) = column {
            fields.require(name)?;
            Interpreter::spelled(wanted, name, false)
        } else {
            let lead = format!("; if one {} holds the ", schema.noun);
            let advice = match wanted.has_named_letters() {
                true => message![lead, "letters, name it with ", option("column")],
                false => message![
                    lead,
                    "events, name it with ",
                    option("events"),
                    ", or list them with ",
                    option("letters")
                ],
            };
            let flags = events.map_or(Flags::Fields(&advice), Flags::Events);
            Interpreter::tested(wanted, &mut fields, flags)?
        };
        let by = options.by.as_ref().map(|name| fields.require(name)).transpose()?;
        let time = options.time.as_ref().map(|name| fields.require(name)).transpose()?;
        Ok(Self { interpreter, selection: fields.selection, by, time, rests_on_sample })
    }

    /// The plan for one letter a line, which is then the only field.
    pub fn of_lines(wanted: &Wanted) -> Self {
        let names = ["letter".to_owned()].into();
        let selection = Selection { names, ..Selection::default() };
        Self::with(Interpreter::spelled(wanted, "letter", true), selection)
    }

    /// The plan for a record in which `flag` gives the truth of each bare name that is no field.
    pub fn with_flags(
        wanted: &Wanted,
        schema: &Schema,
        flag: &dyn Fn(&str) -> Option<bool>,
        may_be_missing: bool,
    ) -> Result<Self> {
        let mut fields = Fields::new(schema, &wanted.names, may_be_missing);
        let interpreter = Interpreter::tested(wanted, &mut fields, Flags::Given(flag))?;
        Ok(Self::with(interpreter, fields.selection))
    }

    fn with(interpreter: Interpreter, selection: Selection) -> Self {
        Self { interpreter, selection, by: None, time: None, rests_on_sample: false }
    }

    /// The record with those of these named values that it reads.
    pub fn record<'a>(&self, values: impl Iterator<Item = (&'a String, &'a String)>) -> Record {
        let mut record = Record::new(self.selection.names.len());
        for (name, value) in values {
            if let Some(field) = self.selection.names.get_index_of(name) {
                record.set(field, value.as_bytes());
            }
        }
        record
    }
}

/// The one column that holds whole letters, unless the propositions have columns of their own.
fn letter_column<'a>(wanted: &Wanted, schema: &Schema<'a>, fields: &Fields<'a>) -> Option<&'a str> {
    let own_columns = wanted.names.iter().filter(|name| !fields.matches(name).is_empty()).count();
    let is_named = wanted.has_named_letters();
    // Beside some propositions' columns, `event` is no stand-in for a missing one.
    if own_columns == wanted.names.len() || own_columns > 0 && !is_named {
        return None;
    }
    let cells = || schema.names.iter().zip(schema.sample);
    let announced = LETTER_NAMES.iter().filter(|name| !wanted.names.contains(**name));
    if let Some(name) = only(announced.flat_map(|name| fields.matches(name))) {
        let first = cells().find(|(heading, _)| *heading == name);
        return (is_named || first.is_none_or(|(_, cell)| wanted.is_letter(cell))).then_some(name);
    }
    let has_sample = schema.sample.len() == schema.names.len();
    let spelling = cells().filter(|(_, cell)| wanted.names.contains(*cell));
    only(spelling.map(|(name, _)| name.as_str()))
        .filter(|_| is_named && has_sample && own_columns == 0)
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
