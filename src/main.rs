//! The `vigor` program.

mod cli;
mod commands;

use clap::{ArgAction, Parser};
use std::process::ExitCode;

/// Learn robustness automata from temporal specifications, programs or people, and rank runs and systems with them
#[derive(Debug, Parser)]
#[command(name = "vigor", version, max_term_width = 100, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Log each round to standard error; twice, log each query too
    #[arg(short, long, action = ArgAction::Count, global = true, help_heading = "Logging")]
    verbose: u8,
}

const EXIT_STATUS: &str = "\
Exit status: 0 done, 1 a trace or a system failed its check, 2 bad usage or input,
3 a teacher or a system failed or contradicted itself, 4 a limit was reached, 130 stopped by hand.";

fn main() -> ExitCode {
    let Cli { command, verbose } = Cli::parse();
    cli::logging::start(verbose);
    let result = command.run();
    cli::progress::clear();
    result.map_or_else(cli::Failure::report, |()| ExitCode::SUCCESS)
}
