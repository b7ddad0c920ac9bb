//! `vigor build`.

use crate::cli::{Outcome, OutputArgs, SpecArgs};

/// Construct the robustness DPA directly, with no queries
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  vigor build --ltl 'G(req -> F grant)' -o response.svg")]
pub struct Build {
    #[command(flatten)]
    spec: SpecArgs,

    #[command(flatten)]
    output: OutputArgs,
}

impl Build {
    pub fn run(self) -> Outcome {
        self.output.write(&self.spec.build()?)
    }
}
