//! What advice needs to know of a history. The best word's period may have begun inside it.

use super::plan::Plan;
use crate::{
    ColorCounts,
    cycles::{Edge, Gain, Node},
};

/// A place in the history where the spoke may have ended and the period begun.
#[derive(Clone, Copy, Debug)]
pub(super) struct PeriodStart {
    /// The spoke's gain.
    pub gain: Gain,
    /// The spoke's length.
    pub length: usize,
    /// The edge that is to end the period.
    pub closing_edge: Edge,
}

/// A summary of a history, whose size does not depend on the history's length.
#[derive(Clone, Debug)]
pub(super) struct Position {
    pub node: Node,
    pub colors: ColorCounts,
    /// For each merging pair of the node, the best start of a period that has led to that pair.
    pub period_starts: Vec<Option<PeriodStart>>,
}

impl Position {
    pub fn start(plan: &Plan) -> Self {
        Self::with_fresh_periods(plan, 0, ColorCounts::default(), None)
    }

    /// A position with only the periods that start right at it, after the edge `last`.
    fn with_fresh_periods(
        plan: &Plan,
        node: Node,
        colors: ColorCounts,
        last: Option<Edge>,
    ) -> Self {
        let length = colors.total() as usize;
        let starts = plan.pairs.of(node).iter().map(|pair| {
            let closing_edge = plan.pairs.closing_edge(&plan.graph, pair.periodic(), last)?;
            let gain = plan.periods.bound(pair.periodic()).mean.gain(colors.score(), length);
            Some(PeriodStart { gain, length, closing_edge })
        });
        Self { node, colors, period_starts: starts.collect() }
    }

    /// The position after one more edge. A period that has begun goes on if the periodic run can
    /// read the same letter, in the same colour and inside its part, and can still be merged with.
    pub fn take(&self, plan: &Plan, edge: Edge) -> Self {
        let Plan { graph, periods, pairs, .. } = plan;
        let mut colors = self.colors;
        colors.add(graph.color(edge));
        let mut next = Self::with_fresh_periods(plan, graph.target(edge), colors, Some(edge));
        for (pair, start) in pairs.of(self.node).iter().zip(&self.period_starts) {
            let beside = graph.edge(pair.periodic(), graph.letter(edge));
            if let Some(start) = start
                && graph.color(beside) == graph.color(edge)
                && periods.optimal_part(pair.periodic()).is_some_and(|part| part.has(beside))
                && let Some(index) = pairs.position(next.node, graph.target(beside))
                && next.period_starts[index].is_none_or(|later| start.gain > later.gain)
            {
                next.period_starts[index] = Some(*start);
            }
        }
        next
    }
}
