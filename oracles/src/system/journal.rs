//! The runs of a system, kept in a journal's file.

use crate::{
    journal::file::{JournalFile, Source},
    protocol::{self, Codec, Names, required},
};
use serde::Deserialize;
use serde_json::json;
use std::{mem, path::Path};
use vigor_automata::{Alphabet, Error, Result};
use vigor_learner::mealy::{Run, RunLog};

/// A file of a system's runs, from which learning resumes. It is locked against other runs of
/// vigor for as long as this lives.
///
/// ```
/// # use vigor_automata::Letter;
/// # use vigor_learner::mealy::{Run, RunLog};
/// # use vigor_oracles::system::SystemJournal;
/// # let folder = tempfile::tempdir()?;
/// let (path, inputs) = (folder.path().join("runs.jsonl"), ["coin", "push"].map(String::from));
/// let run = Run { inputs: vec![Letter::new(1)], outputs: vec!["locked".into()] };
/// SystemJournal::open(&path, &inputs)?.record(&run)?;
/// assert_eq!(SystemJournal::open(&path, &inputs)?.runs()?[0].outputs, ["locked"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SystemJournal {
    file: JournalFile,
    codec: Codec,
    /// What the file held when it was opened, until a session takes it.
    runs: Vec<Run>,
    /// The line of each of those runs.
    lines: Vec<usize>,
}

/// A line after the header. Unknown keys are left for later versions.
#[derive(Deserialize)]
struct Entry {
    inputs: Option<Names>,
    outputs: Option<Names>,
}

impl SystemJournal {
    /// Opens the journal of a system with these inputs, or creates it.
    pub fn open(path: &Path, inputs: &[String]) -> Result<Self> {
        let codec = Codec::new(&Alphabet::named(inputs)?);
        let (mut runs, mut lines) = (Vec::new(), Vec::new());
        let file = JournalFile::open(Source::System, path, &codec, |number, line| {
            runs.push(read_run(&codec, line).map_err(|error| {
                let error = error.with_help("mend this line or delete it; its word is sent again");
                error.on_line(number).in_file(path.display())
            })?);
            lines.push(number);
            Ok(())
        })?;
        Ok(Self { file, codec, runs, lines })
    }
}

fn read_run(codec: &Codec, line: &[u8]) -> Result<Run> {
    let Entry { inputs, outputs } = protocol::parse(line)?;
    let (inputs, outputs) = (codec.word("inputs", &inputs)?, required("outputs", outputs)?);
    if inputs.len() != outputs.len() {
        return Err(Error::input("\"inputs\" and \"outputs\" differ in length"));
    }
    Ok(Run { inputs, outputs: outputs.to_vec() })
}

impl RunLog for SystemJournal {
    fn runs(&mut self) -> Result<Vec<Run>> {
        Ok(mem::take(&mut self.runs))
    }

    fn record(&mut self, run: &Run) -> Result<()> {
        let inputs = self.codec.word_field("inputs", &run.inputs);
        let outputs: Vec<_> = run.outputs.iter().map(|output| json!(output).to_string()).collect();
        self.file.append(format!("{{{inputs}, \"outputs\": [{}]}}", outputs.join(", "))).map(drop)
    }

    fn sync(&mut self) -> Result<()> {
        self.file.sync()
    }

    fn locate(&self, index: usize, error: Error) -> Error {
        let error = error.in_file(self.file.path().display());
        self.lines.get(index).copied().into_iter().fold(error, Error::on_line)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;
    use vigor_automata::Letter;

    /// Later releases must read this text as it stands.
    const VERSION_1: &str = r#"{"format": "vigor-system-journal", "version": 1, "letters": ["a", "b, \"c\""]}
{"inputs": ["b, \"c\"", "a"], "outputs": ["", "{\"ω\": 1}"]}
"#;

    fn open(path: &Path) -> Result<SystemJournal> {
        SystemJournal::open(path, &["a".to_owned(), "b, \"c\"".to_owned()])
    }

    #[test]
    fn version_1_is_written_and_read_and_a_torn_line_is_dropped() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("journal");
        let outputs = vec![String::new(), "{\"ω\": 1}".to_owned()];
        let run = Run { inputs: vec![Letter::new(1), Letter::new(0)], outputs };
        open(&path).unwrap().record(&run).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), VERSION_1);

        fs::write(&path, format!("{VERSION_1}{{\"inputs\": [\"a\"], \"outp")).unwrap();
        let mut journal = open(&path).unwrap();
        assert_eq!(journal.runs().unwrap(), [run]);
        assert_eq!(journal.locate(0, Error::input("wrong")).line(), Some(2));
        assert_eq!(fs::read_to_string(&path).unwrap(), VERSION_1);
    }

    #[test]
    fn a_damaged_or_foreign_file_is_refused_and_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("journal");
        for (right, wrong, cause, line) in [
            ("[\"\", ", "[", "differ in length", Some(2)),
            ("\"a\"]", "\"z\"]", "unknown letter `z`", Some(2)),
            ("outputs", "answers", "\"outputs\" is missing", Some(2)),
            ("[\"a\", ", "[\"z\", ", "another alphabet", None),
            ("\"version\": 1", "\"version\": 2", "reads version 1, not 2", None),
            ("system-", "", "a teacher's journal, not a system's", None),
        ] {
            let text = VERSION_1.replace(right, wrong);
            fs::write(&path, &text).unwrap();
            let error = open(&path).unwrap_err();
            assert!(error.cause().contains(cause) && error.line() == line, "{error}");
            assert_eq!(fs::read_to_string(&path).unwrap(), text);
        }
    }
}
