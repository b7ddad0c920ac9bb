//! States told apart by whatever answers there are, as in L# (Vaandrager, Garhewal, Rot and Wißmann).
//!
//! Two words are *apart* if some suffix is known to give them different ranks. A transition is
//! identified once it is apart from all states but one. Unlike a tree, this uses every answer that
//! the cache happens to hold, and can ask first what confirms the likeliest target.
//!
//! Most specifications have a class or two in which the verdict is settled. Where a wrong guess is
//! sure to be refuted, a state that looks like such a sink gets its loops unasked.

use super::{
    Classifier, Edge, Legend, Skeleton, Target, Words, add_state,
    votes::{PartialTable, batch_size},
};
use crate::halt::Outcome;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::{collections::VecDeque, fmt::Write};
use vigor_automata::{Letter, Rank, State};

/// The share of the weight that all candidates get evenly, in case the votes are wrong.
const DOUBT: f64 = 0.2;

/// The known ranks of a word under each suffix, by the suffix's number.
type Row = FxHashMap<usize, Rank>;

/// For a machine with one origin and one group.
#[derive(Default)]
pub(super) struct Apartness {
    /// The first is the empty one.
    suffixes: IndexSet<Vec<Letter>>,
    rows: Vec<Row>,
    /// The states that seemed to be sinks, and are not.
    false_sinks: Vec<State>,
}

impl Apartness {
    fn row(&self, skeleton: &Skeleton, state: State) -> &Row {
        &self.rows[skeleton.state(state).edge]
    }

    /// Fills in what is known of an edge at no cost.
    fn recall(&mut self, skeleton: &Skeleton, target: &mut dyn Target, edge: Edge) {
        let (row, mut word) = (&mut self.rows[edge], Words::default());
        for (number, suffix) in self.suffixes.iter().enumerate() {
            if !row.contains_key(&number) {
                word.clear();
                skeleton.spell(edge, suffix, &mut word);
                let rank = word.iter().find_map(|(origin, word)| target.known(origin, word));
                row.extend(rank.map(|rank| (number, rank)));
            }
        }
    }

    /// Asks for each edge's rank under the suffix with that number.
    fn ask(
        &mut self,
        skeleton: &Skeleton,
        target: &mut dyn Target,
        cells: &[(Edge, usize)],
    ) -> Outcome {
        let mut words = Words::default();
        cells.iter().for_each(|&(edge, n)| skeleton.spell(edge, &self.suffixes[n], &mut words));
        for (&(edge, number), rank) in cells.iter().zip(target.measure(&words)?) {
            self.rows[edge].insert(number, rank);
        }
        Ok(())
    }

    fn is_apart(&self, skeleton: &Skeleton, edge: Edge, state: State) -> bool {
        let theirs = self.row(skeleton, state);
        self.rows[edge].iter().any(|(n, rank)| theirs.get(n).is_some_and(|other| other != rank))
    }

    /// The states that an edge is not apart from.
    fn candidates(&self, skeleton: &Skeleton, edge: Edge) -> Vec<State> {
        State::range(skeleton.states.len()).filter(|&q| !self.is_apart(skeleton, edge, q)).collect()
    }

    /// How likely each state is as an edge's target, before any answer about the edge.
    fn weights(&self, skeleton: &Skeleton, edge: Edge) -> Vec<f64> {
        let (source, letter) = skeleton.ends(edge).unwrap_or_default();
        let target = |q, l| skeleton.next(State::new(q), Letter::new(l)).map(State::index);
        let table =
            PartialTable { states: skeleton.states.len(), letters: skeleton.shape.width, target };
        let votes = table.votes(source.index(), letter.index());
        votes.iter().map(|vote| (1.0 - DOUBT) * vote + DOUBT / votes.len() as f64).collect()
    }

    /// Whether a state looks like a sink: all answers after it, and at least two, have been alike.
    fn seems_sink(&self, skeleton: &Skeleton, state: State) -> bool {
        let edges = || skeleton.edges_of(state).map(|(edge, _)| edge);
        let cells = edges().chain([skeleton.state(state).edge]).flat_map(|edge| &self.rows[edge]);
        let ranks: Vec<_> =
            cells.filter_map(|(&number, rank)| (number > 0).then_some(rank)).collect();
        let is_alike = ranks.len() >= 2 && ranks.iter().all(|rank| *rank == ranks[0]);
        is_alike
            && state != skeleton.start(0)
            && !self.false_sinks.contains(&state)
            && edges().filter_map(|edge| skeleton.targets[edge]).all(|next| next == state)
    }

