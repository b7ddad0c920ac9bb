//! `vigor completions`.

use crate::cli::{Outcome, print};
use clap::CommandFactory;
use clap_complete::Shell;

/// Print a script that completes commands and options in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  vigor completions bash > ~/.local/share/bash-completion/completions/vigor")]
pub struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut crate::program::Cli::command(),
            "vigor",
            &mut script,
        );
        print(&String::from_utf8_lossy(&script))
    }
}
