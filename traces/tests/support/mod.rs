//! What the tests of the readers share.
#![allow(dead_code, reason = "each test program uses a part of this")]

use std::io::Read;
use vigor_automata::{Alphabet, Dpa, Letter, Result, SpecOptions};
use vigor_traces::{Missing, TraceOptions, TraceReader};

/// The letters that a formula tells apart.
pub fn over(formula: &str) -> Alphabet {
    let dpa = Dpa::from_ltl(formula, &SpecOptions::default()).unwrap();
    vigor_robustness::VigorDpa::build(&dpa, &Default::default()).unwrap().alphabet().clone()
}

/// Options written as `by=session sort`.
pub fn options(settings: &str) -> TraceOptions {
    let mut options = TraceOptions::default();
    for setting in settings.split_whitespace() {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        let text = Some(value.to_owned());
        match name {
            "column" => options.column = text,
            "encoding" => options.encoding = text,
            "events" => options.events = text,
            "by" => options.by = text,
            "time" => options.time = text,
            "missing" if value == "hold" => options.missing = Some(Missing::Hold),
            "missing" => options.missing = Some(Missing::False),
            "sort" => options.sort = true,
            "no_header" => options.no_header = true,
            "tick" => options.tick = Some(value.parse().unwrap()),
            "header_line" => options.header_line = Some(value.parse().unwrap()),
            "separator" => options.separator = Some(value.parse().unwrap()),
            "comments" => options.comments = Some(value.parse().unwrap()),
            "multiline" => options.multiline = Some(value.parse().unwrap()),
            _ => panic!("no option {name}"),
        }
    }
    options
}

/// A stream that gives one byte at a time.
struct Drip<'a>(&'a [u8]);

impl Read for Drip<'_> {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut room[..1])
    }
}

/// Each step's letter and line.
pub fn drain(
    source: impl Read,
    of: &Alphabet,
    with: &TraceOptions,
) -> Result<Vec<(Letter, usize)>> {
    let (mut reader, mut steps) = (TraceReader::new(source, of, with)?, Vec::new());
    while reader.read(|letter, line| steps.push((letter, line)))? {}
    Ok(steps)
}

/// The word or the error, which must not depend on how the bytes arrive.
pub fn read_with(bytes: &[u8], of: &Alphabet, with: &TraceOptions) -> Result<String, String> {
    let whole = drain(bytes, of, with).map_err(|error| error.to_string());
    assert_eq!(drain(Drip(bytes), of, with).map_err(|error| error.to_string()), whole);
    whole.map(|steps| of.spell(&steps.iter().map(|step| step.0).collect::<Vec<_>>()))
}

pub fn read(text: impl AsRef<[u8]>, of: &Alphabet) -> Result<String, String> {
    read_with(text.as_ref(), of, &TraceOptions::default())
}
