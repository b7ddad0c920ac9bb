//! The arguments that name a specification.

use super::{Outcome, progress};
use clap::Args;
use omega_vigor::{Alphabet, Dpa, Error, Limits, Requirement, SpecOptions, VigorDpa};
use std::path::{Path, PathBuf};

#[derive(Debug, Args)]
pub struct SpecArgs {
    /// A specification in HOA, JSON or LTL, a file of named requirements, or - for standard input
    #[arg(value_name = "SPEC", value_hint = clap::ValueHint::FilePath)]
    pub path: Option<PathBuf>,

    /// An LTL formula in Spot's syntax, in place of SPEC
    #[arg(long, value_name = "FORMULA")]
    pub ltl: Option<String>,

    /// Names of which exactly one holds at each step [default: a letter is a valuation]
    #[arg(long, value_name = "A,B,…", value_parser = names)]
    letters: Vec<Names>,

    /// Take only this requirement of a file that names several
    #[arg(long, value_name = "NAME")]
    pub requirement: Option<String>,

    /// Take the propositions that a letter of a word leaves open as false
    #[arg(long)]
    pub open_as_false: bool,

    /// Which automaton of an HOA stream to take, counted from 0
    #[arg(long, value_name = "N")]
    pub automaton: Option<usize>,

    /// Stop with status 4 if the robustness DPA has more states
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_MAX_STATES)]
    pub max_states: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Names(pub Vec<String>);

/// Splits a list at its commas. A name in double quotes may hold commas, and `\` before a quote.
pub(super) fn names(list: &str) -> Result<Names, &'static str> {
    let (mut names, mut rest) = (Vec::new(), Some(list));
    while let Some(item) = rest.map(str::trim_start) {
        let (name, after) = match item.strip_prefix('"') {
            Some(quoted) => unquote(quoted).ok_or("a quote is never closed; add a `\"`")?,
            None => {
                let (name, after) = item.split_at(item.find(',').unwrap_or(item.len()));
                (name.trim_end().to_owned(), after)
            }
        };
        rest = after.strip_prefix(',');
        if rest.is_none() && !after.is_empty() {
            return Err("text follows a closing quote; put a comma between names");
        }
        names.push(name);
    }
    Ok(Names(names))
}

/// The text up to the closing quote, and what follows that.
fn unquote(quoted: &str) -> Option<(String, &str)> {
    let (mut name, mut chars) = (String::new(), quoted.chars());
    loop {
        match chars.next()? {
            '"' => return Some((name, chars.as_str().trim_start())),
            '\\' => name.push(chars.next()?),
            c => name.push(c),
        }
    }
}

/// A better way out where SPEC seems to be something else.
fn hint(error: Error, path: &Path) -> Error {
    let extension = path.extension().unwrap_or_default();
    if !path.exists() && path.to_string_lossy().contains([' ', '(', '&', '|']) {
        error.with_help("check the path; a formula goes after --ltl")
    } else if ["csv", "tsv", "jsonl"].iter().any(|trace| extension == *trace) {
        error.with_help(
            "the first file is the specification; name one before the traces, or use --ltl",
        )
    } else {
        error
    }
}

impl SpecArgs {
    pub fn limits(&self) -> Limits {
        progress::limits(self.max_states)
    }

    /// The names of `--letters`, if it is given.
    pub fn letters(&self) -> Option<Vec<String>> {
        let names = self.letters.iter().flat_map(|list| list.0.iter().cloned());
        (!self.letters.is_empty()).then(|| names.collect())
    }

    /// The options that the flags stand for.
    pub fn options(&self) -> Outcome<SpecOptions> {
        let mut options = SpecOptions::default();
        options.letters = self.letters();
        if let Some(names) = &options.letters {
            Alphabet::named(names).map_err(|error| error.in_file("--letters"))?;
        }
        options.automaton = self.automaton;
        options.requirement.clone_from(&self.requirement);
        options.open_as_false = self.open_as_false;
        options.limits = self.limits();
        Ok(options)
    }

    /// Reads the specification, which for several requirements is their conjunction.
    pub fn dpa(&self) -> Outcome<Dpa> {
        self.dpa_with(&self.options()?)
    }

    /// The same with other options.
    pub fn dpa_with(&self, options: &SpecOptions) -> Outcome<Dpa> {
        self.read(|path| Dpa::from_file(path, options), |text| Dpa::from_ltl(text, options))
    }

    /// Reads each requirement of the specification on its own.
    pub fn requirements(&self, options: &SpecOptions) -> Outcome<Vec<Requirement>> {
        self.read(
            |path| Requirement::all_in_file(path, options),
            |text| Requirement::all_in_ltl(text, options),
        )
    }

    fn read<T>(
        &self,
        file: impl FnOnce(&Path) -> Result<T, Error>,
        formula: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Outcome<T> {
        Ok(match (&self.path, &self.ltl) {
            (Some(path), None) => file(path).map_err(|error| hint(error, path)),
            (None, Some(text)) => formula(text).map_err(|error| error.in_file("--ltl")),
            (None, None) => Err(Error::input("there is no specification")
                .with_help("name a file, or give a formula with --ltl 'G(req -> F grant)'")),
            (Some(path), Some(_)) => Err(Error::input(format!(
                "there are two specifications: `{}` and --ltl",
                path.display()
            ))
            .with_help("give one of them; a formula with spaces needs quotes")),
        }?)
    }

    /// Reads the specification and constructs its robustness DPA.
    pub fn build(&self) -> Outcome<VigorDpa> {
        let vigor = VigorDpa::build(&self.dpa()?, &self.limits());
        progress::clear();
        Ok(vigor?)
    }
}
