//! One file for each command.

mod advise;
mod build;
mod check;
mod completions;
mod examples;
mod explain;
mod learn;
mod model;
mod monitor;
mod report;
mod run;
mod serve;
mod value;

use crate::cli::Outcome;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Learn(Box<learn::Learn>),
    Build(build::Build),
    Value(value::Values),
    Explain(explain::Explain),
    Monitor(monitor::Monitoring),
    Advise(advise::Advise),
    Model(Box<model::Model>),
    Check(Box<check::Check>),
    Run(run::Run),
    Report(report::Report),
    Examples(examples::Examples),
    Completions(completions::Completions),
    Serve(serve::Serve),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Learn(command) => command.run(),
            Self::Serve(command) => command.run(),
            Self::Build(command) => command.run(),
            Self::Value(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Monitor(command) => command.run(),
            Self::Advise(command) => command.run(),
            Self::Model(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Examples(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
