//! `vigor value`.

use crate::cli::{Outcome, Place, SpecArgs, pair, progress, stream, write_table};
use omega_vigor::{Error, LazyDpa, Requirement, Value, files};
use serde::Serialize;
use std::{
    cmp::Reverse,
    io::{self, Write},
    path::{Path, PathBuf},
};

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

/// A word as it was given.
struct Given<'a> {
    text: &'a str,
    /// Its line, if it comes from the file of words.
    line: Option<usize>,
}

/// The value of one word for one requirement.
#[derive(Serialize)]
struct Valued<'a> {
    word: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    requirement: Option<&'a str>,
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
        let requirements = self.spec.requirements(&self.spec.options()?)?;
        let listed = self.words.as_deref().map(files::read_text).transpose()?.unwrap_or_default();
        let valued = self.value_all(&requirements, &self.given(&listed)?);
        progress::clear();
        let valued = valued?;
        stream(|out, _| match self.json {
            true => valued.iter().flatten().try_for_each(|valued| {
                serde_json::to_writer(&mut *out, valued)?;
                writeln!(out)
            }),
            false => write_ranking(valued, out),
        })
    }

    fn file(&self) -> String {
        self.words.as_deref().map_or_else(|| "--word".into(), files::display_name)
    }

    /// The words of the command line, and then the `listed` ones.
    fn given<'a>(&'a self, listed: &'a str) -> Result<Vec<Given<'a>>, Error> {
        let lines = (1..).zip(listed.lines()).map(|(line, text)| Given { text, line: Some(line) });
        let lines = lines.filter(|line| line.text.trim().chars().next().is_some_and(|c| c != '#'));
        let all: Vec<_> =
            self.word.iter().map(|text| Given { text, line: None }).chain(lines).collect();
        if all.is_empty() {
            let error = Error::input("there is no word").with_help("write one lasso word a line");
            return Err(error.in_file(self.file()));
        }
        Ok(all)
    }

    /// For each word, its value for each requirement.
    fn value_all<'a>(
        &self,
        requirements: &'a [Requirement],
        words: &[Given<'a>],
    ) -> Result<Vec<Vec<Valued<'a>>>, Error> {
        let mut valued: Vec<_> = words.iter().map(|_| Vec::new()).collect();
        for Requirement { name, dpa, .. } in requirements {
            let mut automaton = LazyDpa::new(dpa, &self.spec.limits())?;
            for (&Given { text, line }, values) in words.iter().zip(&mut valued) {
                let lasso = automaton.alphabet().parse_lasso(text).map_err(|error| match line {
                    Some(line) => error.on_line(line).in_file(self.file()),
                    None => error.in_file("--word"),
                })?;
                let value = automaton.value(&lasso)?;
                values.push(Valued { word: text.trim(), requirement: name.as_deref(), value });
            }
        }
        Ok(valued)
    }
}

/// Ranks words by their worst requirement, then by the next.
fn write_ranking(mut words: Vec<Vec<Valued>>, out: &mut dyn Write) -> io::Result<()> {
    words.iter_mut().for_each(|values| values.sort_by_key(|valued| valued.value));
    let key = |values: &Vec<Valued>| Vec::from_iter(values.iter().map(|valued| valued.value));
    words.sort_by_cached_key(|values| Reverse(key(values)));
    let places = Place::of_each(&Vec::from_iter(words.iter().map(key)));
    let row = |place: &str, requirement: Option<&str>, rest: [&str; 4]| {
        [place].into_iter().chain(requirement).chain(rest).map(String::from).collect()
    };
    let heading = words[0][0].requirement.and(Some("requirement"));
    let mut rows = vec![row("place", heading, ["verdict", "period", "spoke", "word"])];
    for (place, values) in places.iter().zip(&words) {
        for &Valued { word, requirement, value } in values {
            let verdict = if value.accepted { "accepted" } else { "rejected" };
            let rest = [verdict, &pair(value.period), &pair(value.spoke), word];
            rows.push(row(&place.to_string(), requirement, rest));
        }
    }
    write_table(out, &rows)
}
