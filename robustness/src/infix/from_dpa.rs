//! Reading infix ranks off a DPA.
//!
//! With priorities normalised, Ω(u, v) is the greatest, over the states of u's class, of the least
//! priority on the path over v. A path that leaves its strongly connected component does not count.

use super::edges::RankedEdges;
use crate::ClassAutomaton;
use vigor_automata::{Classes, Dpa, Limits, Rank, Result, State, dpa};

/// A DPA with its classes, and with the ranks on its edges that define the infix ranks.
#[derive(Clone, Debug)]
pub(crate) struct DpaRanks {
    pub dpa: Dpa,
    pub classes: ClassAutomaton,
    /// For each class, those of its states whose edges have ranks, in rising order.
    pub members: Vec<Vec<State>>,
    class_of: Vec<State>,
    ranks: Vec<Option<u32>>,
}

impl DpaRanks {
    pub fn new(dpa: Dpa, limits: &Limits) -> Result<Self> {
        let Classes { table: class_table, class_of } = dpa::classes(&dpa, limits)?;
        let (table, least) = (dpa::table(&dpa), dpa::least_priorities(&dpa));

        // Of the components of the DPA over one component of classes, the one that comes first
        // reaches no other. It decides every word that stays there, so the others add nothing.
        let mut ranks = vec![None; least.len()];
        let mut members = vec![Vec::new(); class_table.state_count()];
        let mut ceilings = vec![Rank::INFINITE; class_table.state_count()];
        for edges in table.cyclic_components(|_| true) {
            if !members[class_of[table.ends(edges[0]).0].index()].is_empty() {
                continue;
            }
            for edge in edges {
                let source = State::new(table.ends(edge).0);
                let class = class_of[source.index()].index();
                let rank = Rank::new(least[edge as usize].unwrap_or(0));
                ranks[edge as usize] = least[edge as usize];
                ceilings[class] =
                    if members[class].is_empty() { rank } else { rank.max(ceilings[class]) };
                if members[class].last() != Some(&source) {
                    members[class].push(source);
                }
            }
        }

        // A class that no letter leaves, with one verdict on all its cycles, is settled.
        for class in class_table.states() {
            let ceiling = &mut ceilings[class.index()];
            let mut edges = members[class.index()].iter().flat_map(|&state| table.edges(state));
            let is_sink = class_table.row(class).iter().all(|&target| target == class);
            if is_sink && edges.all(|edge| ranks[edge] == ceiling.level()) {
                *ceiling = if ceiling.is_even() { Rank::UNIVERSAL } else { Rank::EMPTY };
            }
        }
        let classes = ClassAutomaton::new(class_table, ceilings);
        Ok(Self { dpa, classes, members, class_of, ranks })
    }

    pub fn edges(&self) -> RankedEdges<'_> {
        let Self { dpa, ranks, class_of, members, .. } = self;
        RankedEdges { table: dpa::table(dpa), ranks, class_of, starts: members }
    }
}
