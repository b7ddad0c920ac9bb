//! Where a best period can begin.
//!
//! A spoke ends where the coloured letters start to repeat, which may be before the states do. So
//! when the period begins, the run may be at a node outside the optimal part. But a second run,
//! which goes round the period inside the part, gives the same letters the same colours, and the
//! first merges with it in the end. Their two nodes are a *merging pair*: the actual node, and the
//! *periodic* one.
//!
//! The period's last edge, its *closing edge*, leads into the periodic node. Its letter or colour
//! must differ from that of the spoke's last edge, or else the spoke would be shorter. So a spoke
//! can end at a node exactly if the node is in a merging pair that has such a closing edge.
//!
//! The pairs are found by a backward search from where the two runs meet. There can be
//! quadratically many, so the search has a budget.

use super::periods::Periods;
use crate::cycles::{ColoredGraph, Edge, Gain, Node, Part};
use rustc_hash::FxHashSet;
use vigor_automata::Letter;

/// How many steps the search may take in all. A step stores at most one pair, so this many keep
/// the set-up to about a second and 200 MB.
pub(super) const BUDGET: usize = 1 << 23;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    actual: u32,
    periodic: u32,
    /// A letter that brings the two closer to merging, unless they are one node.
    toward: Letter,
}

impl Pair {
    pub fn periodic(&self) -> Node {
        self.periodic as Node
    }
}

/// An optimal part whose merging pairs were not looked for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unsearched {
    /// Its position among the optimal parts.
    pub number: usize,
    /// Whether all its letters score alike. Then it makes no difference where the period begins,
    /// and nothing is lost. Otherwise the budget ran out.
    pub uniform: bool,
}

#[derive(Debug)]
pub(super) struct MergingPairs {
    /// By actual node, then by periodic node.
    pairs: Vec<Pair>,
    /// Where each actual node's pairs start.
    first: Vec<usize>,
    /// For each node of a searched part, two edges of the part into it that differ in letter or
    /// colour, or else one edge twice. Whatever a spoke ends in, two are enough to choose from.
    closing_edges: Vec<Option<[Edge; 2]>>,
    pub unsearched: Vec<Unsearched>,
}

impl MergingPairs {
    pub fn new(graph: &ColoredGraph, periods: &Periods, mut budget: usize) -> Self {
        let (mut pairs, mut unsearched) = (Vec::new(), Vec::new());
        let mut closing_edges = vec![None; graph.node_count()];
        for (number, part) in periods.optimal_parts.iter().enumerate() {
            let uniform = part.nodes(graph).all(|node| periods.headroom[node] == Gain::default());
            let Some(found) = (!uniform).then(|| search(graph, part, &mut budget)).flatten() else {
                unsearched.push(Unsearched { number, uniform });
                continue;
            };
            pairs.extend(found);
            for &edge in &part.edges {
                let [first, other] = closing_edges[graph.target(edge)].get_or_insert([edge; 2]);
                if graph.colored_letter(edge) != graph.colored_letter(*first) {
                    *other = edge;
                }
            }
        }
        pairs.sort_unstable_by_key(|pair| (pair.actual, pair.periodic));
        let nodes = 0..=graph.node_count() as u32;
        let first = nodes.map(|node| pairs.partition_point(|pair| pair.actual < node)).collect();
        Self { pairs, first, closing_edges, unsearched }
    }

    /// The pairs whose actual node is `node`.
    pub fn of(&self, node: Node) -> &[Pair] {
        &self.pairs[self.first[node]..self.first[node + 1]]
    }

    /// The position of a pair among those [`of`](Self::of) its actual node.
    pub fn position(&self, actual: Node, periodic: Node) -> Option<usize> {
        self.of(actual).binary_search_by_key(&periodic, Pair::periodic).ok()
    }

    /// An edge into `periodic` that can close the period of a word whose spoke ends in `last`.
    pub fn closing_edge(
        &self,
        graph: &ColoredGraph,
        periodic: Node,
        last: Option<Edge>,
    ) -> Option<Edge> {
        let last = last.map(|edge| graph.colored_letter(edge));
        self.closing_edges[periodic]?.into_iter().find(|&e| Some(graph.colored_letter(e)) != last)
    }

    /// A word that leads both nodes of a pair to one node.
    pub fn merging_word(
        &self,
        graph: &ColoredGraph,
        mut actual: Node,
        mut periodic: Node,
    ) -> Vec<Letter> {
        let mut word = Vec::new();
        while let Some(index) = self.position(actual, periodic).filter(|_| actual != periodic) {
            let letter = self.of(actual)[index].toward;
            word.push(letter);
            (actual, periodic) = (graph.after(actual, &[letter]), graph.after(periodic, &[letter]));
        }
        word
    }
}

/// All pairs whose periodic node is in `part`. It gives up after half of the budget, which leaves
/// some for other parts.
fn search(graph: &ColoredGraph, part: &Part, budget: &mut usize) -> Option<Vec<Pair>> {
    let reserve = *budget / 2;
    let mut by_target = part.edges.clone();
    by_target.sort_by_key(|&edge| graph.target(edge));
    let (mut pairs, mut seen) = (Vec::new(), FxHashSet::default());
    let mut add = |pairs: &mut Vec<Pair>, actual: Node, periodic: Node, toward| {
        let (actual, periodic) = (actual as u32, periodic as u32);
        pairs.extend(seen.insert((actual, periodic)).then_some(Pair { actual, periodic, toward }));
    };
    for node in by_target.iter().map(|&edge| graph.target(edge)) {
        add(&mut pairs, node, node, Letter::default());
    }
    let mut done = 0;
    while let Some(&pair) = pairs.get(done) {
        done += 1;
        for &inside in with_key(&by_target, pair.periodic(), |edge| graph.target(edge)) {
            let letter = graph.letter(inside);
            let alike = with_key(graph.incoming(pair.actual as Node), letter, |e| graph.letter(e));
            *budget = budget.saturating_sub(1 + alike.len()).max(reserve);
            if *budget == reserve {
                return None;
            }
            for &edge in alike.iter().filter(|&&edge| graph.color(edge) == graph.color(inside)) {
                add(&mut pairs, graph.source(edge), graph.source(inside), letter);
            }
        }
    }
    Some(pairs)
}

/// The edges with this key, of some that are sorted by their keys.
fn with_key<K: Ord>(edges: &[Edge], key: K, key_of: impl Fn(Edge) -> K) -> &[Edge] {
    let rest = &edges[edges.partition_point(|&edge| key_of(edge) < key)..];
    &rest[..rest.partition_point(|&edge| key_of(edge) == key)]
}
