//! The cache of answers, which also notices ranks that no language has.

pub(super) use crate::prefix_tree::Node;

use crate::{Answer, Query, QueryKind, prefix_tree::PrefixTree};
use rustc_hash::FxHashMap;
use vigor_automata::{Letter, Rank};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Entry {
    Unknown,
    /// It is on its way to the teacher, in the current batch.
    Asked,
    Rank(Rank),
    Length(u32),
    Bool(bool),
}

/// Holds every answer but those to `equivalent`. A query's first word leads to the root of a tree
/// of second words, where the answers are.
#[derive(Debug)]
pub(super) struct Cache {
    tree: PrefixTree,
    /// The root of the first words of each kind of query.
    roots: FxHashMap<QueryKind, Node>,
    second_roots: FxHashMap<Node, Node>,
    entries: Vec<Entry>,
    /// For each infix with no rank of its own, the longer one with the highest natural rank.
    highest_longer: FxHashMap<Node, Node>,
}

impl Cache {
    pub fn new(letters: usize) -> Self {
        Self {
            tree: PrefixTree::new(letters),
            roots: FxHashMap::default(),
            second_roots: FxHashMap::default(),
            entries: Vec::new(),
            highest_longer: FxHashMap::default(),
        }
    }

    /// Where the answer to a query belongs.
    pub fn node(&mut self, query: &Query) -> Node {
        let Self { tree, roots, second_roots, .. } = self;
        let [first, second] = query.words();
        let root = *roots.entry(query.kind()).or_insert_with(|| tree.add_root());
        let mut node = tree.descend(root, first);
        if query.kind() != QueryKind::PredominantSuffix {
            let root = *second_roots.entry(node).or_insert_with(|| tree.add_root());
            node = tree.descend(root, second);
        }
        self.entries.resize(self.tree.node_count(), Entry::Unknown);
        node
    }

    /// The second word of the query at a node.
    pub fn word(&self, node: Node) -> Vec<Letter> {
        self.tree.word(node)
    }

    /// Whether the teacher must be asked. If so, the node counts as asked until it is
    /// [`set`](Self::set) or [released](Self::release), so that a batch asks nothing twice.
    pub fn claim(&mut self, node: Node) -> bool {
        let entry = &mut self.entries[node as usize];
        let is_unknown = *entry == Entry::Unknown;
        if is_unknown {
            *entry = Entry::Asked;
        }
        is_unknown
    }

    pub fn release(&mut self, node: Node) {
        self.entries[node as usize] = Entry::Unknown;
    }

    pub fn set(&mut self, node: Node, answer: &Answer) {
        self.entries[node as usize] = match *answer {
            Answer::Rank(rank) => Entry::Rank(rank),
            Answer::Length(length) => Entry::Length(length as u32),
            _ => Entry::Bool(*answer == Answer::Bool(true)),
        };
    }

    pub fn answer(&self, node: Node) -> Option<Answer> {
        match self.entries[node as usize] {
            Entry::Unknown | Entry::Asked => None,
            Entry::Rank(rank) => Some(Answer::Rank(rank)),
            Entry::Length(length) => Some(Answer::Length(length as usize)),
            Entry::Bool(answer) => Some(Answer::Bool(answer)),
        }
    }

    pub fn rank(&self, node: Node) -> Option<Rank> {
        if let Entry::Rank(rank) = self.entries[node as usize] { Some(rank) } else { None }
    }

    pub fn length(&self, node: Node) -> Option<usize> {
        if let Entry::Length(n) = self.entries[node as usize] { Some(n as usize) } else { None }
    }

    /// Checks a new rank against the nearest shorter infix and the highest longer one. Returns the
    /// shorter and the longer of two that clash. Call it once for each new answer.
    pub fn clashing_ranks(&mut self, node: Node) -> Option<[Node; 2]> {
        let rank = self.rank(node)?;
        let longer = self.highest_longer.remove(&node);
        if let Some(longer) = longer.filter(|&n| self.rank(n).is_some_and(|r| !may_follow(rank, r)))
        {
            return Some([node, longer]);
        }
        for shorter in std::iter::successors(self.tree.parent(node), |&n| self.tree.parent(n)) {
            if let Some(earlier) = self.rank(shorter) {
                return (!may_follow(earlier, rank)).then_some([shorter, node]);
            }
            // Only a natural rank restricts what a shorter infix may have.
            let level = |&node| self.rank(node).and_then(Rank::level);
            if rank.level() > self.highest_longer.get(&shorter).and_then(level) {
                self.highest_longer.insert(shorter, node);
            }
        }
        None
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

#[cfg(test)]
mod tests {
    use super::*;

    fn word(text: &str) -> Vec<Letter> {
        text.bytes().map(|letter| Letter::new(usize::from(letter - b'a'))).collect()
    }

    /// Stores ranks of infixes after the empty spoke, and returns the first two that clash.
    fn first_clash(ranks: &[(&str, Rank)]) -> Option<[Vec<Letter>; 2]> {
        let mut cache = Cache::new(2);
        ranks.iter().find_map(|&(infix, rank)| {
            let node = cache.node(&Query::InfixRank { spoke: &[], infix: &word(infix) });
            cache.set(node, &Answer::Rank(rank));
            cache.clashing_ranks(node).map(|nodes| nodes.map(|node| cache.word(node)))
        })
    }

    #[test]
    fn each_question_has_its_own_place_with_few_letters_and_with_many() {
        for letters in [3, 26] {
            let (mut cache, all) = (Cache::new(letters), word("abc"));
            let splits = (0..=3).map(|cut| all.split_at(cut));
            let queries: Vec<Query> = splits
                .flat_map(|(left, right)| {
                    [
                        Query::InfixRank { spoke: left, infix: right },
                        Query::Congruent { left, right },
                    ]
                })
                .chain([Query::PredominantSuffix { word: &all }])
                .collect();
            for (number, query) in queries.iter().enumerate() {
                let node = cache.node(query);
                assert!(cache.claim(node) && !cache.claim(node) && cache.answer(node).is_none());
                cache.set(node, &Answer::Length(number));
            }
            for (number, query) in queries.iter().enumerate() {
                let node = cache.node(query);
                assert_eq!((cache.claim(node), cache.length(node)), (false, Some(number)));
            }
        }
    }

    #[test]
    fn a_question_that_got_no_answer_is_asked_again() {
        let mut cache = Cache::new(1);
        let node = cache.node(&Query::Congruent { left: &[], right: &word("a") });
        assert!(cache.claim(node));
        cache.release(node);
        assert!(cache.claim(node));
    }

    #[test]
    fn a_rising_rank_is_noticed_in_either_order_and_across_gaps() {
        let [one, two] = [1, 2].map(Rank::new);
        let clash = Some([word("a"), word("abab")]);
        assert_eq!(first_clash(&[("a", one), ("abab", two)]), clash);
        assert_eq!(first_clash(&[("abab", two), ("abb", one), ("a", one)]), clash);
        assert_eq!(first_clash(&[("a", Rank::EMPTY), ("abab", Rank::UNIVERSAL)]), clash);
        assert_eq!(first_clash(&[("a", Rank::INFINITE), ("abab", one)]), clash);
        let fine =
            [("a", two), ("b", one), ("ab", one), ("aba", Rank::INFINITE), ("abab", Rank::EMPTY)];
        assert_eq!(first_clash(&fine), None);
    }
}
