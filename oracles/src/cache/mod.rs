//! The cache: no question reaches a teacher twice, and ranks that cannot be are noticed.

mod tree;

use crate::{answer_as_batch, describe_as};
use rustc_hash::FxHashMap;
use tree::{Node, PrefixTree};
use vigor_automata::{Alphabet, Lasso, Letter, Rank};
use vigor_learner::{Answer, AnswerSink, Counts, Query, QueryKind, Teacher, TeacherError};

/// Remembers every answer but those to `equivalent`. Membership is remembered by the infinite
/// word, and reaches the teacher in its shortest spelling.
#[derive(Debug)]
pub struct Cache<T> {
    teacher: T,
    store: Store,
    hits: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Slot {
    #[default]
    Unknown,
    /// It is on its way to the teacher, in the current batch.
    Asked,
    Rank(Rank),
    Length(u32),
    Bool(bool),
}

/// A query's first word leads to the root of a tree of second words, where the answers are.
#[derive(Debug)]
struct Store {
    tree: PrefixTree,
    /// The root of the first words of each kind of query.
    roots: FxHashMap<QueryKind, Node>,
    second_roots: FxHashMap<Node, Node>,
    slots: Vec<Slot>,
    /// For each infix with no rank of its own, the longer one that demands most of it.
    witnesses: FxHashMap<Node, Node>,
}

impl Store {
    fn node(&mut self, query: &Query) -> Node {
        let Self { tree, roots, second_roots, .. } = self;
        let [first, second] = query.words();
        let root = *roots.entry(query.kind()).or_insert_with(|| tree.add_root());
        let mut node = tree.descend(root, first);
        if query.kind() != QueryKind::PredominantSuffix {
            let root = *second_roots.entry(node).or_insert_with(|| tree.add_root());
            node = tree.descend(root, second);
        }
        self.slots.resize(self.tree.node_count(), Slot::Unknown);
        node
    }

    fn answer(&self, node: Node) -> Option<Answer> {
        match self.slots[node as usize] {
            Slot::Unknown | Slot::Asked => None,
            Slot::Rank(rank) => Some(Answer::Rank(rank)),
            Slot::Length(length) => Some(Answer::Length(length as usize)),
            Slot::Bool(answer) => Some(Answer::Bool(answer)),
        }
    }

    fn rank(&self, node: Node) -> Option<Rank> {
        if let Slot::Rank(rank) = self.slots[node as usize] { Some(rank) } else { None }
    }

    /// Checks a new rank against the nearest shorter infix and the most demanding longer one.
    /// Returns the shorter and the longer of two that clash.
    fn check_rank(&mut self, node: Node, rank: Rank) -> Result<(), [Node; 2]> {
        let longer = self.witnesses.remove(&node);
        if let Some(longer) = longer.filter(|&n| self.rank(n).is_some_and(|r| !may_follow(rank, r)))
        {
            return Err([node, longer]);
        }
        for shorter in std::iter::successors(self.tree.parent(node), |&n| self.tree.parent(n)) {
            if let Some(earlier) = self.rank(shorter) {
                return if may_follow(earlier, rank) { Ok(()) } else { Err([shorter, node]) };
            }
            // Only a natural rank restricts what a shorter infix may have.
            let demand = |node| self.rank(node).and_then(Rank::level);
            if rank.level() > self.witnesses.get(&shorter).and_then(|&witness| demand(witness)) {
                self.witnesses.insert(shorter, node);
            }
        }
        Ok(())
    }

