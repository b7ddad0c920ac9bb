//! `results.csv` and `summary.csv`.

use super::{
    rows::{self, Fields, Row},
    samples::Samples,
};
use crate::{folder::Folder, manifest::Manifest, record::Record, text::one_line};
use serde_json::Value;
use std::{io, path::Path};
use vigor_automata::{Result, files};

type Sink<'a> = dyn FnMut(Fields) -> io::Result<()> + 'a;

pub fn write_results(folder: &Folder, manifest: &Manifest) -> Result<()> {
    let blank = manifest.grid.runs().next().map(|run| Record::blank(manifest, &run));
    write(&folder.path.join("results.csv"), blank.as_ref().map(rows::of_record), |sink| {
        let mut records = folder.records();
        records.try_for_each(|record| sink(rows::of_record(&record.map_err(io::Error::other)?)))
    })
}

pub fn write_summary(folder: &Path, samples: &Samples) -> Result<()> {
    let blank = samples.methods.first().map(|&method| Row::blank(method.clone()).fields());
    write(&folder.join("summary.csv"), blank, |sink| {
        rows::each_case(samples, |row| sink(row.fields()))
    })
}

/// The header comes from a `blank` row, so that a file with no rows has one too.
fn write(
    path: &Path,
    blank: Option<Fields>,
    rows: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> Result<()> {
    files::write_atomically(path, |out| {
        // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        out.write_all("\u{feff}".as_bytes())?;
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(blank.unwrap_or_default().keys())?;
        rows(&mut |row| Ok(writer.write_record(row.values().map(cell))?))?;
        writer.flush()
    })
}

/// Text that a spreadsheet would run as a formula gets an apostrophe, and a row stays on one line.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => {
            let text = one_line(text);
            if text.trim_start().starts_with(['=', '+', '-', '@']) {
                format!("'{text}")
            } else {
                text
            }
        }
        number => number.to_string(),
    }
}
