//! `vigor value`.

use crate::cli::{Outcome, SpecArgs, stream};
use omega_vigor::printable;
use omega_vigor::{Error, Value, VigorDpa};
use serde::Serialize;
use std::{
    cmp::Reverse,
    io::{self, Write},
    path::{Path, PathBuf},
};
use vigor_automata::{Result, files};

/// Value lasso words and rank them, best first
#[derive(Debug, clap::Args)]
#[command(
    group = clap::ArgGroup::new("input").args(["word", "words"]).required(true).multiple(true),
    after_help = "Examples:
  vigor value --ltl 'G(req -> F grant)' -w 'cycle{{req}; {grant}}' 'cycle{{req}; {}; {grant}}'
  vigor value examples/paper/inf-a.json -w 'bb(ab)^w' -w 'a^w' --json"
)]
pub struct Values {
    #[command(flatten)]
    spec: SpecArgs,

    /// Lasso words, written as `b; cycle{a; b}`, as `{req}; cycle{{ack}}` or as `b(ab)^w`
    #[arg(short, long, value_name = "WORD", num_args = 1..)]
    word: Vec<String>,

    /// Read one word a line from FILE, or - for standard input; a line that starts with # is a comment
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    words: Option<PathBuf>,

    /// Print one JSON object a line, in the order of the input
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Valued<'a> {
    word: &'a str,
    #[serde(flatten)]
    value: Value,
}

impl Values {
    pub fn run(mut self) -> Outcome {
        // In `-w WORD SPEC`, the list of words has taken SPEC too.
        if self.spec.path.is_none() && self.spec.ltl.is_none() {
            let is_spec = |last: &mut String| last == "-" || Path::new(last).exists();
            self.spec.path = self.word.pop_if(is_spec).map(PathBuf::from);
        }
        let is_stdin = |path: &Option<PathBuf>| path.as_deref() == Some(Path::new("-"));
        if is_stdin(&self.spec.path) && is_stdin(&self.words) {
            Err(Error::input("the specification and the words cannot share standard input")
                .with_help("put one of them in a file"))?;
        }
        let vigor = self.spec.build()?;
        let listed = self.words.as_deref().map(files::read_text).transpose()?.unwrap_or_default();
        let valued = self.value_all(&vigor, &listed)?;
        stream(|out, _| match self.json {
            true => valued.iter().try_for_each(|valued| {
                serde_json::to_writer(&mut *out, valued)?;
                writeln!(out)
            }),
            false => write_ranking(valued, out),
        })
    }

    /// Values the words of the command line, and then the `listed` ones.
    fn value_all<'a>(&'a self, vigor: &VigorDpa, listed: &'a str) -> Result<Vec<Valued<'a>>> {
        let value = |word: &'a str| -> Result<Valued<'a>> {
            let lasso = vigor.alphabet().parse_lasso(word)?;
            Ok(Valued { word: word.trim(), value: vigor.value(&lasso) })
        };
        let file = self.words.as_deref().map(files::display_name).unwrap_or_default();
        let given = self.word.iter().map(|word| value(word).map_err(|e| e.in_file("--word")));
        let lines = (1..).zip(listed.lines());
        let lines = lines.filter(|(_, line)| line.trim().chars().next().is_some_and(|c| c != '#'));
        let listed = lines.map(|(n, line)| value(line).map_err(|e| e.on_line(n).in_file(&file)));
        let valued: Vec<_> = given.chain(listed).collect::<Result<_>>()?;
        if valued.is_empty() {
            let error = Error::input("there is no word").with_help("write one lasso word a line");
            return Err(if file.is_empty() { error } else { error.in_file(file) });
        }
        Ok(valued)
    }
}

/// Equal values share a place, which is marked with `=`.
fn write_ranking(mut valued: Vec<Valued>, out: &mut dyn Write) -> io::Result<()> {
    valued.sort_by_key(|valued| Reverse(valued.value));
    let mut rows = vec![(["place", "verdict", "period", "spoke"].map(String::from), "word")];
    for tied in valued.chunk_by(|left, right| left.value == right.value) {
        let Value { accepted, period, spoke } = tied[0].value;
        let place = format!("{}{}", rows.len(), if tied.len() > 1 { "=" } else { "" });
        let [period, spoke] = [period, spoke].map(|[first, second]| format!("({first}, {second})"));
        let cells = [place, if accepted { "accepted" } else { "rejected" }.into(), period, spoke];
        rows.extend(tied.iter().map(|valued| (cells.clone(), valued.word)));
    }
    let widths = [0, 1, 2, 3].map(|n| rows.iter().map(|row| row.0[n].len()).fold(0, usize::max));
    rows.iter().try_for_each(|(cells, word)| {
        cells.iter().zip(widths).try_for_each(|(cell, width)| write!(out, "{cell:width$}  "))?;
        writeln!(out, "{}", printable(word))
    })
}
