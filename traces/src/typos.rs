//! Finding the events and texts of a specification that a log spells a little otherwise.
//!
//! A good run may well lack an event. So only one that never occurs while a near one does is
//! worth a warning.

use crate::{record::Record, text::shown};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use vigor_automata::Error;

/// How many other values of a field are remembered, and of what length. Any more are prose or ids.
const MAX_VALUES: usize = 1 << 8;
const MAX_VALUE_BYTES: usize = 1 << 7;

/// Watches the fields that are tested for equality with texts, until each text has occurred.
pub(crate) struct Typos(Vec<Watched>);

struct Watched {
    field: usize,
    /// The texts of the specification, then other values.
    values: IndexSet<Box<[u8]>, FxBuildHasher>,
    /// For each text of the specification.
    has_occurred: Vec<bool>,
    awaited: usize,
}

impl Typos {
    /// Takes each field with a text that it is compared with.
    pub fn new<'a>(equalities: impl Iterator<Item = (usize, &'a [u8])>) -> Self {
        let mut texts: IndexMap<usize, IndexSet<_, _>> = IndexMap::new();
        for (field, text) in equalities {
            texts.entry(field).or_default().insert(text.into());
        }
        let watched = texts.into_iter().map(|(field, values)| Watched {
            field,
            has_occurred: vec![false; values.len()],
            awaited: values.len(),
            values,
        });
        Self(watched.collect())
    }

    #[inline]
    pub fn watch(&mut self, record: &Record) {
        if !self.0.is_empty() {
            self.0.retain_mut(|watched| {
                record.get(watched.field).is_none_or(|value| watched.awaits_after(value))
            });
        }
    }

    /// The warnings at the end of the log. They are given once.
    pub fn finish(&mut self, fields: &[String]) -> Vec<Error> {
        let mut warnings = Vec::new();
        for Watched { field, values, has_occurred, .. } in self.0.drain(..) {
            let others = &values[has_occurred.len()..];
            for (text, _) in
                values.iter().zip(has_occurred).filter(|(_, has_occurred)| !has_occurred)
            {
                if let Some(near) = others.iter().find(|value| is_near(text, value)) {
                    let cause = format!("`{}` is never `{}`", shown(&fields[field]), shown(text));
                    warnings.push(
                        Error::input(cause).with_help(format!("did you mean `{}`?", shown(near))),
                    );
                }
            }
        }
        warnings
    }
}

impl Watched {
    /// Takes a value, and returns whether some text has still not occurred.
    fn awaits_after(&mut self, value: &[u8]) -> bool {
        let texts = self.has_occurred.len();
        match self.values.get_index_of(value) {
            Some(text) if text < texts && !self.has_occurred[text] => {
                self.has_occurred[text] = true;
                self.awaited -= 1;
            }
            None if self.values.len() < texts + MAX_VALUES && value.len() <= MAX_VALUE_BYTES => {
                self.values.insert(value.into());
            }
            _ => {}
        }
        self.awaited > 0
    }
}

/// Whether the two differ only in case, by more words after `text`, or by one slip of the hand.
/// `lock` and `unlock` differ by two, and `grant1` and `grant2` on purpose.
fn is_near(text: &[u8], value: &[u8]) -> bool {
    /// Among shorter words, many are one slip apart.
    const MIN_LENGTH: usize = 4;
    let [text, value] = [text, value].map(|bytes| String::from_utf8_lossy(bytes).to_lowercase());
    let is_start = value
        .strip_prefix(&text)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '(']));
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    is_start
        || text.len().max(value.len()) >= MIN_LENGTH
            && text.len().abs_diff(value.len()) < MIN_LENGTH
            && digits(&text) == digits(&value)
            && strsim::osa_distance(&text, &value) == 1
}
