//! Learning on which input words a live system meets a specification.

use super::{Findings, Learn};
use crate::cli::{Outcome, summary};
use omega_vigor::{LearnOptions, Learned, ModelOptions, ModelStats, Stats, input_language};

/// The statistics of learning the language from the model, and of learning that from the system.
#[derive(serde::Serialize)]
pub(super) struct BothStats {
    #[serde(flatten)]
    language: Stats,
    system: ModelStats,
}

impl Learn {
    pub(super) fn learn_live_system(&self) -> Outcome<Findings<BothStats>> {
        let spec = self.spec.dpa()?;
        let most_states = self.spec.max_states.min(ModelOptions::DEFAULT_MAX_STATES);
        let mut session =
            self.system.session(&self.queries, self.spec.limits().with_max_states(most_states))?;
        let outcome = session.learn();
        let model = outcome
            .map_err(|error| summary::salvage_model(error, &session, &self.queries, None))?;
        drop(session);

        // The budget and the journal are the system's: the model answers for nothing.
        let mut options = self.learner.options(&self.queries)?;
        (options.limits, options.max_queries) =
            (self.spec.limits(), LearnOptions::DEFAULT_MAX_QUERIES);
        let teacher = self
            .dpa_teacher(&input_language(&spec, &model.machine, &options.limits)?, &mut options)?;
        let Learned { automaton, mut stats, .. } = self.ask(teacher, &options, None)?;
        stats.verdict = model.stats.verdict;
        let verdict = summary::model_verdict(&model.stats);
        let cost = format!(
            "{}; from that model, {}",
            summary::model_cost(&model.stats),
            summary::cost(&stats)
        );
        Ok(Findings {
            automaton,
            verdict,
            cost,
            stats: BothStats { language: stats, system: model.stats },
        })
    }
}
