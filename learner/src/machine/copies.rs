//! Transitions of the machine of infix ranks that are copied from others, and not sifted.
//!
//! Much as in Aho and Corasick's automaton, the state of an infix mostly follows from its first
//! letter and from the state of the rest. So of the transitions that agree in those, one is sifted
//! and the others copy its target. From an initial state, letters into one class count as alike. A
//! copy that a counterexample blames is sifted after all.

use super::{Edge, Skeleton};
use rustc_hash::{FxHashMap, FxHashSet};
use vigor_automata::{Letter, State};

/// What the target of a transition is taken to follow from, beside its origin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Into { group: usize },
    Linked { first: Letter, rest: State },
}

/// For a machine whose origins and groups are both the classes.
#[derive(Default)]
pub(super) struct Copies {
    /// The transitions whose targets are not copies.
    pub sifted: FxHashSet<Edge>,
}

impl Copies {
    /// Copies all targets afresh, and returns the transitions that must be sifted before the rest
    /// can be, with their groups. With none, the machine is closed.
    pub fn fill(&mut self, skeleton: &mut Skeleton) -> Vec<(Edge, usize)> {
        let states = State::range(skeleton.states.len());
        let mut open: Vec<(Edge, usize)> = states.flat_map(|q| skeleton.edges_of(q)).collect();
        // Those that are sifted come first, to be the originals.
        open.sort_by_key(|(edge, _)| !self.sifted.contains(edge));
        for (edge, _) in open.iter().filter(|(edge, _)| !self.sifted.contains(edge)) {
            skeleton.targets[*edge] = None;
        }
        let (mut originals, mut needed) = (FxHashMap::default(), Vec::new());
        loop {
            let (links, before) = (links(skeleton), open.len());
            open.retain(|&(edge, group)| {
                let Some(key) = key(skeleton, &links, edge, group) else { return true };
                let original = *originals.entry(key).or_insert(edge);
                if !self.sifted.contains(&edge) {
                    skeleton.targets[edge] = skeleton.targets[original];
                    needed.extend((original == edge).then_some((edge, group)));
                }
                false
            });
            if !needed.is_empty() || open.len() == before {
                break;
            }
        }
        if needed.is_empty() {
            // The keys of these depend on their own targets.
            needed.extend(open.into_iter().filter(|(edge, _)| !self.sifted.contains(edge)));
        }
        self.sifted.extend(needed.iter().map(|&(edge, _)| edge));
        needed
    }
}

/// For each state, the state of its word without the first letter, as far as that is known.
fn links(skeleton: &Skeleton) -> Vec<Option<State>> {
    let mut links: Vec<Option<State>> = Vec::new();
    for access in &skeleton.states {
        links.push(skeleton.ends(access.edge).and_then(
            |(parent, letter)| match access.word.len() {
                1 => Some(skeleton.start(access.group)),
                _ => skeleton.next(links[parent.index()]?, letter),
            },
        ));
    }
    links
}

fn key(
    skeleton: &Skeleton,
    links: &[Option<State>],
    edge: Edge,
    group: usize,
) -> Option<(usize, Key)> {
    let (source, letter) = skeleton.ends(edge)?;
    let access = skeleton.state(source);
    let key = match access.word.first() {
        None => Key::Into { group },
        Some(&first) => Key::Linked { first, rest: skeleton.next(links[source.index()]?, letter)? },
    };
    Some((access.origin, key))
}
