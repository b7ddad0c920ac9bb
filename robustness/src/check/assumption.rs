//! Where an assumption can still be met.

use crate::{
    Color,
    cycles::{ColoredGraph, EdgeLabel, PartFinder, Priorities},
};
use rustc_hash::{FxHashMap, FxHashSet};
use vigor_automata::{
    Dpa, Letter, Limits, Result, State,
    graph::Table,
    mealy::{Mealy, Output},
};

/// The letter that an automaton reads for each input and output that a machine has together.
pub type StepLetters = FxHashMap<(Letter, Output), Letter>;

/// An assumption on the runs of one machine.
///
/// It is solved before the specification comes in, so that the product leaves out all that only
/// forbidden inputs lead to.
#[derive(Debug)]
pub struct Assumption<'a> {
    dpa: &'a Dpa,
    letters: StepLetters,
    /// The pairs of a machine's and a DPA's state from which some run meets the assumption.
    viable: FxHashSet<(State, State)>,
}

impl<'a> Assumption<'a> {
    /// The runs of `machine` that `dpa` accepts, or `None` if there are none.
    pub fn new(
        machine: &Mealy,
        dpa: &'a Dpa,
        letters: StepLetters,
        limits: &Limits,
    ) -> Result<Option<Self>> {
        let (start, mut labels) = ((machine.initial(), Dpa::START), Vec::new());
        let step = |&(state, assumed): &(State, State), input| {
            let (state, output) = machine.step(state, input);
            let (assumed, assumption) = dpa.step(assumed, letters[&(input, output)]);
            let priorities = Priorities { spec: 0, assumption };
            labels.push(EdgeLabel { color: Color::Green, priorities, usable: true });
            (state, assumed)
        };
        let what = "the product of the system and the assumption";
        let (table, pairs) = Table::explore(what, machine.inputs().len(), [start], limits, step)?;
        let graph = ColoredGraph::new(table, labels);
        let parts = PartFinder::new(&graph).parts(&graph.usable, true);
        let reached = graph.first_reached(parts.iter().map(|p| p.first_node(&graph)), |_| true);
        let viable = pairs.into_iter().zip(reached).filter_map(|(pair, part)| part.map(|_| pair));
        let viable: FxHashSet<_> = viable.collect();
        Ok(viable.contains(&start).then_some(Self { dpa, letters, viable }))
    }

    /// The DPA's next state and priority on a step that leads the machine to `entered`, or `None`
    /// if no run can meet the assumption after that step.
    pub(super) fn step(
        &self,
        state: State,
        step: (Letter, Output),
        entered: State,
    ) -> Option<(State, u32)> {
        let (next, priority) = self.dpa.step(state, self.letters[&step]);
        self.viable.contains(&(entered, next)).then_some((next, priority))
    }
}
