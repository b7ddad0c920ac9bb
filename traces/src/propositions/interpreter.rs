//! From a record to its letter in each alphabet.

use super::{
    condition::{Condition, Fault},
    fields::{Fields, Flags},
    wanted::{Lookup, Wanted},
};
use crate::{
    cache::LetterCache,
    lines::Line,
    record::Record,
    text::{as_text, encoding_help, shown, trim},
};
use vigor_automata::{Alphabet, Error, Letter, Relation, Result, message, option};

pub(crate) struct Interpreter {
    /// The names of the fields that it reads, which are the first of a record.
    pub fields: Vec<String>,
    method: Method,
    letters: Vec<Letter>,
}

enum Method {
    /// The only field spells the letter.
    Spelled {
        alphabets: Vec<Alphabet>,
        is_whole_line: bool,
        cache: LetterCache,
    },
    Tested {
        tests: Vec<Test>,
        truths: Vec<bool>,
        lookups: Vec<Lookup>,
        utf8_fields: Vec<usize>,
    },
}

struct Test {
    /// The proposition, for messages.
    name: String,
    condition: Condition,
    affirms: bool,
}

impl Interpreter {
    /// One for records in which the field `name` spells the letter.
    pub(super) fn spelled(wanted: &Wanted, name: &str, is_whole_line: bool) -> Self {
        let (alphabets, count) = (wanted.alphabets.clone(), wanted.alphabets.len());
        let method = Method::Spelled { alphabets, is_whole_line, cache: LetterCache::new(count) };
        Self { fields: vec![name.to_owned()], method, letters: vec![Letter::default(); count] }
    }

    /// One that tests each proposition on the fields that it names.
    pub(super) fn tested(wanted: &Wanted, fields: &mut Fields, flags: Flags) -> Result<Self> {
        let mut tests = Vec::new();
        for proposition in &wanted.propositions {
            let (condition, affirms) = fields.condition(proposition, flags)?;
            tests.push(Test { name: proposition.to_string(), condition, affirms });
        }
        let mut utf8_fields =
            Vec::from_iter(tests.iter().filter_map(|test| test.condition.field_needing_utf8()));
        utf8_fields.sort_unstable();
        utf8_fields.dedup();
        let (truths, lookups) = (vec![false; tests.len()], wanted.lookups.clone());
        Ok(Self {
            fields: fields.selection.names.iter().cloned().collect(),
            method: Method::Tested { tests, truths, lookups, utf8_fields },
            letters: vec![Letter::default(); wanted.alphabets.len()],
        })
    }

    /// The letters of the last record.
    #[inline]
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Whether each of the wanted propositions held of the last record.
    pub fn truths(&self) -> &[bool] {
        if let Method::Tested { truths, .. } = &self.method { truths } else { &[] }
    }

    /// Each field that it tests for equality with a text or an event, with that text.
    pub fn equalities(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let tests = if let Method::Tested { tests, .. } = &self.method { &tests[..] } else { &[] };
        tests.iter().filter_map(|test| match &test.condition {
            Condition::Text(field, Relation::Equal, text) => Some((*field, &**text)),
            _ => None,
        })
    }

    /// Works out the [`letters`](Self::letters) of a record.
    #[inline]
    pub fn interpret(&mut self, record: &Record, missing_is_false: bool) -> Result<()> {
        let Self { fields, method, letters } = self;
        match method {
            Method::Tested { tests, truths, lookups, utf8_fields } => {
                for (test, truth) in tests.iter().zip(truths.iter_mut()) {
                    let holds = match test.condition.holds(record) {
                        Ok(holds) => holds,
                        Err(Fault::Missing(_))
                            if missing_is_false && !test.condition.is_by_order() =>
                        {
                            false
                        }
                        Err(fault) => return Err(explain(fault, test, fields, record)),
                    };
                    *truth = holds == test.affirms;
                }
                for &field in utf8_fields.iter() {
                    if std::str::from_utf8(record.get(field).unwrap_or_default()).is_err() {
                        let cause =
                            format!("`{}` is not valid UTF-8 in this row", shown(&fields[field]));
                        return Err(Error::input(cause).with_help(encoding_help()));
                    }
                }
                for (lookup, letter) in lookups.iter().zip(letters) {
                    *letter = lookup.letter(truths)?;
                }
            }
            Method::Spelled { alphabets, is_whole_line, cache } => {
                let spelling = match record.get(0).map(trim) {
                    Some(bytes @ [_, ..]) => bytes,
                    _ if missing_is_false
                        && alphabets.iter().all(|a| a.propositions().is_some()) =>
                    {
                        b"{}"
                    }
                    _ => {
                        return Err(
                            empty(&fields[0]).with_help("write a letter, or remove the row")
                        );
                    }
                };
                let line = Line { bytes: spelling, key: 0 };
                if let Some(known) = cache.get(line) {
                    letters.copy_from_slice(known);
                    return Ok(());
                }
                for (alphabet, letter) in alphabets.iter().zip(letters.iter_mut()) {
                    let parsed = as_text(spelling).and_then(|text| alphabet.parse_letter(text));
                    // A place in a cell would be taken for one in the line.
                    *letter =
                        if *is_whole_line { parsed } else { parsed.map_err(Error::unplaced) }?;
                }
                cache.insert(line, letters);
            }
        }
        Ok(())
    }

    /// Whether a record has truth values, numbers or letters where they are due. It is `None` if
    /// nothing tells, as when any text would do.
    pub fn fits(&mut self, record: &Record) -> Option<bool> {
        let Method::Tested { tests, .. } = &self.method else {
            return Some(self.interpret(record, false).is_ok());
        };
        let typed = tests
            .iter()
            .filter(|test| matches!(test.condition, Condition::Flag(_) | Condition::Numbers(..)));
        let verdicts = typed.filter_map(|test| match test.condition.holds(record) {
            Err(Fault::Missing(_)) => None,
            result => Some(matches!(result, Ok(_) | Err(Fault::Undefined))),
        });
        verdicts.max()
    }
}

pub(crate) fn empty(field: &str) -> Error {
    Error::input(format!("`{}` is empty or missing in this row", shown(field)))
}

#[cold]
fn explain(fault: Fault, test: &Test, fields: &[String], record: &Record) -> Error {
    let unfit = |field: usize, kind: &str| {
        let (name, cell) = (shown(&fields[field]), shown(record.get(field).unwrap_or_default()));
        Error::input(format!("`{name}` is `{cell}` in this row, which is no {kind}"))
    };
    let hold = message![
        option("missing").set_to("hold"),
        " repeats its last value in the run, if it had one"
    ];
    match fault {
        Fault::Missing(field) if test.condition.is_by_order() => empty(&fields[field])
            .with_help(message![format!("`{}` needs a value; ", shown(&test.name)), hold]),
        Fault::Missing(field) => empty(&fields[field]).with_help(message![
            "a gap is never taken for false without ",
            option("missing").set_to("false"),
            "; ",
            hold
        ]),
        Fault::NoTruthValue(field) => unfit(field, "truth value")
            .with_help("write 1 or 0, or true or false; or compare the field, as in `x > 0`"),
        Fault::NoNumber(field) => unfit(field, "number").with_help(format!(
            "`{}` needs one such as 1234.5, with no unit and no mark for thousands",
            shown(&test.name)
        )),
        Fault::Undefined => {
            Error::input(format!("`{}` has no value in this row", shown(&test.name))).with_help(
                "rewrite it so that it never takes 0/0, or the root of a negative number",
            )
        }
    }
}
