//! A target made ready for its runs: who answers, and the right result where that is known.

mod exact;
mod language;
mod model;
mod random;
mod result;

pub use result::Learned;

use crate::{
    grid::{Place, Run},
    method::Subject,
    plan::Plan,
    record::Record,
};
use std::path::Path;
use vigor_automata::{Error, Result};

pub enum Target<'a> {
    Language(language::Language<'a>),
    Model(model::Model<'a>),
}

impl<'a> Target<'a> {
    pub fn prepare(plan: &'a Plan, place: Place) -> Result<Self> {
        match plan.config.targets[place.block].kind.subject() {
            Subject::Language => language::Language::prepare(plan, place).map(Self::Language),
            Subject::Model => model::Model::prepare(plan, place).map(Self::Model),
        }
    }

    /// Learns it once, and fills in the record whether or not there is a result.
    pub fn learn(
        &self,
        plan: &Plan,
        run: &Run,
        log: Option<&Path>,
        record: &mut Record,
    ) -> Result<Learned> {
        match self {
            Self::Language(language) => language.learn(plan, run, log, record),
            Self::Model(model) => model.learn(plan, run, log, record),
        }
    }
}

/// What is wrong with the targets whose runs will fail, as far as can be told without starting any.
pub fn faults(plan: &Plan) -> Vec<Error> {
    let faults = plan.config.targets.iter().enumerate().flat_map(|(block, entry)| {
        match entry.kind.subject() {
            Subject::Language => language::faults(plan, block),
            Subject::Model => model::faults(plan, block),
        }
    });
    faults.collect()
}
