//! One file for each command.

mod build;
mod completions;
mod explain;
mod value;

use crate::cli::Outcome;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Build(build::Build),
    Value(value::Values),
    Explain(explain::Explain),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Build(command) => command.run(),
            Self::Value(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
