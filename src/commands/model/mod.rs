//! `vigor model`.

use crate::cli::Outcome;

/// Learn a system's Mealy machine
#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub struct Model {}

impl Model {
    pub fn run(self) -> Outcome {
        Err(omega_vigor::Error::input("this command is not built yet").into())
    }
}
