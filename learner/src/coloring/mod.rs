//! The first try of the `membership` learner: priorities on the class automaton itself.
//!
//! Most specifications need no more memory than their classes: the verdict on a run follows from
//! the edges between classes that it repeats. So this stage fits a condition on those edges to the
//! known verdicts, and offers it at once. If one set of edges gets both verdicts, and that is not
//! the fault of the classes, the family of DFAs takes over until the classes change.

mod grow;
mod loops;
mod tour;
mod zielonka;

use crate::{
    Queries, classes::Classes, halt::Outcome, machine::Machine, probe::Probe, stage::Stage,
};
use loops::Loops;
use std::rc::Rc;
use tour::{Edges, edge_set};
use vigor_automata::{Lasso, Letter, RankedDpa};
use zielonka::Node;

pub(crate) struct ColoringLearner {
    loops: Loops,
    /// The edges of each strongly connected component.
    components: Vec<Edges>,
    /// The components in which a counterexample has shown that guessing priorities is not enough.
    refuted: Vec<bool>,
    last: Option<RankedDpa>,
}

impl ColoringLearner {
    pub fn new(classes: Rc<Classes>) -> Self {
        let table = classes.automaton.table();
        let components = table.cyclic_components(|_| true).into_iter();
        let components: Vec<_> = components
            .map(|edges| edge_set(table, edges.into_iter().map(|e| e as usize)))
            .collect();
        Self {
            refuted: vec![false; components.len()],
            components,
            loops: Loops::new(classes),
            last: None,
        }
    }

    /// A tree for a component that fits its known loops.
    fn tree(&mut self, queries: &mut Queries, component: usize) -> Outcome<Node> {
        let (edges, loops) = (&self.components[component], &mut self.loops);
        if loops.within(edges).next().is_none() {
            loops.verdict(queries, edges)?;
        }
        let known: Vec<_> = loops.within(edges).map(|(own, known)| (own, known.accepted)).collect();
        let largest = known.iter().max_by_key(|(own, _)| own.count_ones(..));
        let largest = largest.is_some_and(|&(_, accepted)| accepted);
        let is_mixed = known.iter().any(|&(_, accepted)| accepted != largest);
        if !is_mixed || !self.refuted[component] {
            // A rejecting root makes the first guess one of safety, the commonest kind.
            let roots = [largest && !is_mixed, true];
            let chain = roots.into_iter().find_map(|root| Node::chain(edges, root, &known));
            if let Some(chain) = chain {
                return Ok(chain);
            }
        }
        let accepted = loops.verdict(queries, edges)?.unwrap_or(largest);
        loops.grow(queries, edges, accepted)
    }
}

impl Stage for ColoringLearner {
    fn hypothesis(&mut self, queries: &mut Queries) -> Outcome<RankedDpa> {
        let letters: Vec<[Letter; 1]> =
            queries.alphabet().letters().map(|letter| [letter]).collect();
        queries.members(letters.iter().map(|period| (&[][..], &period[..])))?;
        // A tour for one node can belong to another, so go on until a pass asks nothing new.
        let trees = loop {
            self.loops.update(queries)?;
            let known = self.loops.known.len();
            let trees = (0..self.components.len()).map(|component| self.tree(queries, component));
            let trees = trees.collect::<Outcome<Vec<_>>>()?;
            if self.loops.known.len() == known {
                break trees;
            }
        };
        let limits = &queries.options().limits;
        let dpa = zielonka::to_dpa(queries.alphabet(), self.loops.table(), &trees, limits)?;
        Ok(self.last.insert(dpa.to_ranked(limits)?.minimised().0).clone())
    }

    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Outcome<bool> {
        let (classes, table) = (&self.loops.classes, self.loops.table());
        let word = classes.align((word.spoke(), word.period()));
        self.loops.check_spoke(queries, &word)?;
        let edge = table.edge(classes.automaton.class_of(&word.spoke), word.infix[0]);
        for (edges, refuted) in self.components.iter().zip(&mut self.refuted) {
            *refuted |= edges.contains(edge);
        }
        Ok(true)
    }

    fn failures<'t>(&self, queries: &mut Queries, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let mut verdicts = queries.members(tests.iter().map(Probe::pair))?.into_iter();
        let predicted = |test: &Probe| Some(self.last.as_ref()?.accepts(&test.lasso()));
        Ok(tests.iter().filter(|test| verdicts.next() != predicted(test)).collect())
    }

    fn learn_from_test(&mut self, queries: &mut Queries, test: &Probe) -> Outcome {
        self.refine(queries, &test.lasso()).map(drop)
    }

    fn machine(&self) -> Option<&Machine> {
        None
    }
}
