//! JSON Lines: one object for each step. The keys of nested objects are joined by `.`.

use crate::{
    record::{LogFormat, Record},
    text::{after_comment_mark, shown, trim},
};
use rustc_hash::FxHashMap;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::{Map, Value, value::RawValue};
use std::fmt;
use vigor_automata::{Error, Result};

/// Objects below a longer path are not entered, since each of their keys would repeat it.
const MAX_PATH: usize = 256;

/// Whether a line starts as an object with a key does, and not as a set of propositions.
pub(super) fn starts_object(line: &[u8]) -> bool {
    let Some(rest) = trim(line).strip_prefix(b"{") else { return false };
    let mut keys = serde_json::Deserializer::from_slice(rest).into_iter::<IgnoredAny>();
    trim(rest).starts_with(b"\"")
        && matches!(keys.next(), Some(Ok(_)))
        && trim(&rest[keys.byte_offset()..]).starts_with(b":")
}

/// Each key of an object at any depth, with its value as text unless that is `null`.
pub(crate) fn entries(line: &[u8]) -> Result<Vec<(String, Option<String>)>> {
    fn list(
        object: &Map<String, Value>,
        prefix: &str,
        entries: &mut Vec<(String, Option<String>)>,
    ) {
        for (key, value) in object {
            let path = format!("{prefix}{key}");
            let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            entries.push((path.clone(), (!value.is_null()).then_some(text)));
            if let Some(inner) = value.as_object().filter(|_| path.len() < MAX_PATH) {
                list(inner, &(path + "."), entries);
            }
        }
    }
    let (line, mut entries) = (trim(line), Vec::new());
    let object = serde_json::from_str(&String::from_utf8_lossy(&without_odd_numbers(line)));
    list(&object.map_err(|error| malformed(line, &error))?, "", &mut entries);
    Ok(entries)
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become `null` and `1e308`.
#[cold]
fn without_odd_numbers(line: &[u8]) -> Vec<u8> {
    let (mut plain, mut rest, mut is_quoted) = (Vec::new(), line, false);
    while let Some(&byte) = rest.first() {
        let (taken, written) = match rest {
            [b'\\', _, ..] => (2, &rest[..2]),
            _ if !is_quoted && rest.starts_with(b"NaN") => (3, &b"null"[..]),
            _ if !is_quoted && rest.starts_with(b"Infinity") => (8, &b"1e308"[..]),
            _ => (1, &rest[..1]),
        };
        is_quoted ^= byte == b'"';
        plain.extend(written);
        rest = &rest[taken..];
    }
    plain
}

#[cold]
fn malformed(line: &[u8], error: &serde_json::Error) -> Error {
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
    Error::input(format!("this line is not one JSON object: {cause:.100}"))
        .at(&String::from_utf8_lossy(line), error.column().saturating_sub(1))
        .with_help(
            "write one object a line, as in {\"req\": true, \"grant\": false}; \
             `jq -c '.[]'` turns an array into that",
        )
}

pub(super) struct JsonLines {
    /// The keys of the first object.
    names: Vec<String>,
    /// What to do at each path that is selected or leads to one.
    paths: FxHashMap<Box<[u8]>, Use>,
    /// The keys of the objects around the current one, each followed by `.`.
    prefix: Vec<u8>,
}

#[derive(Clone, Copy, Default)]
struct Use {
    field: Option<usize>,
    has_fields_within: bool,
}

impl JsonLines {
    pub fn new(names: Vec<String>) -> Self {
        Self { names, paths: FxHashMap::default(), prefix: Vec::new() }
    }
}

impl LogFormat for JsonLines {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn admits(&self, _name: &str) -> bool {
        true
    }

    fn select(&mut self, fields: &[String]) {
        for (field, name) in fields.iter().enumerate() {
            self.paths.entry(name.as_bytes().into()).or_default().field = Some(field);
            for (dot, _) in name.match_indices('.').take_while(|&(dot, _)| dot < MAX_PATH) {
                self.paths.entry(name.as_bytes()[..dot].into()).or_default().has_fields_within =
                    true;
            }
        }
    }

    fn parse(&mut self, line: &[u8], record: &mut Record) -> Result<bool> {
        let line = trim(line);
        if !line.starts_with(b"{") && (line.is_empty() || after_comment_mark(line).is_some()) {
            return Ok(false);
        }
        let mut read = |text: &[u8]| {
            self.prefix.clear();
            record.clear();
            Object { format: self, record }.read(text)
        };
        read(line)
            .or_else(|_| read(&without_odd_numbers(line)))
            .map_err(|error| malformed(line, &error))?;
        Ok(true)
    }
}

/// Copies the selected values of an object into a record, and passes over the others.
struct Object<'a> {
    format: &'a mut JsonLines,
    record: &'a mut Record,
}

impl Object<'_> {
    fn read(&mut self, text: &[u8]) -> serde_json::Result<()> {
        // One check of the line is faster than one of each value. Bytes that are no text do no
        // harm in a value that is passed over.
        match std::str::from_utf8(text) {
            Ok(text) => self.read_from(serde_json::Deserializer::from_str(text)),
            Err(_) => self.read_from(serde_json::Deserializer::from_slice(text)),
        }
    }

    fn read_from<'de>(
        &mut self,
        mut reader: serde_json::Deserializer<impl serde_json::de::Read<'de>>,
    ) -> serde_json::Result<()> {
        reader.deserialize_map(self).and_then(|()| reader.end())
    }

    fn set(&mut self, field: usize, value: &str) -> serde_json::Result<()> {
        if self.record.get(field).is_some() {
            let path = self.format.paths.iter().find(|(_, used)| used.field == Some(field));
            let key = shown(path.map_or(&[][..], |(path, _)| path));
            return Err(de::Error::custom(format!("it has the key `{key}` twice")));
        }
        match value.as_bytes() {
            [b'"', plain @ .., b'"'] if !plain.contains(&b'\\') => self.record.set(field, plain),
            [b'"', ..] => self.record.set(field, serde_json::from_str::<String>(value)?.as_bytes()),
            b"null" => {}
            other => self.record.set(field, other),
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for &mut Object<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let depth = self.format.prefix.len();
        while let Some(used) = map.next_key_seed(Key(self.format))? {
            if let Some(Use { field, has_fields_within }) = used {
                let value = map.next_value::<&RawValue>()?.get();
                if let Some(field) = field {
                    self.set(field, value).map_err(de::Error::custom)?;
                }
                if has_fields_within && value.starts_with('{') {
                    self.format.prefix.push(b'.');
                    self.read(value.as_bytes()).map_err(de::Error::custom)?;
                }
            } else {
                map.next_value::<IgnoredAny>()?;
            }
            self.format.prefix.truncate(depth);
        }
        Ok(())
    }
}

/// Looks a key up. If its value is to be entered, the key stays at the end of the prefix.
struct Key<'a>(&'a mut JsonLines);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Option<Use>;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Self::Value, D::Error> {
        reader.deserialize_bytes(self)
    }
}

impl Visitor<'_> for Key<'_> {
    type Value = Option<Use>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a key")
    }

    #[inline]
    fn visit_bytes<E>(self, key: &[u8]) -> Result<Self::Value, E> {
        let JsonLines { paths, prefix, .. } = self.0;
        if prefix.is_empty() {
            let used = paths.get(key).copied();
            if used.is_none_or(|used| !used.has_fields_within) {
                return Ok(used);
            }
        }
        prefix.extend(key);
        Ok(paths.get(&prefix[..]).copied())
    }
}
