//! A machine, a specification and an assumption, side by side.

use super::{
    assessment::{Assessment, Extreme},
    assumption::{Assumption, StepLetters},
    extreme::{self, Path},
    run::{SystemRun, SystemStep},
    typical,
};
use crate::{
    Color, LazyDpa, TraceVerdict,
    cycles::{Aim, ColoredGraph, Edge, EdgeLabel, Part, PartFinder, Priorities},
};
use vigor_automata::{
    Dpa, Lasso, Letter, Limits, Result, State,
    graph::{Table, number_distinct},
    mealy::Mealy,
};

/// The graph whose paths are the runs of a machine that can still meet the assumption. Its letters
/// are the machine's inputs, and its colours the specification's.
#[derive(Debug)]
pub struct Product<'a> {
    machine: &'a Mealy,
    limits: &'a Limits,
    graph: ColoredGraph,
    /// The machine's state at each node.
    states: Vec<State>,
    components: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    machine: State,
    spec: State,
    assumption: State,
    /// The robustness DPA forgets white and black letters, but the first one decides the run.
    verdict: TraceVerdict,
}

/// The label of an input that the assumption rules out. Its edge stays where it is.
const RULED_OUT: EdgeLabel =
    EdgeLabel { color: Color::Yellow, priorities: Priorities::NONE, usable: false };

impl<'a> Product<'a> {
    /// Explores what the machine reaches. `spec` builds only the states that this needs.
    pub fn explore(
        machine: &'a Mealy,
        mut spec: LazyDpa,
        letters: &StepLetters,
        assumption: Option<&Assumption>,
        limits: &'a Limits,
    ) -> Result<Self> {
        let mut follow = |key: &Key, input| -> Result<(Key, EdgeLabel)> {
            let (entered, output) = machine.step(key.machine, input);
            let assumed = match assumption {
                Some(assumption) => assumption.step(key.assumption, (input, output), entered),
                None => Some((Dpa::START, 0)),
            };
            let Some((assumption, priority)) = assumed else { return Ok((*key, RULED_OUT)) };
            let step = spec.step(key.spec, letters[&(input, output)])?;
            let verdict = key.verdict.after(step.color);
            let priorities = Priorities::of(key.verdict, step.rank, priority);
            Ok((
                Key { machine: entered, spec: step.state, assumption, verdict },
                EdgeLabel { color: step.color, priorities, usable: true },
            ))
        };
        let start = Key {
            machine: machine.initial(),
            spec: LazyDpa::START,
            assumption: Dpa::START,
            verdict: TraceVerdict::Open,
        };
        let (mut labels, mut failure) = (Vec::new(), None);
        // After a failure no edge leads anywhere new, so the search runs out.
        let step = |key: &Key, input| {
            if failure.is_none() {
                match follow(key, input) {
                    Ok((next, label)) => {
                        labels.push(label);
                        return next;
                    }
                    Err(error) => failure = Some(error),
                }
            }
            start
        };
        let what = "the product of the system and the specification";
        let (table, keys) = Table::explore(what, machine.inputs().len(), [start], limits, step)?;
        failure.map_or(Ok(()), Err)?;
        let states = keys.into_iter().map(|key| key.machine).collect();
        let graph = ColoredGraph::new(table, labels);
        let components = PartFinder::new(&graph).components(&graph.usable);
        Ok(Self { machine, limits, graph, states, components })
    }

    /// The worst run alone.
    pub fn worst(&self) -> Result<Extreme> {
        self.extreme(Aim::Lowest)
    }

    /// The worst, the best and the typical run.
    pub fn assess(&self) -> Result<Assessment> {
        Ok(Assessment {
            worst: self.worst()?,
            best: self.extreme(Aim::Highest)?,
            typical: typical::of(&self.graph, &self.components, self.limits)?,
        })
    }

    fn extreme(&self, aim: Aim) -> Result<Extreme> {
        let Path { accepted, bound, inputs } =
            extreme::find(&self.graph, &self.components, aim, self.limits)?;
        let period = bound.mean.fractions().map(|part| part * aim.sign());
        Ok(Extreme { accepted, period, attained: bound.attained, witness: self.run(&inputs) })
    }

    /// The run on a word whose period is a cycle of the product. The machine and the colours may
    /// repeat sooner than the product does, and then it is spelled shorter.
    fn run(&self, inputs: &Lasso) -> SystemRun {
        let (graph, word) = (&self.graph, [inputs.spoke(), inputs.period()].concat());
        let visible = |edge: Edge| (self.states[graph.source(edge)], graph.colored_letter(edge));
        let steps: Vec<_> = graph.run(0, &word).map(visible).collect();
        let (numbers, _) = number_distinct(&steps);
        let numbers: Vec<_> = numbers.into_iter().map(|n| Letter::new(n as usize)).collect();
        let (spoke, period) = numbers.split_at(inputs.spoke().len());
        let shortest = Lasso::new(spoke, period).shortest();

        let mut steps = steps.into_iter().map(|(state, (input, color))| SystemStep {
            input: self.machine.inputs()[input.index()].clone(),
            output: self.machine.output_name(self.machine.step(state, input).1).to_owned(),
            color,
        });
        let spoke = steps.by_ref().take(shortest.spoke().len()).collect();
        SystemRun { spoke, period: steps.take(shortest.period().len()).collect() }
    }
}
