//! The `vigor` program. It is in the library so that the Python package can install it too.

use crate::{cli, commands};
use clap::{ArgAction, Parser};
use std::ffi::OsString;

/// Learn robustness automata from temporal specifications, programs or people, and rank runs and systems with them
#[derive(Debug, Parser)]
#[command(name = "vigor", version, max_term_width = 100, after_help = EXIT_STATUS)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Log each round to standard error; twice, log each query too
    #[arg(short, long, action = ArgAction::Count, global = true, help_heading = "Logging")]
    verbose: u8,
}

const EXIT_STATUS: &str = "\
Exit status: 0 done, 1 a trace or a system failed its check, 2 bad usage or input,
3 a teacher or a system failed or contradicted itself, 4 a limit was reached, 130 stopped by hand.";

/// Runs the `vigor` program, and returns its exit status. The first argument is the program's name.
///
/// It takes over the standard streams and the logging, so call it as a process's only work.
pub fn run_program(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let Cli { command, verbose } = Cli::parse_from(arguments);
    cli::logging::start(verbose);
    let result = command.run();
    cli::progress::clear();
    result.map_or_else(cli::Failure::report, |()| 0)
}
