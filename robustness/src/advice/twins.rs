//! Where a best period can begin.
//!
//! A spoke ends where the coloured letters start to repeat, which may be before the states do. From
//! there on the run has a *twin*: a run inside a goal that gives the same letters the same colours,
//! and that it joins in the end. So a spoke can end at a node if and only if the node has a twin with
//! an *entry*, an edge of the goal into it, that differs from the spoke's last coloured letter.

use super::{
    arena::{Arena, Edge, Node},
    mean::Gain,
    periods::{Part, Periods},
};
use rustc_hash::FxHashSet;
use vigor_automata::Letter;

/// How many steps the search for twins may take in all. It can be quadratic.
pub(super) const BUDGET: usize = 1 << 23;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    node: u32,
    twin: u32,
    /// A letter that brings the two closer, unless they are one node.
    toward: Letter,
}

impl Pair {
    pub fn twin(&self) -> Node {
        self.twin as Node
    }
}

#[derive(Debug)]
pub(super) struct Twins {
    /// By node, then by twin.
    pairs: Vec<Pair>,
    first: Vec<usize>,
    /// For each node of a searched goal, entries with two labels, or one entry twice.
    entries: Vec<Option<[Edge; 2]>>,
    /// The goals that were not searched, and whether that loses nothing. In a goal whose letters
    /// all score alike, it makes no difference where the period begins.
    pub unsearched: Vec<(usize, bool)>,
}

impl Twins {
    pub fn new(arena: &Arena, periods: &Periods, mut budget: usize) -> Self {
        let (mut pairs, mut unsearched) = (Vec::new(), Vec::new());
        let mut entries = vec![None; arena.node_count()];
        for (number, goal) in periods.goals.iter().enumerate() {
            let flat =
                goal.edges.iter().all(|&e| periods.slack[arena.source(e)] == Gain::default());
            let Some(found) = (!flat).then(|| search(arena, goal, &mut budget)).flatten() else {
                unsearched.push((number, flat));
                continue;
            };
            pairs.extend(found);
            for &edge in &goal.edges {
                let known = entries[arena.target(edge)].get_or_insert([edge; 2]);
                if arena.label(edge) != arena.label(known[0]) {
                    known[1] = edge;
                }
            }
        }
        pairs.sort_unstable_by_key(|pair| (pair.node, pair.twin));
        let first = (0..=arena.node_count() as u32).map(|n| pairs.partition_point(|p| p.node < n));
        Self { first: first.collect(), pairs, entries, unsearched }
    }

    pub fn of(&self, node: Node) -> &[Pair] {
        &self.pairs[self.first[node]..self.first[node + 1]]
    }

    /// The index of `twin` among the twins [`of`](Self::of) `node`.
    pub fn position(&self, node: Node, twin: Node) -> Option<usize> {
        self.of(node).binary_search_by_key(&twin, Pair::twin).ok()
    }

    /// An entry of `twin` that can end a period whose spoke ends in `last`.
    pub fn entry(&self, arena: &Arena, twin: Node, last: Option<Edge>) -> Option<Edge> {
        let last = last.map(|edge| arena.label(edge));
        self.entries[twin]?.into_iter().find(|&entry| Some(arena.label(entry)) != last)
    }

    /// A word that leads `node` and its `twin` to one node.
    pub fn joining_word(&self, arena: &Arena, mut node: Node, mut twin: Node) -> Vec<Letter> {
        let mut word = Vec::new();
        while let Some(index) = self.position(node, twin).filter(|_| node != twin) {
            let letter = self.of(node)[index].toward;
            word.push(letter);
            (node, twin) = (arena.after(node, &[letter]), arena.after(twin, &[letter]));
        }
        word
    }
}

/// All pairs with a twin in `goal`, found backwards from where the two runs meet. It gives up
/// after half of the budget, which leaves some for other goals.
fn search(arena: &Arena, goal: &Part, budget: &mut usize) -> Option<Vec<Pair>> {
    let reserve = *budget / 2;
    let mut inward = goal.edges.clone();
    inward.sort_by_key(|&edge| arena.target(edge));
    let (mut pairs, mut seen) = (Vec::new(), FxHashSet::default());
    let mut add = |pairs: &mut Vec<Pair>, node: Node, twin: Node, toward| {
        let (node, twin) = (node as u32, twin as u32);
        pairs.extend(seen.insert((node, twin)).then_some(Pair { node, twin, toward }));
    };
    for node in inward.iter().map(|&edge| arena.target(edge)) {
        add(&mut pairs, node, node, Letter::default());
    }
    let mut done = 0;
    while let Some(&pair) = pairs.get(done) {
        done += 1;
        let entries = &inward[inward.partition_point(|&edge| arena.target(edge) < pair.twin())..];
        for &entry in entries.iter().take_while(|&&edge| arena.target(edge) == pair.twin()) {
            let (letter, edges) = (arena.letter(entry), arena.incoming(pair.node as Node));
            let edges = &edges[edges.partition_point(|&edge| arena.letter(edge) < letter)..];
            let edges = &edges[..edges.partition_point(|&edge| arena.letter(edge) == letter)];
            *budget = budget.saturating_sub(1 + edges.len()).max(reserve);
            if *budget == reserve {
                return None;
            }
            for &edge in edges.iter().filter(|&&edge| arena.color(edge) == arena.color(entry)) {
                add(&mut pairs, arena.source(edge), arena.source(entry), letter);
            }
        }
    }
    Some(pairs)
}
