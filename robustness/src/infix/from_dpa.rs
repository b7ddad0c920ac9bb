//! Reading infix ranks off a DPA.
//!
//! With priorities normalised, Ω(u, v) is the greatest, over the states of u's class, of the least
//! priority on the path over v. A path that leaves its strongly connected component does not count.

use super::edges::RankedEdges;
use crate::ClassAutomaton;
use vigor_automata::{Classes, Dpa, Limits, Rank, Result, State, dpa::with_fewest_letters};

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
        let classes = dpa.classes(limits)?;
        Ok(Self::with_classes(dpa, classes))
    }

    /// Those of a small DPA for the same language, whose letters are the vigor DPA's.
    pub fn over_fewest_letters(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        let (dpa, classes) = with_fewest_letters(dpa, limits)?;
        Ok(Self::with_classes(dpa, classes))
    }

    fn with_classes(dpa: Dpa, Classes { table: class_table, class_of }: Classes) -> Self {
        let table = dpa.table();
        let least = dpa.least_priorities();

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
        Self { dpa, classes: ClassAutomaton::new(class_table, ceilings), members, class_of, ranks }
    }

    pub fn edges(&self) -> RankedEdges<'_> {
        let Self { dpa, ranks, class_of, members, .. } = self;
        RankedEdges { table: dpa.table(), ranks, class_of, starts: members }
    }
}
