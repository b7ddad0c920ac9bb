//! Determinisation with Safra's trees, whose nodes are numbered by age as Piterman proposed.
//!
//! Each Büchi state sits in one node, the innermost that holds it. Where runs meet, the one in the
//! node that comes first in post-order wins. A state is also dropped when one that simulates it sits
//! no later. The oldest node that dies or has all its runs in children gives the priority.

use super::{
    buchi::Buchi,
    moves::{Move, Moves},
    simulation::Simulation,
};
use crate::{
    Alphabet, Dpa, Limits, Result, State,
    budget::Budget,
    graph::{Interner, Table},
};

const WHAT: &str = "the determinised automaton";
/// The odd priority of a step in which nothing happens.
const QUIET: u32 = u32::MAX / 2;
const NONE: u32 = u32::MAX;

/// The states in which every word is rejected, and accepted. Their keys are no trees.
const SINKS: [&[u32]; 2] = [&[], &[0]];

pub(super) fn determinise(
    buchi: &Buchi,
    moves: &Moves,
    simulation: &Simulation,
    alphabet: &Alphabet,
    limits: &Limits,
    mut budget: Budget,
) -> Result<Dpa> {
    let width = alphabet.len();
    let mut stepper = Stepper::new(buchi.edges.len(), moves, simulation);
    let mut keys = Interner::<u32>::default();
    let sinks = SINKS.map(|key| keys.intern(key));
    let mut targets: Vec<State> = sinks.iter().flat_map(|&sink| vec![sink; width]).collect();
    let mut priorities = [vec![1; width], vec![0; width]].concat();
    let mut key = vec![1, NONE];
    key.extend(buchi.starts.iter().flat_map(|&start| [start as u32, 0]));
    let start = keys.intern(&key);

    let (mut tree, mut done) = (Tree::default(), sinks.len());
    while done < keys.count() {
        limits.check_work(WHAT, keys.count(), width.max(keys.mean_length()))?;
        tree.load(keys.get(State::new(done)));
        done += 1;
        for letter in 0..width {
            budget.spend(stepper.advance(&tree, letter))?;
            priorities.push(stepper.rebuild(&tree, &mut key));
            targets.push(keys.intern(&key));
        }
    }
    Ok(Dpa::from_table(alphabet.clone(), start, &Table::new(width, targets), priorities))
}

/// As a key: the number of nodes, each node's parent, then each state and its node.
#[derive(Default)]
struct Tree {
    parents: Vec<u32>,
    /// States and their nodes, end to end.
    members: Vec<u32>,
    /// Each node's place in post-order, older siblings first.
    places: Vec<u32>,
    /// The node at each place.
    nodes: Vec<u32>,
}

impl Tree {
    fn load(&mut self, key: &[u32]) {
        let (parents, members) = key[1..].split_at(key[0] as usize);
        parents.clone_into(&mut self.parents);
        members.clone_into(&mut self.members);
        let mut sizes = vec![1; parents.len()];
        (1..parents.len()).rev().for_each(|node| sizes[parents[node] as usize] += sizes[node]);
        // Each subtree gets a run of places, from which its children take theirs in order of age.
        let mut next_free = vec![0; parents.len()];
        self.places.clear();
        self.nodes.resize(parents.len(), 0);
        for node in 0..parents.len() {
            if node > 0 {
                next_free[node] = next_free[parents[node] as usize];
                next_free[parents[node] as usize] += sizes[node];
            }
            self.places.push(next_free[node] + sizes[node] - 1);
            self.nodes[self.places[node] as usize] = node as u32;
        }
    }
}

/// What a step does to one node.
#[derive(Clone, Copy, Default)]
struct Fate {
    /// Whether a run stays in the node itself.
    occupied: bool,
    /// Whether a run stays in its subtree.
    alive: bool,
    /// Whether it, or an ancestor, takes back the runs of its children.
    collapsed: bool,
    /// Its new number, or that of the ancestor that takes its runs.
    number: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    /// 2p + 1 for the node at place p in post-order, and 2p for a new child of that node.
    order: u32,
    state: u32,
}

