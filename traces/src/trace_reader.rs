//! The reader for the simple case: one run, and one alphabet.

use crate::{options::TraceOptions, reader::LogReader};
use std::{io::Read, path::Path, slice};
use vigor_automata::{Alphabet, Error, Letter, Result, message, option};

/// Reads the letters of a trace. For several runs or alphabets, or for times, see [`LogReader`].
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
/// use vigor_traces::{TraceOptions, TraceReader};
///
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let (alphabet, trace) = (dpa.alphabet(), "req,grant\n1,0\n0,1\n");
/// let mut reader = TraceReader::new(trace.as_bytes(), alphabet, &TraceOptions::default())?;
/// let mut steps = Vec::new();
/// while reader.read(|letter, line| steps.push((letter, line)))? {}
/// assert_eq!(steps, [(alphabet.parse_letter("{req}")?, 2), (alphabet.parse_letter("{grant}")?, 3)]);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub struct TraceReader<R>(LogReader<R>);

impl TraceReader<Box<dyn Read>> {
    /// Opens a file, or standard input for `-`, and reads as far as is needed to tell the format.
    pub fn open(path: &Path, alphabet: &Alphabet, options: &TraceOptions) -> Result<Self> {
        expect_one_run(options)?;
        LogReader::open(path, slice::from_ref(alphabet), options).map(Self)
    }
}

impl<R: Read> TraceReader<R> {
    /// Reads as far as is needed to tell the format.
    pub fn new(source: R, alphabet: &Alphabet, options: &TraceOptions) -> Result<Self> {
        expect_one_run(options)?;
        LogReader::new(source, slice::from_ref(alphabet), options).map(Self)
    }

    /// Hands `visit` each step that has arrived, with the number of its line, and waits for input
    /// only if none has. Returns `false` once the trace has ended.
    ///
    /// All steps before a fault are handed over first. Do not read on after an error.
    #[inline]
    pub fn read(&mut self, mut visit: impl FnMut(Letter, usize)) -> Result<bool> {
        self.0.read(|step| (0..step.count).for_each(|_| visit(step.letters[0], step.line)))
    }
}

fn expect_one_run(options: &TraceOptions) -> Result<()> {
    match options.by {
        None => Ok(()),
        Some(_) => Err(Error::input("only one run can be read here").with_help(message![
            "leave out ",
            option("by"),
            ", or use a `LogReader`"
        ])),
    }
}
