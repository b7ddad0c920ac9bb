//! JSON Lines: one object for each step.

use super::{
    columns::{Columns, Wanted},
    lines::{is_remark, trim},
};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::{fmt, ops::Range};
use vigor_automata::{Error, Letter, Result};

const SHAPE: &str = "write one object a line, as in {\"req\": true, \"grant\": false}; \
                     `jq -c '.[]'` turns an array into that";

/// Whether a line starts as an object with a key does, and not as a set of propositions.
pub(super) fn starts_object(line: &[u8]) -> bool {
    let Some(rest) = trim(line).strip_prefix(b"{") else { return false };
    let mut keys = serde_json::Deserializer::from_slice(rest).into_iter::<IgnoredAny>();
    trim(rest).starts_with(b"\"")
        && matches!(keys.next(), Some(Ok(_)))
        && trim(&rest[keys.byte_offset()..]).starts_with(b":")
}

pub(super) struct Objects {
    columns: Columns,
    /// The values of the keys that are read, with strings decoded.
    values: Vec<u8>,
    spans: Vec<Option<Range<usize>>>,
}

impl Objects {
    /// Takes the keys to read from the first object.
    pub fn new(first: &[u8], wanted: &Wanted) -> Result<Self> {
        let (keys, values) = entries(first)?;
        let columns = wanted.find(&keys, "key");
        let columns =
            columns.or_else(|error| wanted.find_by_content(&keys, &values).ok_or(error))?;
        Ok(Self { spans: vec![None; columns.read.len()], values: Vec::new(), columns })
    }

    pub fn letter(&mut self, line: &[u8]) -> Result<Option<Letter>> {
        let line = trim(line);
        if !line.starts_with(b"{") && (line.is_empty() || is_remark(line)) {
            return Ok(None);
        }
        if self.parse(line).is_err() {
            self.parse(&without_odd_numbers(line)).map_err(|error| malformed(line, &error))?;
        }
        if let Some(column) = self.spans.iter().position(Option::is_none) {
            let (name, keys) = (&self.columns.read[column].1, entries(line)?.0);
            let nearest = vigor_automata::did_you_mean(name, keys);
            return Err(Error::input(format!("this object has no key `{name}`"))
                .with_help(format!("a gap is never taken for false; {nearest}")));
        }
        let Self { columns, values, spans } = self;
        columns.letter(|column, _| &values[spans[column].clone().unwrap_or_default()]).map(Some)
    }

    fn parse(&mut self, line: &[u8]) -> serde_json::Result<()> {
        self.values.clear();
        self.spans.fill(None);
        let mut reader = serde_json::Deserializer::from_slice(line);
        reader.deserialize_map(self).and_then(|()| reader.end())
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become blank strings of equal length.
#[cold]
fn without_odd_numbers(line: &[u8]) -> Vec<u8> {
    let (mut line, mut quoted, mut at) = (line.to_vec(), false, 0);
    while at < line.len() {
        let mut words = [&b"NaN"[..], b"Infinity", b"-Infinity"].into_iter();
        if let Some(word) = words.find(|word| !quoted && line[at..].starts_with(word)) {
            line[at..at + word.len()].fill(b' ');
            line[at..at + 2].fill(b'"');
        }
        quoted ^= line[at] == b'"';
        at += 1 + usize::from(line[at] == b'\\');
    }
    line
}

/// The keys of an object, and those of its values that are strings.
fn entries(line: &[u8]) -> Result<(Vec<String>, Vec<String>)> {
    let line = trim(line);
    let text = without_odd_numbers(line);
    let object: serde_json::Map<_, _> = serde_json::from_str(&String::from_utf8_lossy(&text))
        .map_err(|error| malformed(line, &error))?;
    Ok(object
        .into_iter()
        .map(|(key, value)| (key, value.as_str().unwrap_or("").to_owned()))
        .unzip())
}

#[cold]
fn malformed(line: &[u8], error: &serde_json::Error) -> Error {
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
    Error::input(format!("this line is not one JSON object: {cause:.100}"))
        .at(&String::from_utf8_lossy(line), error.column().saturating_sub(1))
        .with_help(SHAPE)
}

impl<'de> Visitor<'de> for &mut Objects {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key_seed(Key(&self.columns.read))? {
            let Some(column) = key else {
                map.next_value::<IgnoredAny>()?;
                continue;
            };
            let (text, start) = (map.next_value::<&RawValue>()?.get(), self.values.len());
            match text.as_bytes() {
                [b'"', plain @ .., b'"'] if !plain.contains(&b'\\') => self.values.extend(plain),
                [b'"', ..] => {
                    let decoded =
                        serde_json::from_str::<String>(text).map_err(de::Error::custom)?;
                    self.values.extend(decoded.bytes());
                }
                b"null" => {}
                other => self.values.extend(other),
            }
            if self.spans[column].replace(start..self.values.len()).is_some() {
                let key = &self.columns.read[column].1;
                return Err(de::Error::custom(format!("it has the key `{key}` twice")));
            }
        }
        Ok(())
    }
}

/// Finds a key among the columns that are read, with no copy.
struct Key<'a>(&'a [(usize, String)]);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Option<usize>;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Self::Value, D::Error> {
        reader.deserialize_bytes(self)
    }
}

impl Visitor<'_> for Key<'_> {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_bytes<E>(self, key: &[u8]) -> Result<Self::Value, E> {
        Ok(self.0.iter().position(|(_, heading)| heading.as_bytes() == key))
    }
}