struct Stepper<'a> {
    moves: &'a Moves,
    simulation: &'a Simulation,
    /// The states with an accepting loop on every letter.
    universal: Vec<bool>,
    /// The runs after a step, in their order.
    runs: Vec<Run>,
    /// For each state, the least order of a run that has come to it in this step.
    best_order: Vec<u32>,
    fates: Vec<Fate>,
    /// The states of the new tree, each with its node.
    members: Vec<[u32; 2]>,
}

impl<'a> Stepper<'a> {
    fn new(states: usize, moves: &'a Moves, simulation: &'a Simulation) -> Self {
        let universal = (0..states as u32).map(|state| moves.is_universal(state)).collect();
        let (runs, best_order, fates) = (Vec::new(), vec![NONE; states], Vec::new());
        Self { moves, simulation, universal, runs, best_order, fates, members: Vec::new() }
    }

    /// Moves the runs of `tree` over a letter, and returns the work that it took.
    fn advance(&mut self, tree: &Tree, letter: usize) -> usize {
        let Self { runs, best_order, simulation, .. } = self;
        let mut work = 4 + tree.parents.len();
        runs.clear();
        for member in tree.members.chunks(2) {
            let moves = self.moves.from(member[0], letter);
            work += moves.len();
            for &Move { target, accepting } in moves {
                let best = &mut best_order[target as usize];
                if *best == NONE {
                    runs.push(Run { order: NONE, state: target });
                }
                *best = (*best).min(2 * tree.places[member[1] as usize] + u32::from(!accepting));
            }
        }
        for Run { order, state } in runs.iter_mut() {
            *order = std::mem::replace(&mut best_order[*state as usize], NONE);
        }
        runs.sort_unstable();
        if simulation.is_known() {
            work += runs.len() * runs.len() / 8;
            // Simulation is transitive, so a dropped state is never needed to drop another.
            for index in (0..runs.len()).rev() {
                let Run { order, state: weak } = runs[index];
                let mut rivals =
                    runs.iter().take_while(|run| run.order <= order).map(|run| run.state);
                if rivals.any(|q| q != weak && simulation.covers(q as usize, weak as usize)) {
                    runs.remove(index);
                }
            }
        }
        work
    }

    /// Writes the key of the tree that holds the moved runs, and returns the step's priority.
    fn rebuild(&mut self, tree: &Tree, key: &mut Vec<u32>) -> u32 {
        let Self { runs, fates, .. } = self;
        key.clear();
        if runs.is_empty() || runs.iter().any(|run| self.universal[run.state as usize]) {
            key.extend_from_slice(SINKS[usize::from(!runs.is_empty())]);
            return QUIET;
        }
        let node_of = |order: u32| tree.nodes[order as usize / 2] as usize;
        fates.clear();
        fates.resize(tree.parents.len(), Fate::default());
        for &Run { order, .. } in runs.iter() {
            fates[node_of(order)].alive = true;
            fates[node_of(order)].occupied |= order % 2 == 1;
        }
        for node in (1..fates.len()).rev() {
            fates[tree.parents[node] as usize].alive |= fates[node].alive;
        }
        let mut priority = QUIET;
        key.push(0);
        for (node, &parent) in tree.parents.iter().enumerate() {
            let (parent, fate) = (fates.get(parent as usize).copied(), &mut fates[node]);
            if !fate.occupied {
                priority = priority.min(2 * node as u32 + 1 + u32::from(fate.alive));
            }
            if let Some(parent) = parent.filter(|parent| parent.collapsed) {
                *fate = parent;
            } else if fate.alive {
                (fate.collapsed, fate.number) = (!fate.occupied, key.len() as u32 - 1);
                key.push(parent.map_or(NONE, |parent| parent.number));
            }
        }
        self.members.clear();
        for group in runs.chunk_by(|a, b| a.order == b.order) {
            let Fate { collapsed, mut number, .. } = fates[node_of(group[0].order)];
            if group[0].order % 2 == 0 && !collapsed {
                key.push(number);
                number = key.len() as u32 - 2;
            }
            self.members.extend(group.iter().map(|run| [run.state, number]));
        }
        key[0] = key.len() as u32 - 1;
        self.members.sort_unstable();
        key.extend(self.members.as_flattened());
        priority
    }
}
