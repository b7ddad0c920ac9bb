//! A Mealy machine as a target: a model in DOT, or a live system.

use super::result::Learned;
use crate::{
    cases::Source,
    config::{self, Kind},
    grid::{Place, Run},
    plan::Plan,
    record::Record,
};
use std::path::Path;
use vigor_automata::{Error, Limits, Result, mealy::Mealy};
use vigor_learner::mealy::{ModelOptions, ModelSession, Simulation, System};
use vigor_oracles::system::{Endpoint, LiveSystem, Reset, SystemJournal, read_inputs};

pub struct Model<'a> {
    /// `None` if the reference itself answers.
    live: Option<Live<'a>>,
    /// The model, or a live system's `reference`, minimised.
    reference: Option<Mealy>,
}

struct Live<'a> {
    config: &'a config::System,
    inputs: Vec<String>,
    directory: &'a Path,
}

impl<'a> Model<'a> {
    pub fn prepare(plan: &'a Plan, place: Place) -> Result<Self> {
        let read = |source: &Source| source.file.read(&plan.base, Mealy::from_dot);
        let reference = plan.sources[place.block].get(place.case).map(read).transpose()?;
        let live = Live::of(plan, place.block)?;
        Ok(Self { live, reference: reference.map(|machine| machine.minimised()) })
    }

    pub fn learn(
        &self,
        plan: &Plan,
        run: &Run,
        log: Option<&Path>,
        record: &mut Record,
    ) -> Result<Learned> {
        record.target_states = self.reference.as_ref().map(Mealy::state_count);
        let limits = &plan.config.targets[run.place.block].limits;
        let testing = run.method.equivalence.testing();
        let mut options = ModelOptions::default();
        options.tests = testing.and_then(|testing| testing.tests);
        options.extra_states = testing.and_then(|testing| testing.extra_states);
        options.seed = run.seed;
        options.max_queries = limits.queries;
        options.max_depth = limits.depth;
        options.limits = limits.start(plan.interrupt.clone());
        let system: Box<dyn System> = match (&self.live, self.reference.clone()) {
            (Some(live), _) => {
                options.votes = live.config.black_box.votes();
                Box::new(live.system(&options.limits)?)
            }
            (None, Some(model)) if testing.is_some() => Box::new(Simulation::black_box(model)),
            (None, model) => Box::new(Simulation::exact(model.expect("each case has its file"))),
        };
        let journal = log.map(|log| SystemJournal::open(log, system.inputs())).transpose()?;
        let mut session = ModelSession::new(system, &options)?;
        if let Some(journal) = journal {
            session = session.with_journal(journal)?;
        }
        let learned = session.learn().inspect_err(|_| record.stats = session.stats().into())?;
        record.stats = learned.stats.into();
        if let Some(reference) = &self.reference {
            let difference = reference.difference(&learned.machine).map_err(|error| {
                error.with_help("give the system the inputs of its `reference`")
            })?;
            record.exact = Some(difference.is_none());
        }
        Ok(Learned::File { text: learned.machine.to_dot(), extension: "dot" })
    }
}

impl<'a> Live<'a> {
    fn of(plan: &'a Plan, block: usize) -> Result<Option<Self>> {
        let Kind::System(config) = &plan.config.targets[block].kind else { return Ok(None) };
        let inputs = match &config.inputs_file {
            Some(file) => read_inputs(&plan.base.join(file))?,
            None => config.inputs.clone(),
        };
        Ok(Some(Self { config, inputs, directory: &plan.base }))
    }

    /// The system for one run. Nothing is started before its first reset.
    fn system(&self, limits: &Limits) -> Result<LiveSystem> {
        let config::System { endpoint, is_address, reset, no_reset_reply, black_box, .. } =
            self.config;
        let endpoint = match is_address {
            true => Endpoint::Address(endpoint.clone()),
            false => Endpoint::Command(endpoint.clone()),
        };
        let line = if *no_reset_reply { Reset::SilentLine } else { Reset::Line };
        let reset = reset.clone().map_or(Reset::Restart, line);
        LiveSystem::new(
            endpoint,
            &self.inputs,
            reset,
            &black_box.process_options(self.directory, limits),
        )
    }
}

/// What is wrong with the files, the inputs and the address in a table of targets.
pub fn faults(plan: &Plan, block: usize) -> Vec<Error> {
    let unread = |source: &Source| source.file.read(&plan.base, Mealy::from_dot).err();
    let system = Live::of(plan, block)
        .and_then(|live| live.map(|live| live.system(&Limits::default())).transpose());
    plan.sources[block].iter().filter_map(unread).chain(system.err()).collect()
}
