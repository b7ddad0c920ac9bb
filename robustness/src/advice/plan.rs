//! What is worked out once for an automaton.

use super::{
    merging::MergingPairs,
    periods::Periods,
    routes::{Route, best_routes},
};
use crate::{
    Color, TraceVerdict, VigorDpa,
    cycles::{ColoredGraph, EdgeLabel, Priorities},
};
use vigor_automata::{Limits, Result, State, graph::Table};

#[derive(Debug)]
pub(super) struct Plan {
    pub vigor: VigorDpa,
    pub graph: ColoredGraph,
    pub periods: Periods,
    pub pairs: MergingPairs,
    /// For each node whose best spoke is bounded, the way to its end.
    pub routes: Vec<Option<Route>>,
}

impl Plan {
    /// `budget` bounds the steps of the search for merging pairs.
    pub fn new(vigor: &VigorDpa, limits: &Limits, budget: usize) -> Result<Self> {
        let graph = graph_of(vigor, limits)?;
        let periods = Periods::new(&graph, limits)?;
        let pairs = MergingPairs::new(&graph, &periods, budget);
        let routes = best_routes(&graph, &periods, &pairs);
        Ok(Self { vigor: vigor.clone(), graph, periods, pairs, routes })
    }
}

/// The robustness DPA, in one copy for while the verdict is open and one for after it is settled.
///
/// In the second copy no choice can change the verdict, so every cycle there counts as accepting.
/// A best word never takes a black letter while the verdict is open, so those edges are not usable.
pub(super) fn graph_of(vigor: &VigorDpa, limits: &Limits) -> Result<ColoredGraph> {
    let mut labels = Vec::new();
    let start = (VigorDpa::START, TraceVerdict::at_start(vigor) != TraceVerdict::Open);
    let read = |&(state, settled): &(State, bool), letter| {
        let step = vigor.step(state, letter);
        let counts_as = if settled { TraceVerdict::Satisfied } else { TraceVerdict::Open };
        labels.push(EdgeLabel {
            color: step.color,
            priorities: Priorities::of(counts_as, step.rank, 0),
            usable: settled || step.color != Color::Black,
        });
        (step.state, settled || step.rank.is_negative())
    };
    let (table, _) =
        Table::explore("the graph for advice", vigor.alphabet().len(), [start], limits, read)?;
    Ok(ColoredGraph::new(table, labels))
}
