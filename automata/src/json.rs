//! The `vigor-dpa` JSON format.

use crate::{
    Alphabet, Dpa, Error, Letter, Propositions, Rank, RankedDpa, Result, State,
    alphabet::{Meanings, read_labels, share_out},
    graph::Table,
    unfinished::warn_of_unfinished,
};
use serde::Deserialize;
use serde_json::{from_str, json, value::RawValue};
use std::{
    collections::HashMap,
    fmt::{Display, Write},
};

const FORMAT: &str = "vigor-dpa";
const VERSION: u64 = 1;
const SHAPE: &str = r#"an automaton looks like {"format": "vigor-dpa", "version": 1, "letters": ["a", "b"], "initial": 0, "states": [{"rank": 0, "next": [0, 0]}]}"#;

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Document {
    unfinished: Option<serde_json::Value>,
    propositions: Option<Vec<String>>,
    comparisons: Option<serde_json::Value>,
    letters: Vec<String>,
    initial: usize,
    states: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Entry {
    rank: Rank,
    next: Vec<usize>,
}

/// Turns an error of `serde_json` about `text` into one that points at its place.
pub fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = ["usize", "u64"].iter().fold(cause.to_owned(), |cause, name| {
        cause.replace(&format!("expected {name}"), "expected a whole number from 0 up")
    });
    let offset = line_start + error.column().saturating_sub(1);
    let (before, after) = text.split_at_checked(offset).unwrap_or_default();
    let after_comma = before.trim_end().ends_with(',') && after.starts_with(['}', ']']);
    Error::input(if after_comma { "JSON allows no trailing comma" } else { &cause })
        .at(text, offset)
}

/// The offset of the value that a path of keys and indices leads to, or of the last one on the way.
fn locate(text: &str, path: &[&dyn Display]) -> usize {
    let mut value = text.trim_start();
    for step in path.iter().map(ToString::to_string) {
        let found = match step.parse::<usize>() {
            Ok(index) => {
                from_str::<Vec<&RawValue>>(value).ok().and_then(|list| list.get(index).copied())
            }
            Err(_) => from_str::<HashMap<String, &RawValue>>(value)
                .ok()
                .and_then(|mut map| map.remove(&step)),
        };
        value = found.map_or(value, RawValue::get);
    }
    value.as_ptr().addr() - text.as_ptr().addr()
}

/// The alphabet, and the letter of each name.
fn read_alphabet(text: &str, document: &Document) -> Result<(Alphabet, Vec<Letter>)> {
    let Document { propositions, comparisons, letters, .. } = document;
    let at_letters = |error: Error| error.at(text, locate(text, &[&"letters"]));
    let Some(names) = propositions else {
        return Ok((
            Alphabet::named(letters).map_err(at_letters)?,
            Letter::range(letters.len()).collect(),
        ));
    };
    let propositions =
        Propositions::new(names).map_err(|e| e.at(text, locate(text, &[&"propositions"])))?;
    // The first release ignored this key, so what is no list of numbers is still ignored.
    let numbers = comparisons.as_ref().and_then(|value| Vec::deserialize(value).ok());
    let meanings = |propositions: &_| {
        Meanings::with_comparisons(propositions, numbers.as_deref().unwrap_or_default())
            .map_err(|error| error.at(text, locate(text, &[&"comparisons"])))
    };
    let placed =
        |index: usize, error: Error| error.unplaced().at(text, locate(text, &[&"letters", &index]));
    let (propositions, meanings, labels) = read_labels(&propositions, meanings, letters, placed)?;
    share_out(&propositions, meanings, letters, &labels).map_err(at_letters)
}

/// Reads an automaton.
pub fn read(text: &str) -> Result<Dpa> {
    let malformed = |error| syntax_error(text, &error).with_help(SHAPE);
    let wrong = |path: &[&dyn Display], cause: String, help: &str| {
        Error::input(cause).with_help(help).at(text, locate(text, path))
    };
    let Header { format, version } = from_str(text).map_err(malformed)?;
    if format != FORMAT {
        return Err(wrong(&[&"format"], format!("the format is not `{FORMAT}`"), SHAPE));
    }
    if version != VERSION {
        let cause = format!("this program reads version {VERSION}, not {version}");
        let help = "use the release of vigor that wrote the file, or a later one";
        return Err(wrong(&[&"version"], cause, help));
    }
    let document: Document = from_str(text).map_err(malformed)?;
    if document.unfinished == Some(true.into()) {
        warn_of_unfinished();
    }
    let (alphabet, order) = read_alphabet(text, &document)?;
    let (states, width) = (document.states, alphabet.len());
    let listed = |state: usize, path: &[&dyn Display]| {
        if state < states.len() {
            return Ok(State::new(state));
        }
        let help = format!("`states` lists {}, and they are numbered from 0", states.len());
        Err(wrong(path, format!("there is no state {state}"), &help))
    };
    let mut targets = Vec::new();
    for (state, Entry { next, .. }) in states.iter().enumerate() {
        if next.len() != width {
            let cause = format!("state {state} has {} successors for {width} letters", next.len());
            let help = "give one in `next` for each letter, in the order of `letters`";
            return Err(wrong(&[&"states", &state, &"next"], cause, help));
        }
        targets.resize((state + 1) * width, Dpa::START);
        for (index, (&target, letter)) in next.iter().zip(&order).enumerate() {
            targets[state * width + letter.index()] =
                listed(target, &[&"states", &state, &"next", &index])?;
        }
    }
    let start = listed(document.initial, &[&"initial"])?;
    let (table, ranks) = (Table::new(width, targets), states.iter().map(|state| state.rank));
    Ok(RankedDpa::new(alphabet, table, ranks.collect()).to_dpa_from(start))
}

/// Writes an automaton, one state a line. `more_keys` may append `, "key": value` to a state.
/// No string in the result holds a raw line break, so removing the breaks gives one line of JSON.
pub fn write(automaton: &RankedDpa, more_keys: impl Fn(State, &mut String)) -> Result<String> {
    write_document(automaton, "", more_keys)
}

/// Writes the last hypothesis of a run that ended early, marked as such.
pub fn write_unfinished(hypothesis: &RankedDpa) -> Result<String> {
    write_document(hypothesis, " \"unfinished\": true,\n", |_, _| ())
}

fn write_document(
    automaton: &RankedDpa,
    first_keys: &str,
    more_keys: impl Fn(State, &mut String),
) -> Result<String> {
    let alphabet = automaton.alphabet();
    let letters = alphabet.stored_names()?;
    let mut out = format!("{{\"format\": \"{FORMAT}\", \"version\": {VERSION},\n{first_keys}");
    if let Some(propositions) = alphabet.proposition_names() {
        let _ = writeln!(out, " \"propositions\": {},", json!(propositions));
    }
    let comparisons = alphabet.comparison_numbers();
    if !comparisons.is_empty() {
        let _ = writeln!(out, " \"comparisons\": {},", json!(comparisons));
    }
    let _ = write!(out, " \"letters\": {},\n \"initial\": 0,\n \"states\": [", json!(letters));
    for state in automaton.table().states() {
        let comma = if state == Dpa::START { "" } else { "," };
        let _ = write!(out, "{comma}\n  {{\"rank\": {}, \"next\": [", json!(automaton.rank(state)));
        for (index, target) in automaton.table().row(state).iter().enumerate() {
            let _ = write!(out, "{}{target}", if index == 0 { "" } else { ", " });
        }
        out.push(']');
        more_keys(state, &mut out);
        out.push('}');
    }
    Ok(out + "\n ]}\n")
}
