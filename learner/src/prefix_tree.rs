//! A prefix tree of words.

use rustc_hash::FxHashMap;
use vigor_automata::Letter;

/// A node, which stands for the word that leads to it from a root.
pub(crate) type Node = u32;

/// With more letters than this, most of a row of children would be empty.
const MAX_DENSE: usize = 8;

/// Words that share their prefixes, under any number of roots. A word that is one letter longer
/// than a stored one costs one node.
#[derive(Debug)]
pub(crate) struct PrefixTree {
    /// The letters below this have their children in `dense`, where 0 means none.
    width: usize,
    dense: Vec<Node>,
    sparse: FxHashMap<(Node, Letter), Node>,
    /// The parent of each node and the letter from it. A root is its own parent.
    parents: Vec<(Node, Letter)>,
}

impl PrefixTree {
    pub fn new(letters: usize) -> Self {
        let width = if letters <= MAX_DENSE { letters } else { 0 };
        Self { width, dense: Vec::new(), sparse: FxHashMap::default(), parents: Vec::new() }
    }

    pub fn node_count(&self) -> usize {
        self.parents.len()
    }

    pub fn add_root(&mut self) -> Node {
        self.add(self.parents.len() as Node, Letter::default())
    }

    fn add(&mut self, parent: Node, letter: Letter) -> Node {
        self.parents.push((parent, letter));
        self.dense.resize(self.dense.len() + self.width, 0);
        self.parents.len() as Node - 1
    }

    /// The node that `word` leads to from `node`, which is added if it is new.
    #[inline]
    pub fn descend(&mut self, node: Node, word: &[Letter]) -> Node {
        word.iter().fold(node, |node, &letter| {
            let fresh = self.parents.len() as Node;
            let child = match letter.index() < self.width {
                true => &mut self.dense[node as usize * self.width + letter.index()],
                false => self.sparse.entry((node, letter)).or_insert(0),
            };
            if *child != 0 {
                return *child;
            }
            *child = fresh;
            self.add(node, letter)
        })
    }

    /// The node that `letter` leads to from `node`, if there is one.
    #[inline]
    pub fn child(&self, node: Node, letter: Letter) -> Option<Node> {
        match letter.index() < self.width {
            true => {
                Some(self.dense[node as usize * self.width + letter.index()]).filter(|&n| n != 0)
            }
            false => self.sparse.get(&(node, letter)).copied(),
        }
    }

    pub fn parent(&self, node: Node) -> Option<Node> {
        Some(self.parents[node as usize].0).filter(|&parent| parent != node)
    }

    /// The word from a node's root to the node.
    pub fn word(&self, node: Node) -> Vec<Letter> {
        let path = std::iter::successors(Some(node), |&node| self.parent(node));
        let mut word: Vec<Letter> = path.map(|node| self.parents[node as usize].1).collect();
        word.pop();
        word.reverse();
        word
    }
}
