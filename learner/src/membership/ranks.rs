//! The infix ranks of a saturated family.

use super::MembershipLearner;
use vigor_automata::{
    Rank, State,
    graph::{Components, coarsest_partition},
};
use vigor_robustness::ClassAutomaton;

impl MembershipLearner {
    /// The classes with their ceilings, and for each state the rank of its words as infixes.
    ///
    /// A looping state whose word x has x·x ≈ x is idempotent. From the bottom up, a component gets
    /// the least rank that is at least that of all it reaches and, if it holds an idempotent, is even
    /// exactly when that is accepted.
    pub(super) fn infix_ranks(&self) -> (ClassAutomaton, Vec<Rank>) {
        let (machine, table) = (&self.machine, self.machine.table());
        let (block_of, blocks) =
            coarsest_partition(&table, machine.states.iter().map(|q| (q.group, q.rank)));
        let block = |state: State| block_of[state.index()] as usize;

        // A loop on every block makes each of them part of a component.
        let mut arcs: Vec<(usize, usize)> = (0..blocks).map(|block| (block, block)).collect();
        let (mut successors, mut verdicts) = (vec![Vec::new(); blocks], vec![None; blocks]);
        for state in table.states() {
            let access = machine.state(state);
            arcs.extend(table.row(state).iter().map(|&target| (block(state), block(target))));
            successors[block(state)].extend(table.row(state).iter().map(|&target| block(target)));
            if self.is_looping(state)
                && machine.run(state, &access.word).map(block) == Some(block(state))
            {
                verdicts[block(state)] = access.rank.level();
            }
        }
        let mut levels = vec![0; blocks];
        let all: Vec<u32> = (0..arcs.len() as u32).collect();
        for component in Components::new(blocks).split(&all, |arc| arcs[arc as usize]) {
            let members =
                || component.iter().map(|&arc| arc as usize).take_while(|&arc| arc < blocks);
            let below =
                members().flat_map(|member| &successors[member]).map(|&next| levels[next]).max();
            let below = below.unwrap_or(0);
            let level = members()
                .find_map(|member| verdicts[member])
                .map_or(below, |odd| below + (below ^ odd) % 2);
            members().for_each(|member| levels[member] = level);
        }
        let ranks: Vec<Rank> =
            table.states().map(|state| Rank::new(levels[block(state)])).collect();

        let classes = &self.classes.automaton;
        let ceilings = classes.table().states().map(|class| {
            let start = machine.start(class.index());
            let is_sink = classes.table().row(class).iter().all(|&target| target == class);
            let mut own =
                table.states().filter(|&state| machine.state(state).origin == class.index());
            match ranks[start.index()] {
                _ if classes.component(class).is_none() => Rank::INFINITE,
                rank if !is_sink || own.any(|state| ranks[state.index()] != rank) => rank,
                rank if rank.is_even() => Rank::UNIVERSAL,
                _ => Rank::EMPTY,
            }
        });
        (ClassAutomaton::new(classes.table().clone(), ceilings.collect()), ranks)
    }
}
