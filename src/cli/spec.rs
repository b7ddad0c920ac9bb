//! The arguments that name a specification.

use super::{Outcome, progress};
use clap::Args;
use omega_vigor::{Alphabet, Dpa, Error, Limits, SpecOptions, VigorDpa};
use std::path::{Path, PathBuf};

#[derive(Debug, Args)]
pub struct SpecArgs {
    /// A specification in HOA, JSON or LTL, or - for standard input
    #[arg(value_name = "SPEC", value_hint = clap::ValueHint::FilePath)]
    pub path: Option<PathBuf>,

    /// An LTL formula in Spot's syntax, in place of SPEC
    #[arg(long, value_name = "FORMULA")]
    pub ltl: Option<String>,

    /// Names of which exactly one holds at each step [default: a letter is a valuation]
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', value_parser = trimmed)]
    pub letters: Option<Vec<String>>,

    /// Which automaton of an HOA stream to take, counted from 0
    #[arg(long, value_name = "N")]
    pub automaton: Option<usize>,

    /// Stop with status 4 if the robustness DPA has more states
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_MAX_STATES)]
    pub max_states: usize,
}

fn trimmed(name: &str) -> Result<String, std::convert::Infallible> {
    Ok(name.trim().to_owned())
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

    /// Reads the specification.
    pub fn dpa(&self) -> Outcome<Dpa> {
        if let Some(names) = &self.letters {
            Alphabet::named(names).map_err(|error| error.in_file("--letters"))?;
        }
        let mut options = SpecOptions::default();
        options.letters.clone_from(&self.letters);
        options.automaton = self.automaton;
        options.limits = self.limits();
        Ok(match (&self.path, &self.ltl) {
            (Some(path), None) => Dpa::from_file(path, &options).map_err(|error| hint(error, path)),
            (None, Some(formula)) => {
                Dpa::from_ltl(formula, &options).map_err(|e| e.in_file("--ltl"))
            }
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
