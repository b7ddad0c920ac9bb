//! The best spoke: one that is still to be finished, or one that the history has passed already.

use super::{
    Plan,
    arena::{Arena, Edge, Node},
    mean::Gain,
    periods::Periods,
    twins::Twins,
};
use crate::ColorCounts;
use std::{cmp::Reverse, collections::VecDeque};

/// What a best continuation does next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// It takes this edge, and the spoke goes on.
    Take(Edge),
    /// It takes the edge `last`, which ends the spoke. The period ends with `entry`.
    Finish { last: Edge, entry: Edge },
    /// It stays in the unsearched goal that it has come to.
    Stay,
}

/// The best way from a node to the end of a spoke.
#[derive(Clone, Copy, Debug)]
pub(super) struct Route {
    pub gain: Gain,
    /// Whether some word has this gain. If not, it is only known that none has more.
    pub exact: bool,
    length: u32,
    pub next: Move,
}

impl Route {
    /// Counting the length keeps routes from going round a cycle that gains nothing.
    fn merit(&self) -> impl Ord + use<> {
        (self.gain, self.exact, Reverse(self.length))
    }
}

/// Longest paths by Bellman and Ford. Nodes that reach a windfall are left out, so no cycle gains.
pub(super) fn routes(arena: &Arena, periods: &Periods, twins: &Twins) -> Vec<Option<Route>> {
    let mut routes: Vec<Option<Route>> = vec![None; arena.node_count()];
    let propose = |routes: &mut [Option<Route>], node: Node, route: Route| {
        let better = periods.windfall(node).is_none()
            && routes[node].is_none_or(|known| route.merit() > known.merit());
        if better {
            routes[node] = Some(route);
        }
        better
    };
    let gain = |edge| periods.outlook(arena.source(edge)).mean.gain(arena.color(edge).score(), 1);
    for &(goal, exact) in &twins.unsearched {
        for node in periods.goals[goal].edges.iter().map(|&edge| arena.source(edge)) {
            let route = Route { gain: periods.slack[node], exact, length: 0, next: Move::Stay };
            propose(&mut routes, node, route);
        }
    }
    for &last in &arena.live {
        let node = arena.source(last);
        let candidates = twins.of(arena.target(last)).iter().map(|pair| pair.twin());
        let mut best = candidates.filter(|&twin| periods.outlook(twin) == periods.outlook(node));
        if let Some(entry) = best.find_map(|twin| twins.entry(arena, twin, Some(last))) {
            let next = Move::Finish { last, entry };
            propose(&mut routes, node, Route { gain: gain(last), exact: true, length: 1, next });
        }
    }
    // Nodes are numbered breadth-first, so going backwards settles most of them at once.
    let mut queue: VecDeque<Node> = (0..arena.node_count()).rev().collect();
    let mut queued = vec![true; arena.node_count()];
    while let Some(node) = queue.pop_front() {
        queued[node] = false;
        let Some(Route { gain: rest, exact, length, .. }) = routes[node] else { continue };
        for &edge in arena.incoming(node).iter().filter(|&&e| periods.keeps_outlook(arena, e)) {
            let (source, next) = (arena.source(edge), Move::Take(edge));
            let route = Route { gain: gain(edge) + rest, exact, length: length + 1, next };
            if propose(&mut routes, source, route) && !std::mem::replace(&mut queued[source], true)
            {
                queue.push_back(source);
            }
        }
    }
    routes
}

/// A place in the history where the period may have begun.
#[derive(Clone, Copy, Debug)]
pub(super) struct Onset {
    /// The spoke's gain.
    pub gain: Gain,
    /// The spoke's length.
    pub length: usize,
    /// The edge that is to end the period.
    pub entry: Edge,
}

/// All that advice needs to know of a history. Its size does not depend on the history's length.
#[derive(Clone, Debug)]
pub(super) struct Position {
    pub node: Node,
    pub colors: ColorCounts,
    /// For each twin of the node, the best onset that leads to it.
    pub onsets: Vec<Option<Onset>>,
}

impl Position {
    pub fn start(plan: &Plan) -> Self {
        Self::after(plan, 0, ColorCounts::default(), None)
    }

    /// A position with the onsets that lie right at it.
    fn after(plan: &Plan, node: Node, colors: ColorCounts, last: Option<Edge>) -> Self {
        let length = colors.total() as usize;
        let onsets = plan.twins.of(node).iter().map(|pair| {
            let entry = plan.twins.entry(&plan.arena, pair.twin(), last)?;
            let gain = plan.periods.outlook(pair.twin()).mean.gain(colors.score(), length);
            Some(Onset { gain, length, entry })
        });
        Self { node, colors, onsets: onsets.collect() }
    }

    pub fn take(&self, plan: &Plan, edge: Edge) -> Self {
        let Plan { arena, periods, twins, .. } = plan;
        let mut colors = self.colors;
        colors.add(arena.color(edge));
        let mut next = Self::after(plan, arena.target(edge), colors, Some(edge));
        for (pair, onset) in twins.of(self.node).iter().zip(&self.onsets) {
            let beside = arena.edge(pair.twin(), arena.letter(edge));
            if let Some(onset) = onset
                && arena.color(beside) == arena.color(edge)
                && periods.goal(pair.twin()).is_some_and(|goal| goal.has(beside))
                && let Some(index) = twins.position(next.node, arena.target(beside))
                && next.onsets[index].is_none_or(|later| onset.gain > later.gain)
            {
                next.onsets[index] = Some(*onset);
            }
        }
        next
    }
}
