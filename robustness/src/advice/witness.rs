//! Lasso words that bear the advice out.

use super::{plan::Plan, routes::Move, strategy::Strategy};
use crate::{
    Value,
    cycles::{BestCycle, Edge, LAPS, Node, Part},
};
use rustc_hash::FxHashSet;
use vigor_automata::{Lasso, Letter};

/// A word that starts with the history and the advised letter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The whole word, in its shortest spelling.
    pub word: Lasso,
    /// Its value. It is the best one if the spoke is [`Exactly`](super::Spoke::Exactly) known.
    pub value: Value,
    /// Where no word is the best, a loop of this one: going round it more often gives a better word.
    pub repeat: Option<Vec<Letter>>,
}

impl Plan {
    /// The witness for `strategy` after the letters `read`, which lead to `node`.
    pub(super) fn witness(&self, mut read: Vec<Letter>, node: Node, strategy: Strategy) -> Witness {
        let Self { graph, periods, .. } = self;
        let mut repeat = None;
        let period = match strategy {
            Strategy::Approach => {
                let solved = periods.best_part(node);
                let (start, lap) = self.go_to(&solved.best, node, &mut read);
                [repeat.insert(lap).repeat(LAPS), self.tour(&solved.part, start)].concat()
            }
            Strategy::Linger => {
                let cycle = periods.gaining_cycle(node).expect("the strategy needs one");
                let (start, lap) = self.go_to(cycle, node, &mut read);
                read.extend(repeat.insert(lap).repeat(LAPS));
                let keeps = |edge| periods.keeps_bound(graph, edge);
                let way = graph.walk(start, keeps, |end, _| periods.optimal_part(end).is_some());
                read.extend(&way);
                let end = graph.after(start, &way);
                self.tour(self.optimal_part(end), end)
            }
            Strategy::Route => self.follow_route(node, &mut read),
            Strategy::Continue(start) => {
                self.complete_period(read.split_off(start.length), node, start.closing_edge)
            }
        };
        let word = Lasso::new(read, period).shortest();
        Witness { value: self.vigor.value(&word), word, repeat }
    }

    /// Adds the way from `node` to `cycle` to `read`. Returns where it arrives, and one lap from there.
    fn go_to(&self, cycle: &BestCycle, node: Node, read: &mut Vec<Letter>) -> (Node, Vec<Letter>) {
        let on_cycle: FxHashSet<Node> = cycle.nodes(&self.graph).collect();
        let way = self.graph.walk(node, |_| true, |end, _| on_cycle.contains(&end));
        let start = self.graph.after(node, &way);
        read.extend(way);
        (start, cycle.lap_from(&self.graph, start))
    }

    /// Adds the rest of the spoke to `read`, and returns the period.
    fn follow_route(&self, mut node: Node, read: &mut Vec<Letter>) -> Vec<Letter> {
        loop {
            match self.routes[node].expect("a route leads on to its end").next {
                Move::Stay => return self.tour(self.optimal_part(node), node),
                Move::Take(edge) => {
                    read.push(self.graph.letter(edge));
                    node = self.graph.target(edge);
                }
                Move::Finish { last, closing_edge } => {
                    read.push(self.graph.letter(last));
                    return self.complete_period(Vec::new(), self.graph.target(last), closing_edge);
                }
            }
        }
    }

    fn optimal_part(&self, node: Node) -> &Part {
        self.periods.optimal_part(node).expect("the node lies in an optimal part")
    }

    /// A cycle through `node` that passes the least rank of `part`, and so accepts whatever other
    /// cycles of the part are joined to it.
    fn tour(&self, part: &Part, node: Node) -> Vec<Letter> {
        self.graph.walk(
            node,
            |edge| part.has(edge),
            |end, least| end == node && least == part.least,
        )
    }

    /// Extends the start of a period, which has led the run to `node`, so that the run merges with
    /// the periodic one, passes the least rank of its part and ends with `closing_edge`.
    fn complete_period(
        &self,
        mut period: Vec<Letter>,
        node: Node,
        closing_edge: Edge,
    ) -> Vec<Letter> {
        let (graph, start) = (&self.graph, self.graph.target(closing_edge));
        let part = self.optimal_part(start);
        period.extend(self.pairs.merging_word(graph, node, graph.after(start, &period)));
        let passed = graph.least(graph.run(start, &period).chain([closing_edge]));
        let arrived =
            |end, least| end == graph.source(closing_edge) && passed.min(least) == part.least;
        period.extend(graph.walk(graph.after(start, &period), |edge| part.has(edge), arrived));
        period.push(graph.letter(closing_edge));
        period
    }
}
