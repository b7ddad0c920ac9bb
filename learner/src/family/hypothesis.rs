//! From machines for infix ranks to a hypothesis, by the construction that a DPA goes through too.

use crate::{Queries, machine::Skeleton};
use vigor_automata::{Limits, Rank, RankedDpa, Result, State};
use vigor_robustness::{ClassAutomaton, RankedEdges, VigorDpa, learning};

/// The vigor DPA for `machine`, whose origins are the classes and whose states have these `ranks`
/// and lie in the classes `class_of`.
pub(crate) fn from_machines(
    queries: &Queries,
    classes: ClassAutomaton,
    machine: &Skeleton,
    (ranks, class_of): (&[Rank], &[State]),
    limits: &Limits,
) -> Result<RankedDpa> {
    let table = machine.table();
    let edges =
        table.states().flat_map(|state| queries.alphabet().letters().map(move |l| (state, l)));
    let edge_ranks: Vec<_> =
        edges.map(|(q, l)| machine.next(q, l).and_then(|to| ranks[to.index()].level())).collect();
    let starts: Vec<_> =
        classes.table().states().map(|class| vec![machine.start(class.index())]).collect();
    let edges = RankedEdges { table: &table, ranks: &edge_ranks, class_of, starts: &starts };
    let ranks = learning::infix_ranks(queries.alphabet().clone(), classes, &edges, limits)?;
    Ok(VigorDpa::over_same_letters(&ranks, limits)?.into_automaton())
}
