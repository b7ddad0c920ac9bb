//! `vigor explain`.

mod sum;
mod table;

use crate::cli::{Outcome, SpecArgs, stream};
use omega_vigor::{InfixRanks, VigorDpa, records::Explanation};

/// Show each letter's rank, colour, suffixes and reset point, and how the value adds up
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  vigor explain --ltl 'G(req -> F grant)' -w '{req}; {}; cycle{{grant}; {req}}'
  vigor explain examples/paper/a-seq.json -w abbaaaaab")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecArgs,

    /// A finite or a lasso word, written as `b; cycle{a; b}`, as `{req}; {}` or as `b(ab)^w`
    #[arg(short, long, value_name = "WORD")]
    word: String,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let limits = self.spec.limits();
        let ranks = InfixRanks::of(&self.spec.dpa()?.reduced(), &limits)?.with_letters_merged();
        let vigor = VigorDpa::from_ranks(&ranks, &limits)?;
        let explanation =
            Explanation::new(&vigor, &ranks, &self.word).map_err(|e| e.in_file("--word"))?;
        stream(|out, styled| {
            if self.json {
                serde_json::to_writer(&mut *out, &explanation)?;
                return writeln!(out);
            }
            table::write(&explanation, out, styled)?;
            sum::write(&explanation, out)
        })
    }
}
