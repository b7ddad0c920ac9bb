//! The arguments that name a live system.

use super::{
    Outcome, QueryArgs,
    spec::{Names, names},
};
use clap::{ArgGroup, Args, ValueHint};
use omega_vigor::{
    Endpoint, Error, Limits, LiveSystem, ModelOptions, ModelSession, Reset, System, SystemJournal,
    read_inputs,
};
use std::path::{Path, PathBuf};

#[derive(Debug, Args)]
#[command(next_help_heading = "A live system")]
#[command(group = ArgGroup::new("live").requires("input_list"))]
#[command(group = ArgGroup::new("input_list").requires("live"))]
pub struct SystemArgs {
    /// A program that answers each input line with one output line; the shell runs CMD
    #[arg(long, value_name = "CMD", group = "live", value_hint = ValueHint::CommandString)]
    system: Option<String>,

    /// A TCP server that answers each input line with one output line
    #[arg(long, value_name = "HOST:PORT", group = "live")]
    connect: Option<String>,

    /// The system's inputs; one with a comma stands in double quotes
    #[arg(long, value_name = "A,B,…", group = "input_list", value_parser = names)]
    inputs: Vec<Names>,

    /// A file with the system's inputs, one a line
    #[arg(long, value_name = "FILE", group = "input_list", value_hint = ValueHint::FilePath)]
    inputs_file: Option<PathBuf>,

    /// The line that resets the system [default: start or connect again for each word]
    #[arg(long, value_name = "LINE", requires = "live")]
    reset: Option<String>,

    /// The system does not answer the reset line
    #[arg(long, requires = "reset")]
    no_reset_reply: bool,

    /// Also run a suite that finds any fault in a system with up to K more states than its model
    #[arg(long, value_name = "K")]
    extra_states: Option<usize>,
}

impl SystemArgs {
    /// Whether a system is named.
    pub fn is_given(&self) -> bool {
        self.name().is_some()
    }

    /// Its command or its address.
    pub fn name(&self) -> Option<&str> {
        self.system.as_deref().or(self.connect.as_deref())
    }

    pub fn inputs_file(&self) -> Option<&Path> {
        self.inputs_file.as_deref()
    }

    /// A session on the live system, which resumes from the journal if there is one.
    pub fn session(&self, queries: &QueryArgs, limits: Limits) -> Outcome<ModelSession<'static>> {
        self.session_on(self.live_system(queries)?, queries, limits)
    }

    /// A session on any system, such as a model from a file, with the same options and journal.
    pub fn session_on(
        &self,
        system: impl System + 'static,
        queries: &QueryArgs,
        limits: Limits,
    ) -> Outcome<ModelSession<'static>> {
        let mut options = ModelOptions::default();
        (options.seed, options.tests) = (queries.seed, queries.tests);
        (options.extra_states, options.limits) = (self.extra_states, limits);
        options.trust_journal = queries.trust_journal;
        options.votes = queries.votes.unwrap_or(options.votes);
        options.max_queries = queries.max_queries.unwrap_or(options.max_queries);
        options.max_depth = queries.max_depth.unwrap_or(options.max_depth);
        let session = ModelSession::new(system, &options)?;
        let Some(path) = &queries.journal else { return Ok(session) };
        let journal = SystemJournal::open(path, session.inputs())?;
        Ok(session.with_journal(journal)?)
    }

    fn live_system(&self, queries: &QueryArgs) -> Outcome<LiveSystem> {
        let endpoint = match (self.system.clone(), self.connect.clone()) {
            (Some(command), _) => Endpoint::Command(command),
            (None, Some(address)) => Endpoint::Address(address),
            (None, None) => {
                let help = "name a model's DOT file, or give --system or --connect with --inputs";
                return Err(Error::input("there is no system").with_help(help).into());
            }
        };
        let inputs = match &self.inputs_file {
            Some(path) => read_inputs(path)?,
            None => self.inputs.iter().flat_map(|list| list.0.clone()).collect(),
        };
        let reset = match self.reset.clone() {
            None => Reset::Restart,
            Some(line) if self.no_reset_reply => Reset::SilentLine(line),
            Some(line) => Reset::Line(line),
        };
        Ok(LiveSystem::new(endpoint, inputs, reset, &queries.process_options())?)
    }
}
