//! The best value after a history, and the kind of word that has it.

use super::{
    plan::Plan,
    position::{PeriodStart, Position},
    prospect::{Prospect, Spoke},
};
use crate::TraceVerdict;

/// How a word gets the value of a [`Prospect`], or near it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Strategy {
    /// Its period goes round a rejecting cycle, with the rare detours that acceptance needs.
    Approach,
    /// Its spoke goes round a gaining cycle, and then on to an optimal part.
    Linger,
    /// Its spoke follows the node's route.
    Route,
    /// It goes on with a period that began in the history.
    Continue(PeriodStart),
}

pub(super) fn best(plan: &Plan, at: &Position, verdict: TraceVerdict) -> (Prospect, Strategy) {
    let Plan { graph, periods, routes, .. } = plan;
    let bound = periods.bound(at.node);
    let (spoke, strategy) = if !bound.attained {
        (None, Strategy::Approach)
    } else if periods.gaining_cycle(at.node).is_some() {
        (Some(Spoke::Unbounded), Strategy::Linger)
    } else {
        // The spoke ends either further on, or at a place that the history has passed.
        let so_far = bound.mean.gain(at.colors.score(), at.colors.total() as usize);
        let ahead =
            routes[at.node].map(|route| (so_far + route.gain, route.exact, Strategy::Route));
        let behind = at.period_starts.iter().flatten().filter_map(|&start| {
            let still_best = periods.bound(graph.target(start.closing_edge)) == bound;
            still_best.then_some((start.gain, true, Strategy::Continue(start)))
        });
        let best = ahead.into_iter().chain(behind).max_by_key(|&(gain, exact, _)| (gain, exact));
        let (gain, exact, strategy) = best.expect("a word that attains the bound has a spoke");
        let spoke = if exact { Spoke::Exactly } else { Spoke::AtMost };
        (Some(spoke(bound.mean.unscaled(gain))), strategy)
    };
    let accepted = verdict != TraceVerdict::Violated;
    (Prospect { accepted, period: bound.mean.fractions(), spoke }, strategy)
}
