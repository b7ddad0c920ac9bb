//! The `vigor-dpa` JSON format.

use crate::{
    Alphabet, Dpa, Error, Letter, Rank, RankedDpa, Result, State, graph::Table, label::Syntax,
};
use serde::Deserialize;
use serde_json::json;
use std::fmt::Write;

const FORMAT: &str = "vigor-dpa";
const VERSION: u64 = 1;
const SHAPE: &str = r#"an automaton looks like {"format": "vigor-dpa", "version": 1, "letters": ["a", "b"], "initial": 0, "states": [{"rank": 0, "next": [0, 0]}]}"#;

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Document {
    propositions: Option<Vec<String>>,
    letters: Vec<String>,
    initial: usize,
    states: Vec<Entry>,
}

#[derive(Deserialize)]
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
    Error::input(cause).at(text, line_start + error.column().saturating_sub(1))
}

/// Reads an automaton.
pub fn read(text: &str) -> Result<Dpa> {
    let malformed = |error| syntax_error(text, &error).help(SHAPE);
    let Header { format, version } = serde_json::from_str(text).map_err(malformed)?;
    if format != FORMAT {
        return Err(Error::input(format!("the format is `{format}`, not `{FORMAT}`")).help(SHAPE));
    }
    if version != VERSION {
        return Err(Error::input(format!("this program reads version {VERSION}, not {version}"))
            .help("use the release of vigor that wrote the file, or a later one"));
    }
    let Document { propositions, letters, initial, states } =
        serde_json::from_str(text).map_err(malformed)?;
    let (alphabet, order) = match propositions {
        Some(propositions) => Alphabet::from_label_names(&propositions, &letters)?,
        None => (Alphabet::named(&letters)?, Letter::range(letters.len()).collect()),
    };
    let listed = |state: usize, place: &dyn Fn() -> String| match state < states.len() {
        true => Ok(State::new(state)),
        false => Err(Error::input(format!("{} is state {state}, which is not listed", place()))
            .help(format!("the {} states are numbered from 0", states.len()))),
    };
    let mut targets = Vec::new();
    for (state, Entry { next, .. }) in states.iter().enumerate() {
        if next.len() != letters.len() {
            return Err(Error::input(format!("states[{state}].next has {} entries", next.len()))
                .help(format!("give one for each of the {} letters", letters.len())));
        }
        targets.resize((state + 1) * letters.len(), Dpa::START);
        for (index, (&target, letter)) in next.iter().zip(&order).enumerate() {
            targets[state * letters.len() + letter.index()] =
                listed(target, &|| format!("states[{state}].next[{index}]"))?;
        }
    }
    let start = listed(initial, &|| "`initial`".to_owned())?;
    let (table, ranks) = (Table::new(letters.len(), targets), states.iter().map(|s| s.rank));
    Ok(RankedDpa::new(alphabet, table, ranks.collect()).to_dpa_from(start))
}

/// Writes an automaton, one state a line. `more_keys` may append `, "key": value` to a state.
/// No string in the result holds a raw line break, so removing the breaks gives one line of JSON.
pub fn write(automaton: &RankedDpa, more_keys: impl Fn(State, &mut String)) -> Result<String> {
    let alphabet = automaton.alphabet();
    let name = |letter| {
        let label = alphabet.spell_set(&[letter], Syntax::Names);
        label.unwrap_or_else(|| Ok(alphabet.name(letter).to_owned()))
    };
    let letters: Vec<String> = alphabet.letters().map(name).collect::<Result<_>>()?;
    let mut out = format!("{{\"format\": \"{FORMAT}\", \"version\": {VERSION},\n");
    if let Some(propositions) = alphabet.proposition_names() {
        let _ = writeln!(out, " \"propositions\": {},", json!(propositions));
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
