//! One file for each command.

mod build;

use crate::cli::Outcome;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Build(build::Build),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Build(command) => command.run(),
        }
    }
}