    /// The suffix that is expected to rule out the most candidates, of which there are several.
    fn best_suffix(&self, skeleton: &Skeleton, edge: Edge, candidates: &[State]) -> usize {
        let weights = self.weights(skeleton, edge);
        // For each suffix and rank, the weight and the number of the candidates that have it.
        let mut parts: FxHashMap<usize, Vec<(Rank, f64, f64)>> = FxHashMap::default();
        for &state in candidates {
            let weight = weights[state.index()];
            for (&number, &rank) in self.row(skeleton, state) {
                let parts = parts.entry(number).or_default();
                match parts.iter_mut().find(|part| part.0 == rank) {
                    Some((_, sum, count)) => (*sum, *count) = (*sum + weight, *count + 1.0),
                    None => parts.push((rank, weight, 1.0)),
                }
            }
        }
        let scored = parts.into_iter().map(|(number, parts)| {
            let all: f64 = parts.iter().map(|&(_, _, count)| count).sum();
            (parts.iter().map(|(_, weight, count)| weight * (all - count)).sum::<f64>(), number)
        });
        let shorter = |number: usize| std::cmp::Reverse((self.suffixes[number].len(), number));
        let best = scored.max_by(|a, b| a.0.total_cmp(&b.0).then(shorter(a.1).cmp(&shorter(b.1))));
        best.map_or(0, |(_, number)| number)
    }

    /// Gives each of the `open` edges its target, and each edge that a new state puts in doubt.
    fn identify(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        mut open: VecDeque<Edge>,
    ) -> Outcome {
        let mut settled = skeleton.targets.iter().flatten().count();
        while !open.is_empty() {
            self.rows.resize_with(skeleton.targets.len(), Row::default);
            let mut cells = Vec::new();
            while cells.len() < batch_size(settled) {
                let Some(edge) = open.pop_front() else { break };
                self.recall(skeleton, target, edge);
                match self.candidates(skeleton, edge)[..] {
                    _ if !self.rows[edge].contains_key(&0) => cells.push((edge, 0)),
                    [] => open.extend(self.promote(skeleton, target, edge)?),
                    [state] => (skeleton.targets[edge], settled) = (Some(state), settled + 1),
                    ref several => match skeleton.ends(edge) {
                        Some((source, _))
                            if target.may_guess()
                                && several.contains(&source)
                                && self.seems_sink(skeleton, source) =>
                        {
                            skeleton.targets[edge] = Some(source)
                        }
                        _ => cells.push((edge, self.best_suffix(skeleton, edge, several))),
                    },
                }
            }
            self.ask(skeleton, target, &cells)?;
            cells.iter().rev().for_each(|&(edge, _)| open.push_front(edge));
        }
        Ok(())
    }

    /// Makes a state of an edge that is apart from all. Returns the edges that this opens.
    fn promote(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        edge: Edge,
    ) -> Outcome<Vec<Edge>> {
        let state = add_state(skeleton, target, edge, 0, self.rows[edge][&0])?;
        self.rows.resize_with(skeleton.targets.len(), Row::default);
        for old in State::range(state.index()) {
            self.recall(skeleton, target, skeleton.state(old).edge);
        }
        let is_in_doubt = |&edge: &Edge| {
            let old = skeleton.targets[edge].filter(|_| !skeleton.defines_state(edge));
            old.is_some_and(|old| {
                self.is_apart(skeleton, edge, old) || !self.is_apart(skeleton, edge, state)
            })
        };
        let mut opened: Vec<Edge> = (0..skeleton.targets.len()).filter(is_in_doubt).collect();
        opened.iter().for_each(|&edge| skeleton.targets[edge] = None);
        opened.extend(skeleton.edges_of(state).map(|(edge, _)| edge));
        Ok(opened)
    }
}

impl Classifier for Apartness {
    fn open(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome {
        self.suffixes.insert(Vec::new());
        self.identify(skeleton, target, [0].into())
    }

    fn split(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        separating: &[(Edge, &[Letter])],
        _others: &[(Edge, &[Letter])],
    ) -> Outcome {
        let Some(&(edge, suffix)) = separating.first() else { return Ok(()) };
        let (number, _) = self.suffixes.insert_full(suffix.to_vec());
        let old = skeleton.state(skeleton.target(edge)).edge;
        self.ask(skeleton, target, &[(edge, number), (old, number)])?;
        let mut open = VecDeque::from([edge]);
        if let Some((source, _)) = skeleton.ends(edge) {
            // Its other loops may have been guessed too. Those that were not cost nothing again.
            self.false_sinks.push(source);
            let others = skeleton.edges_of(source).map(|(other, _)| other);
            open.extend(others.filter(|&other| other != edge && !skeleton.defines_state(other)));
        }
        open.iter().for_each(|&edge| skeleton.targets[edge] = None);
        self.identify(skeleton, target, open)
    }

    fn suffixes(&self, skeleton: &Skeleton, state: State) -> Vec<&[Letter]> {
        let known = self.suffixes.iter().enumerate();
        known
            .filter(|(n, _)| self.row(skeleton, state).contains_key(n))
            .map(|(_, s)| &s[..])
            .collect()
    }

    fn suffix_count(&self) -> usize {
        self.suffixes.len()
    }

    fn show(&self, skeleton: &Skeleton, legend: &Legend) -> String {
        let mut out = format!("what tells {} apart\n", (legend.group)(0));
        for (state, access) in skeleton.states.iter().enumerate() {
            let _ =
                writeln!(out, "  state {state}: {}", (legend.word)(access.origin, &access.word));
            for (number, suffix) in self.suffixes.iter().enumerate() {
                if let Some(rank) = self.rows[access.edge].get(&number) {
                    let _ = writeln!(out, "    {rank} after {}", (legend.suffix)(suffix));
                }
            }
        }
        out
    }
}
