//! The graph from which infix ranks are made, whether it is a DPA or a learner's guess.

use crate::ClassAutomaton;
use vigor_automata::{State, graph::Table};

/// A graph that defines infix ranks: the rank of v after a class is the greatest, over the class's
/// `starts`, of the least rank on the path over v.
#[derive(Debug)]
pub struct RankedEdges<'a> {
    /// The transitions. They follow those of the class automaton.
    pub table: &'a Table,
    /// The rank of each edge. A path over an edge with none does not count.
    pub ranks: &'a [Option<u32>],
    /// The class of each state.
    pub class_of: &'a [State],
    /// For each class, the states where its paths start, in rising order.
    pub starts: &'a [Vec<State>],
}

impl RankedEdges<'_> {
    /// For each class, its *floor*: the lowest rank in its component, or 0 if it lies in none.
    pub(crate) fn floors(&self, classes: &ClassAutomaton) -> Vec<u32> {
        let mut lowest = vec![u32::MAX; classes.table().state_count()];
        for state in self.table.states() {
            if let Some(component) = classes.component(self.class_of[state.index()]) {
                let ranks = self.ranks[self.table.edges(state)].iter().flatten();
                lowest[component] = ranks.fold(lowest[component], |least, &rank| least.min(rank));
            }
        }
        let floor = |class| classes.component(class).map_or(0, |component| lowest[component]);
        classes.table().states().map(floor).collect()
    }
}
