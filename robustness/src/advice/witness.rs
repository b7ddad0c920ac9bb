//! Lasso words that bear the advice out.

use super::{
    Plan, Strategy,
    arena::{Edge, Node},
    mean::BestCycle,
    periods::Part,
    spokes::Move,
};
use crate::Value;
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
        let Self { arena, periods, .. } = self;
        let mut repeat = None;
        let period = match strategy {
            Strategy::Approach => {
                let component = periods.component(node);
                let (start, lap) = self.go_to(&component.best, node, &mut read);
                let Part { least, .. } = component.part;
                let detour =
                    arena.walk(start, |e| component.part.has(e), Some(least), |n| n == start);
                [repeat.insert(lap).repeat(2), detour].concat()
            }
            Strategy::Linger => {
                let windfall = periods.windfall(node).expect("the strategy needs one");
                let (start, lap) = self.go_to(windfall, node, &mut read);
                read.extend(repeat.insert(lap).repeat(2));
                let keeps = |edge| periods.keeps_outlook(arena, edge);
                let way = arena.walk(start, keeps, None, |node| periods.goal(node).is_some());
                read.extend(&way);
                self.tour(arena.after(start, &way))
            }
            Strategy::Route => self.follow_route(node, &mut read),
            Strategy::Continue(onset) => {
                self.complete_period(read.split_off(onset.length), node, onset.entry)
            }
        };
        let word = Lasso::new(read, period).shortest();
        Witness { value: self.vigor.value(&word), word, repeat }
    }

    /// Adds the way from `node` to `cycle` to `read`. Returns where it arrives, and one lap from there.
    fn go_to(&self, cycle: &BestCycle, node: Node, read: &mut Vec<Letter>) -> (Node, Vec<Letter>) {
        let arena = &self.arena;
        let places: rustc_hash::FxHashMap<Node, usize> =
            cycle.edges.iter().enumerate().map(|(i, &edge)| (arena.source(edge), i)).collect();
        let way = arena.walk(node, |_| true, None, |node| places.contains_key(&node));
        let start = arena.after(node, &way);
        read.extend(way);
        let mut lap: Vec<Letter> = cycle.edges.iter().map(|&edge| arena.letter(edge)).collect();
        lap.rotate_left(places[&start]);
        (start, lap)
    }

    /// Adds the rest of the spoke to `read`, and returns the period.
    fn follow_route(&self, mut node: Node, read: &mut Vec<Letter>) -> Vec<Letter> {
        loop {
            match self.routes[node].expect("a route leads on to its end").next {
                Move::Stay => return self.tour(node),
                Move::Take(edge) => {
                    read.push(self.arena.letter(edge));
                    node = self.arena.target(edge);
                }
                Move::Finish { last, entry } => {
                    read.push(self.arena.letter(last));
                    return self.complete_period(Vec::new(), self.arena.target(last), entry);
                }
            }
        }
    }

    fn goal(&self, node: Node) -> &Part {
        self.periods.goal(node).expect("the node lies in a goal")
    }

    /// An accepting cycle through a node of a goal.
    fn tour(&self, node: Node) -> Vec<Letter> {
        let goal = self.goal(node);
        self.arena.walk(node, |edge| goal.has(edge), Some(goal.least), |end| end == node)
    }

    /// Extends the start of a period, which has led the run to `node`, so that the run joins its
    /// twin, passes the goal's least rank and ends with `entry`.
    fn complete_period(&self, mut period: Vec<Letter>, node: Node, entry: Edge) -> Vec<Letter> {
        let (arena, start) = (&self.arena, self.arena.target(entry));
        let goal = self.goal(start);
        period.extend(self.twins.joining_word(arena, node, arena.after(start, &period)));
        let passed = arena.run(start, &period).chain([entry]).any(|e| arena.rank(e) == goal.least);
        let (joined, through) = (arena.after(start, &period), (!passed).then_some(goal.least));
        period.extend(arena.walk(joined, |e| goal.has(e), through, |n| n == arena.source(entry)));
        period.push(arena.letter(entry));
        period
    }
}
