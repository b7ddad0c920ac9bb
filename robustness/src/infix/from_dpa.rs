//! Reading infix ranks off a DPA.

use super::{InfixRanks, RankedEdges};
use crate::ClassAutomaton;
use vigor_automata::{Classes, Dpa, Limits, Rank, Result, State};

impl InfixRanks {
    /// The infix ranks of a DPA's language. They do not depend on which DPA it is.
    pub fn of(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        let Classes { table: class_table, class_of } = dpa.classes(limits)?;
        let table = dpa.table();
        let least = dpa.least_priorities();

        // Of the components of the DPA over one component of classes, the lowest is closed under
        // its steps. It decides every word that stays there, so the others add nothing.
        let mut ranks = vec![None; least.len()];
        let mut starts = vec![Vec::new(); class_table.state_count()];
        let mut ceilings = vec![Rank::INFINITE; class_table.state_count()];
        for edges in table.cyclic_components(|_| true) {
            if !starts[class_of[table.ends(edges[0]).0].index()].is_empty() {
                continue;
            }
            for edge in edges {
                let source = State::new(table.ends(edge).0);
                let class = class_of[source.index()].index();
                let rank = Rank::new(least[edge as usize].unwrap_or(0));
                ranks[edge as usize] = least[edge as usize];
                ceilings[class] =
                    if starts[class].is_empty() { rank } else { rank.max(ceilings[class]) };
                if starts[class].last() != Some(&source) {
                    starts[class].push(source);
                }
            }
        }

        // A class that no letter leaves, with one verdict on all its cycles, is settled.
        for class in class_table.states() {
            let ceiling = &mut ceilings[class.index()];
            let mut edges = starts[class.index()].iter().flat_map(|&state| table.edges(state));
            let is_sink = class_table.row(class).iter().all(|&target| target == class);
            if is_sink && edges.all(|edge| ranks[edge] == ceiling.level()) {
                *ceiling = if ceiling.is_even() { Rank::UNIVERSAL } else { Rank::EMPTY };
            }
        }

        let edges = RankedEdges { table, ranks: &ranks, class_of: &class_of, starts: &starts };
        Self::new(
            dpa.alphabet().clone(),
            ClassAutomaton::new(class_table, ceilings),
            &edges,
            limits,
        )
    }
}
