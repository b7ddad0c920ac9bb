//! Some cells of a column, as the text that a CSV file would hold.

use super::Frame;
use jiff::{Timestamp, fmt::temporal::DateTimePrinter, tz::Offset};
use pyo3::{
    prelude::*,
    pybacked::PyBackedBytes,
    types::{PyList, PyString},
};
use std::ops::Range;

/// Stands for a missing integer or time, as it does in pandas.
const MISSING: i64 = i64::MIN;

pub struct Cells {
    text: Vec<u8>,
    /// Where each starts, and where the last one ends.
    bounds: Vec<usize>,
}

impl Cells {
    /// A missing cell is empty.
    #[inline]
    pub fn get(&self, row: usize) -> &[u8] {
        &self.text[self.bounds[row]..self.bounds[row + 1]]
    }

    /// The package gives the column's kind, and either objects or numbers of eight bytes each.
    pub fn fetch(frame: &Frame, name: &str, rows: Range<usize>) -> PyResult<Self> {
        let mut cells = Self { text: Vec::with_capacity(8 * rows.len()), bounds: vec![0] };
        cells.bounds.reserve(rows.len());
        let (kind, numbers) = Python::attach(|py| {
            let (kind, numbers, objects): (String, PyBackedBytes, Bound<'_, PyList>) =
                frame.column.bind(py).call1((name, rows.start, rows.end))?.extract()?;
            for cell in objects {
                let is_text = cell.is_exact_instance_of::<PyString>();
                let text = if is_text { cell } else { frame.spell.bind(py).call1((cell,))? };
                if let Ok(text) = text.cast::<PyString>() {
                    cells.text.extend_from_slice(text.to_str()?.as_bytes().trim_ascii());
                }
                cells.bounds.push(cells.text.len());
            }
            PyResult::Ok((kind, numbers))
        })?;
        let (whole, float) = (i64::from_ne_bytes, f64::from_ne_bytes);
        match &*kind {
            "integers" => cells.write(&numbers, |text, n| write_integer(text, whole(n))),
            "floats" => cells.write(&numbers, |text, n| write_float(text, float(n), float(n))),
            "short floats" => {
                cells.write(&numbers, |text, n| write_float(text, float(n), float(n) as f32))
            }
            time => {
                let units = if time.starts_with("ns") { 1_000_000_000 } else { 1_000_000 };
                let zone = if time.ends_with("UTC") { "Z" } else { "" };
                cells.write(&numbers, |text, n| write_time(text, whole(n), units, zone));
            }
        }
        Ok(cells)
    }

    fn write(&mut self, numbers: &[u8], write: impl Fn(&mut Vec<u8>, [u8; 8])) {
        for &number in numbers.as_chunks().0 {
            write(&mut self.text, number);
            self.bounds.push(self.text.len());
        }
    }
}

fn write_integer(text: &mut Vec<u8>, number: i64) {
    if number != MISSING {
        text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
}

/// `stored` has the column's own width, at which 0.1 is not 0.10000000149.
fn write_float(text: &mut Vec<u8>, number: f64, stored: impl ryu::Float) {
    let thousandths = (number * 1000.0 + 0.5) as i64;
    if number as i64 as f64 == number && number.abs() < 1e18 {
        // pandas makes floats of whole numbers as soon as one is missing.
        write_integer(text, number as i64);
    } else if (1..1 << 40).contains(&thousandths) && thousandths as f64 / 1000.0 == number {
        // The usual measurement is written three times faster so.
        write_integer(text, thousandths / 1000);
        text.push(b'.');
        text.extend([100, 10, 1].map(|unit| b'0' + (thousandths / unit % 10) as u8));
        while text.pop_if(|digit| *digit == b'0').is_some() {}
    } else if !number.is_nan() {
        text.extend_from_slice(ryu::Buffer::new().format(stored).as_bytes());
    }
}

/// `number` counts units of which a second has `units`.
fn write_time(text: &mut Vec<u8>, number: i64, units: i64, zone: &str) {
    if number == MISSING {
        return;
    }
    let nanoseconds = (number % units * (1_000_000_000 / units)) as i32;
    let written = Timestamp::new(number / units, nanoseconds).and_then(|time| {
        DateTimePrinter::new().print_datetime(&Offset::UTC.to_datetime(time), &mut *text)
    });
    text.extend_from_slice(written.map_or("a time beyond the year 9999", |()| zone).as_bytes());
}