    fn clash(&self, spoke: &[Letter], nodes: [Node; 2], alphabet: &Alphabet) -> TeacherError {
        let [shorter, longer] = nodes.map(|node| {
            let query = Query::InfixRank { spoke, infix: &self.tree.word(node) };
            let rank = self.rank(node).map(|rank| rank.to_string()).unwrap_or_default();
            format!("{} = {rank}", query.describe(alphabet))
        });
        TeacherError::Contradiction(format!(
            "the teacher contradicts itself:\n  {shorter}\n  {longer}\n  help: as an infix grows, \
             its rank can only stay, fall or become inf; after inf it can only turn negative, and \
             a negative rank is final"
        ))
    }
}

/// Whether an infix of rank `shorter` can grow into one of rank `longer`.
fn may_follow(shorter: Rank, longer: Rank) -> bool {
    match (shorter.level(), longer.level()) {
        _ if shorter.is_negative() => longer == shorter,
        (_, None) => true,
        (shorter, longer) => shorter >= longer,
    }
}

impl<T: Teacher> Cache<T> {
    /// An empty cache around `teacher`.
    pub fn new(teacher: T) -> Self {
        let store = Store {
            tree: PrefixTree::new(teacher.alphabet().len()),
            roots: FxHashMap::default(),
            second_roots: FxHashMap::default(),
            slots: Vec::new(),
            witnesses: FxHashMap::default(),
        };
        Self { teacher, store, hits: 0 }
    }

    fn answer_words(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let Self { teacher, store, hits } = self;
        let nodes: Vec<Node> = queries.iter().map(|query| store.node(query)).collect();
        let (mut missing, mut missing_nodes) = (Vec::new(), Vec::new());
        for (query, &node) in queries.iter().zip(&nodes) {
            if store.slots[node as usize] == Slot::Unknown {
                store.slots[node as usize] = Slot::Asked;
                missing.push(*query);
                missing_nodes.push(node);
            }
        }
        *hits += (queries.len() - missing.len()) as u64;
        let mut received = vec![Slot::Unknown; missing.len()];
        let mut keep = |index: usize, answer| {
            received[index] = match answer {
                Answer::Rank(rank) => Slot::Rank(rank),
                Answer::Length(length) => Slot::Length(length as u32),
                other => Slot::Bool(other == Answer::Bool(true)),
            };
            Ok(())
        };
        let mut result =
            if missing.is_empty() { Ok(()) } else { teacher.answer_all(&missing, &mut keep) };
        // In the order asked, so that the same clash is reported for any number of jobs.
        for ((query, node), slot) in missing.iter().zip(missing_nodes).zip(received) {
            store.slots[node as usize] = slot;
            if let (Slot::Rank(rank), Ok(())) = (slot, &result) {
                let checked = store.check_rank(node, rank);
                result = checked
                    .map_err(|nodes| store.clash(query.words()[0], nodes, teacher.alphabet()));
            }
        }
        result?;
        (0..)
            .zip(nodes)
            .try_for_each(|(index, node)| store.answer(node).map_or(Ok(()), |a| sink(index, a)))
    }
}

impl<T: Teacher> Teacher for Cache<T> {
    describe_as!(teacher);

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        match query {
            Query::Equivalent { .. } => self.teacher.answer(query),
            _ => answer_as_batch(self, query),
        }
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let has = |kind| queries.iter().any(|query| query.kind() == kind);
        if has(QueryKind::Equivalent) {
            return (0..)
                .zip(queries)
                .try_for_each(|(index, &query)| sink(index, self.answer(query)?));
        }
        if !has(QueryKind::Member) {
            return self.answer_words(queries, sink);
        }
        let shortest = queries.iter().map(|query| match *query {
            Query::Member { spoke, period: period @ [_, ..] } => {
                Some(Lasso::new(spoke, period).shortest())
            }
            _ => None,
        });
        let shortest: Vec<_> = shortest.collect();
        let respelled = queries.iter().zip(&shortest).map(|(query, word)| match word {
            Some(word) => Query::Member { spoke: word.spoke(), period: word.period() },
            None => *query,
        });
        self.answer_words(&respelled.collect::<Vec<_>>(), sink)
    }

    fn counts(&self) -> Counts {
        Counts { cache_hits: self.hits, ..self.teacher.counts() }
    }
}
