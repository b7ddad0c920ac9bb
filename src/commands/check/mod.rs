//! `vigor check`.

use crate::cli::Outcome;

/// Say how robustly systems meet a specification, and rank them
#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub struct Check {}

impl Check {
    pub fn run(self) -> Outcome {
        Err(omega_vigor::Error::input("this command is not built yet").into())
    }
}
