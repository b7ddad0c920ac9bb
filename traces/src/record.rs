//! Records, and the trait of the log formats that produce them.

use std::ops::Range;
use vigor_automata::Result;

/// A log format: a way to turn lines into records. The [`LogReader`](crate::LogReader) does the
/// rest, from gzip and encodings to comparisons, runs and times.
///
/// ```
/// use vigor_automata::{Dpa, Result, SpecOptions};
/// use vigor_traces::{LogFormat, LogReader, Record, TraceOptions};
///
/// /// Lines such as `status=200 latency=12`.
/// #[derive(Default)]
/// struct Pairs(Vec<String>);
///
/// impl LogFormat for Pairs {
///     fn select(&mut self, fields: &[String]) {
///         self.0 = fields.to_vec();
///     }
///
///     fn parse(&mut self, line: &[u8], record: &mut Record) -> Result<bool> {
///         let line = String::from_utf8_lossy(line);
///         for (key, value) in line.split(' ').filter_map(|pair| pair.split_once('=')) {
///             if let Some(field) = self.0.iter().position(|name| name == key) {
///                 record.set(field, value.as_bytes());
///             }
///         }
///         Ok(!line.is_empty())
///     }
/// }
///
/// let alphabet = Dpa::from_ltl("G(status < 500)", &SpecOptions::default())?.alphabet().clone();
/// let (good, bad) = (alphabet.parse_letter("status < 500")?, alphabet.parse_letter("status == 503")?);
/// let log = "status=200 latency=12\nlatency=9 status=503\n".as_bytes();
/// let options = TraceOptions::default();
/// let mut reader = LogReader::with_format(log, Pairs::default(), &[alphabet], &options)?;
/// let mut word = Vec::new();
/// while reader.read(|step| word.push(step.letters[0]))? {}
/// assert_eq!(word, [good, bad]);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub trait LogFormat: Send + Sync {
    /// The names of the fields that are known before any record is parsed, as from a header.
    fn names(&self) -> &[String] {
        &[]
    }

    /// Whether a record may have a field of this name, although [`names`](Self::names) lacks it.
    fn admits(&self, _name: &str) -> bool {
        self.names().is_empty()
    }

    /// Learns which fields are needed. It is called once, before any line is parsed. A field's
    /// number in a [`Record`] is its position in this list.
    fn select(&mut self, fields: &[String]);

    /// Takes the next line, without its end. If that completes a record, it sets the selected
    /// fields in `record`, which starts with none, and returns `true`. An error needs no place.
    fn parse(&mut self, line: &[u8], record: &mut Record) -> Result<bool>;

    /// How many lines it has taken of a record that is not yet complete.
    fn open_lines(&self) -> usize {
        0
    }
}

/// The fields of one step, as text. They are known by number: see [`LogFormat::select`].
///
/// A value is bytes, so that a field that is never compared need not be valid text.
#[derive(Clone, Debug)]
pub struct Record {
    text: Vec<u8>,
    values: Vec<Option<Range<usize>>>,
}

/// Stands for the length of a missing value. No line is that long.
const NO_VALUE: u32 = u32::MAX;

impl Record {
    /// A record in which all of this many fields are missing.
    pub fn new(fields: usize) -> Self {
        Self { text: Vec::new(), values: vec![None; fields] }
    }

    /// The value of a field, unless it is missing.
    ///
    /// # Panics
    /// If there is no field with this number.
    #[inline]
    pub fn get(&self, field: usize) -> Option<&[u8]> {
        self.values[field].clone().map(|range| &self.text[range])
    }

    /// Gives a field its value.
    ///
    /// # Panics
    /// If there is no field with this number.
    #[inline]
    pub fn set(&mut self, field: usize, value: &[u8]) {
        let start = self.text.len();
        self.text.extend_from_slice(value);
        self.values[field] = Some(start..self.text.len());
    }

    /// Sets the fields, in order, to these parts of `text`. One copy is faster than one a field.
    #[inline]
    pub(crate) fn set_all(&mut self, text: &[u8], part: impl Fn(usize) -> Option<Range<usize>>) {
        self.text.clear();
        self.text.extend_from_slice(text);
        self.values.iter_mut().enumerate().for_each(|(field, value)| *value = part(field));
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.values.fill(None);
    }

    /// Appends its first `fields` values to `packed`, each after its length.
    pub(crate) fn pack(&self, fields: usize, packed: &mut Vec<u8>) {
        for value in (0..fields).map(|field| self.get(field)) {
            packed.extend(value.map_or(NO_VALUE, |value| value.len() as u32).to_le_bytes());
            packed.extend_from_slice(value.unwrap_or_default());
        }
    }

    /// Fills those of its first `fields` values that are missing from what [`pack`](Self::pack)
    /// wrote, if it wrote anything.
    pub(crate) fn fill_from(&mut self, fields: usize, mut packed: &[u8]) {
        for field in 0..fields {
            let Some((&length, rest)) = packed.split_first_chunk() else { return };
            packed = rest;
            let length = u32::from_le_bytes(length);
            if length != NO_VALUE {
                let (value, rest) = rest.split_at(length as usize);
                packed = rest;
                if self.values[field].is_none() {
                    self.set(field, value);
                }
            }
        }
    }
}
