//! A data frame as a log format, whose lines are empty and only count the rows.
//!
//! The library reads cells as text, and writing them costs about as much as splitting a CSV file.
//! So another thread writes the next rows while these are scored.

mod cells;

use crate::watch::{Watch, locked};
use cells::Cells;
use omega_vigor::{Error, LogFormat, Record, Result};
use pyo3::prelude::*;
use std::{
    sync::{Arc, Mutex, mpsc},
    thread::{self, JoinHandle},
};

/// Enough to make a call of Python cheap, and few enough to stay in the processor's cache.
const ROWS_AT_ONCE: usize = 1 << 14;

/// A frame as the package hands it over.
#[derive(FromPyObject)]
pub struct Frame {
    names: Vec<String>,
    pub rows: usize,
    /// Gives some rows of the column with some name: see [`Cells::fetch`].
    column: Py<PyAny>,
    /// Gives the text of a cell that is no string, or `None` if it is missing.
    spell: Py<PyAny>,
}

/// Some rows of each selected column.
type Block = Vec<Cells>;
type Blocks = Mutex<mpsc::Receiver<PyResult<Block>>>;

struct Rows {
    frame: Arc<Frame>,
    watch: Watch,
    writer: Option<(Blocks, JoinHandle<()>)>,
    block: Block,
    row: usize,
}

impl Frame {
    pub fn into_format(self, watch: &Watch) -> impl LogFormat + use<> {
        Rows { frame: self.into(), watch: watch.clone(), writer: None, block: Vec::new(), row: 0 }
    }
}

impl LogFormat for Rows {
    fn names(&self) -> &[String] {
        &self.frame.names
    }

    fn admits(&self, _: &str) -> bool {
        false
    }

    fn select(&mut self, fields: &[String]) {
        let (frame, fields) = (Arc::clone(&self.frame), fields.to_vec());
        let (sender, receiver) = mpsc::sync_channel(2);
        let writer = thread::spawn(move || {
            let _ = (0..frame.rows).step_by(ROWS_AT_ONCE).try_for_each(|start| {
                let fetch = |name: &String| Cells::fetch(&frame, name, start..start + ROWS_AT_ONCE);
                sender.send(fields.iter().map(fetch).collect())
            });
        });
        self.writer = Some((receiver.into(), writer));
    }

    fn parse(&mut self, _: &[u8], record: &mut Record) -> Result<bool> {
        let row = self.row % ROWS_AT_ONCE;
        if row == 0 {
            let block = self.writer.as_ref().and_then(|(blocks, _)| locked(blocks).recv().ok());
            let block = block.ok_or_else(|| Error::input("the frame cannot be read to its end"))?;
            self.block = block.map_err(|error| self.watch.stop_for(error))?;
        }
        for (field, cells) in self.block.iter().enumerate() {
            if let cell @ [_, ..] = cells.get(row) {
                record.set(field, cell);
            }
        }
        self.row += 1;
        Ok(true)
    }
}

impl Drop for Rows {
    /// The writer calls Python, so it must not outlive the user's call.
    fn drop(&mut self) {
        if let Some((blocks, writer)) = self.writer.take() {
            drop(blocks);
            let _ = writer.join();
        }
    }
}
