//! A data frame as a log format. Its lines are empty, and only count the rows.

use crate::watch::Watch;
use jiff::{Timestamp, tz::Offset};
use omega_vigor::{Error, LogFormat, Record, Result};
use pyo3::{
    prelude::*,
    pybacked::PyBackedBytes,
    types::{PyList, PyString},
};
use std::{io::Write, ops::Range};

/// A frame as the package hands it over.
#[derive(FromPyObject)]
pub struct Frame {
    names: Vec<String>,
    pub rows: u64,
    /// Gives the kind, the numbers and the objects of the column with some name.
    column: Py<PyAny>,
    /// Gives the text of a cell that is no string, or `None` if it is missing.
    spell: Py<PyAny>,
}

/// Numbers have eight bytes each, in this machine's order.
enum Column {
    Integers(PyBackedBytes),
    /// NaN is missing.
    Floats(PyBackedBytes),
    /// Those that had 32 bits, and are written as briefly: 0.1, and not 0.10000000149.
    ShortFloats(PyBackedBytes),
    /// Microseconds or nanoseconds since 1970, by this factor. The least number is missing.
    Times {
        numbers: PyBackedBytes,
        factor: i128,
        is_utc: bool,
    },
    Texts(Texts),
    /// Positions among the texts. A negative one is missing.
    Codes(PyBackedBytes, Texts),
}

#[derive(Default)]
struct Texts {
    bytes: Vec<u8>,
    cells: Vec<Range<usize>>,
}

impl Texts {
    /// An empty text is missing, as it is in a CSV file.
    fn get(&self, index: usize) -> &[u8] {
        self.cells.get(index).map_or(&[], |cell| &self.bytes[cell.clone()])
    }
}

impl Frame {
    pub fn into_format(self, watch: &Watch) -> impl LogFormat + use<> {
        Rows {
            frame: self,
            watch: watch.clone(),
            columns: Ok(Vec::new()),
            row: 0,
            text: Vec::new(),
        }
    }

    fn fetch(&self, py: Python<'_>, name: &str) -> PyResult<Column> {
        let (kind, numbers, objects): (String, PyBackedBytes, Bound<'_, PyList>) =
            self.column.bind(py).call1((name,))?.extract()?;
        let mut texts = Texts { cells: Vec::with_capacity(objects.len()), ..Texts::default() };
        for (index, cell) in objects.iter().enumerate() {
            if index % 4096 == 0 {
                py.check_signals()?;
            }
            let text = match cell.is_exact_instance_of::<PyString>() {
                true => cell,
                false => self.spell.bind(py).call1((cell,))?,
            };
            let start = texts.bytes.len();
            if let Ok(text) = text.cast::<PyString>() {
                texts.bytes.extend_from_slice(text.to_str()?.trim().as_bytes());
            }
            texts.cells.push(start..texts.bytes.len());
        }
        Ok(match &*kind {
            "integers" => Column::Integers(numbers),
            "floats" => Column::Floats(numbers),
            "short floats" => Column::ShortFloats(numbers),
            "codes" => Column::Codes(numbers, texts),
            "texts" => Column::Texts(texts),
            time => {
                let factor = if time.starts_with("ns") { 1 } else { 1000 };
                Column::Times { numbers, factor, is_utc: time.ends_with("UTC") }
            }
        })
    }
}

struct Rows {
    frame: Frame,
    watch: Watch,
    /// The selected ones.
    columns: Result<Vec<Column>>,
    row: usize,
    text: Vec<u8>,
}

impl LogFormat for Rows {
    fn names(&self) -> &[String] {
        &self.frame.names
    }

    fn admits(&self, _: &str) -> bool {
        false
    }

    fn select(&mut self, fields: &[String]) {
        let columns =
            Python::attach(|py| fields.iter().map(|name| self.frame.fetch(py, name)).collect());
        self.columns = PyResult::map_err(columns, |error| self.watch.stop_for(error));
    }

    fn parse(&mut self, _: &[u8], record: &mut Record) -> Result<bool> {
        let (row, text) = (self.row, &mut self.text);
        let number = |numbers: &[u8]| numbers.as_chunks::<8>().0[row];
        let (mut integer, mut float) = (itoa::Buffer::new(), ryu::Buffer::new());
        for (field, column) in self.columns.as_ref().map_err(Error::clone)?.iter().enumerate() {
            let cell = match column {
                Column::Integers(all) => integer.format(i64::from_ne_bytes(number(all))).as_bytes(),
                Column::Floats(all) | Column::ShortFloats(all) => {
                    match f64::from_ne_bytes(number(all)) {
                        value if value.is_nan() => b"",
                        // pandas makes floats of whole numbers as soon as one is missing.
                        value if value as i64 as f64 == value => {
                            integer.format(value as i64).as_bytes()
                        }
                        value if matches!(column, Column::ShortFloats(_)) => {
                            float.format(value as f32).as_bytes()
                        }
                        value => float.format(value).as_bytes(),
                    }
                }
                Column::Texts(texts) => texts.get(row),
                Column::Codes(codes, texts) => {
                    texts.get(i64::from_ne_bytes(number(codes)) as usize)
                }
                &Column::Times { ref numbers, factor, is_utc } => {
                    text.clear();
                    write_time(text, i64::from_ne_bytes(number(numbers)), factor, is_utc)?;
                    &text[..]
                }
            };
            if !cell.is_empty() {
                record.set(field, cell);
            }
        }
        self.row += 1;
        Ok(true)
    }
}

fn write_time(text: &mut Vec<u8>, number: i64, factor: i128, is_utc: bool) -> Result<()> {
    if number != i64::MIN {
        let time = Timestamp::from_nanosecond(i128::from(number) * factor)
            .map_err(|_| Error::input("this row's time lies past the year 9999"))?;
        let _ = write!(text, "{}{}", Offset::UTC.to_datetime(time), if is_utc { "Z" } else { "" });
    }
    Ok(())
}
