//! `vigor build`.

use crate::cli::{Outcome, OutputArgs, SpecArgs, files};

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
        let (spec, output) = (self.spec.path.as_deref(), self.output.output.as_deref());
        files::check_distinct(&[("SPEC", spec), ("--output", output)])?;
        self.output.check()?;
        self.output.write(&self.spec.build()?)
    }
}
