//! Growing a Zielonka tree with tours.

use super::{
    loops::Loops,
    tour::{Edges, Roads, classes_of, edge_set},
    zielonka::Node,
};
use crate::{Queries, halt::Outcome};
use indexmap::IndexMap;

/// Edges into one class mostly share their fate, so this many or more are first tried together.
const SMALLEST_GROUP: usize = 3;

impl Loops {
    /// The tree of `edges`, which are `accepted` or not. Each known loop of the other verdict is
    /// enlarged to a child, unless one holds it already.
    pub(super) fn grow(
        &mut self,
        queries: &mut Queries,
        edges: &Edges,
        accepted: bool,
    ) -> Outcome<Node> {
        let mut children: Vec<Edges> = Vec::new();
        loop {
            let outside = self.within(edges).filter(|(own, known)| {
                known.accepted != accepted && children.iter().all(|child| !own.is_subset(child))
            });
            let Some((seed, _)) = outside.max_by_key(|(own, _)| own.count_ones(..)) else { break };
            let mut child = seed.clone();
            if children.is_empty() {
                self.check_inner(queries, edges, &child)?;
            }
            for other in &children {
                let meets =
                    !classes_of(self.table(), other).is_disjoint(&classes_of(self.table(), &child));
                let union = other | &child;
                if meets && self.verdict(queries, &union)? == Some(!accepted) {
                    child = union;
                }
            }
            let child = self.enlarge(queries, child, edges, !accepted)?;
            children.retain(|other| !other.is_subset(&child));
            children.push(child);
        }
        let children = children.iter().map(|child| self.grow(queries, child, !accepted));
        Ok(Node { edges: edges.clone(), accepted, children: children.collect::<Outcome<_>>()? })
    }

    /// Halts for finer classes if a short loop in `child` loses its verdict after one of `edges`.
    fn check_inner(&self, queries: &mut Queries, edges: &Edges, child: &Edges) -> Outcome {
        let Some(outer) = self.known.get(edges) else { return Ok(()) };
        let inner = self.within(child).filter(|(_, known)| known.accepted != outer.accepted);
        match inner.min_by_key(|(_, known)| known.word.letter_count()) {
            Some((_, inner)) => self.check_after(queries, &outer.word, &inner.word),
            None => Ok(()),
        }
    }

    /// Adds to `child` what it can take of `parent` and still be `accepted`, or still be not.
    fn enlarge(
        &mut self,
        queries: &mut Queries,
        mut child: Edges,
        parent: &Edges,
        accepted: bool,
    ) -> Outcome<Edges> {
        let mut tried = child.clone();
        loop {
            let groups = self.detours(&child, parent, &tried, accepted);
            if groups.is_empty() {
                return Ok(child);
            }
            let with = |detours: &[Vec<usize>]| &child | &edge_set(self.table(), detours.concat());
            let large = groups.values().filter(|group| group.len() >= SMALLEST_GROUP);
            let wholes: Vec<Edges> = large.map(|group| with(group)).collect();
            let singles: Vec<Edges> =
                groups.values().flat_map(|group| group.chunks(1).map(with)).collect();
            let mut kept = self.keeping(queries, wholes, accepted)?;
            if kept.is_empty() {
                tried.extend(groups.values().flatten().map(|detour| detour[0]));
                kept = self.keeping(queries, singles, accepted)?;
            }
            // Each keeps the verdict alone. Mostly all do together, and else they go one by one.
            let all = kept.iter().fold(child.clone(), |all, one| &all | one);
            for more in [all].iter().chain(&kept) {
                let union = &child | more;
                if self.verdict(queries, &union)? == Some(accepted) {
                    child = union;
                }
            }
            tried.extend(kept.iter().flat_map(Edges::ones));
        }
    }

    /// Those of the `sets` that have this verdict.
    fn keeping(
        &mut self,
        queries: &mut Queries,
        mut sets: Vec<Edges>,
        accepted: bool,
    ) -> Outcome<Vec<Edges>> {
        let mut verdicts = self.verdicts(queries, &sets)?.into_iter();
        sets.retain(|_| verdicts.next() == Some(Some(accepted)));
        Ok(sets)
    }

    /// The edges of `parent` that leave the classes of `child` and have not been `tried`, each with
    /// a shortest way back, by their targets. One that would complete a known loop of the other
    /// verdict is left out: it would probably spoil the child, and a counterexample will tell if not.
    fn detours(
        &self,
        child: &Edges,
        parent: &Edges,
        tried: &Edges,
        accepted: bool,
    ) -> IndexMap<usize, Vec<Vec<usize>>> {
        let table = self.table();
        let (classes, roads) = (classes_of(table, child), Roads::new(table, parent));
        let spoilt = self
            .within(parent)
            .filter(|(own, known)| known.accepted != accepted && !own.is_subset(child));
        let spoilers: Vec<Edges> =
            spoilt.map(|(own, _)| edge_set(table, own.difference(child))).collect();
        let mut groups: IndexMap<usize, Vec<Vec<usize>>> = IndexMap::new();
        for edge in parent
            .difference(tried)
            .filter(|&e| classes.contains(e / table.width()) && !child.contains(e))
        {
            let target = table.targets()[edge].index();
            let back = roads.way(target, |class| classes.contains(class)).unwrap_or_default();
            let detour = [vec![edge], back].concat();
            let edges = edge_set(table, detour.iter().copied());
            if spoilers.iter().all(|spoiler| !spoiler.is_subset(&edges)) {
                groups.entry(target).or_default().push(detour);
            }
        }
        groups
    }
}
