//! The observation tree: every word that was played, with its outputs.

use std::{collections::VecDeque, iter::successors, num::NonZeroU32};
use vigor_automata::{Letter, mealy::Output};

/// A word in the tree. Nodes are ordered by age.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node(NonZeroU32);

impl Node {
    /// The empty word.
    pub const ROOT: Self = Self(NonZeroU32::MIN);

    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A node and the edge into it. Most nodes have one child, so children are a list, sorted by input.
struct Entry {
    parent: Option<Node>,
    input: Letter,
    output: Output,
    first_child: Option<Node>,
    next_sibling: Option<Node>,
}

pub struct Tree {
    entries: Vec<Entry>,
}

impl Default for Tree {
    fn default() -> Self {
        let (input, output) = Default::default();
        let root = Entry { parent: None, input, output, first_child: None, next_sibling: None };
        Self { entries: vec![root] }
    }
}

impl Tree {
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn youngest(&self) -> Node {
        Node(NonZeroU32::new(self.size() as u32).expect("there is a root"))
    }

    /// The last input of a node's word.
    pub fn input(&self, node: Node) -> Letter {
        self.entries[node.index()].input
    }

    /// The output for that input.
    pub fn output(&self, node: Node) -> Output {
        self.entries[node.index()].output
    }

    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> {
        let first = self.entries[node.index()].first_child;
        successors(first, |child| self.entries[child.index()].next_sibling)
    }

    pub fn child(&self, node: Node, input: Letter) -> Option<Node> {
        let found = self.children(node).find(|&child| self.input(child) >= input);
        found.filter(|&child| self.input(child) == input)
    }

    /// The nodes that `word` passes after `from`, as far as the tree has them.
    pub fn walk(&self, from: Node, word: &[Letter]) -> impl Iterator<Item = Node> {
        word.iter().scan(from, |node, &input| self.child(*node, input).inspect(|&to| *node = to))
    }

    /// The outputs for as much of `word` as the tree has.
    pub fn outputs(&self, word: &[Letter]) -> Vec<Output> {
        let mut outputs = Vec::with_capacity(word.len());
        outputs.extend(self.walk(Node::ROOT, word).map(|node| self.output(node)));
        outputs
    }

    /// The word of a node.
    pub fn word(&self, node: Node) -> Vec<Letter> {
        let lineage = successors(Some(node), |node| self.entries[node.index()].parent);
        let mut word: Vec<_> = lineage.map(|node| self.input(node)).collect();
        word.pop(); // The root has no input.
        word.reverse();
        word
    }

    /// Adds a child that is not there yet.
    pub fn add(&mut self, parent: Node, input: Letter, output: Output) -> Node {
        let child = Node(self.youngest().0.saturating_add(1));
        let link = match self.children(parent).take_while(|&c| self.input(c) < input).last() {
            Some(before) => &mut self.entries[before.index()].next_sibling,
            None => &mut self.entries[parent.index()].first_child,
        };
        let (parent, next_sibling) = (Some(parent), link.replace(child));
        self.entries.push(Entry { parent, input, output, first_child: None, next_sibling });
        child
    }

    /// Adds a run. If the tree had another output on the way, that is replaced, all that was seen
    /// after it is dropped, and its node is returned.
    pub fn insert(&mut self, word: &[Letter], outputs: &[Output]) -> Option<Node> {
        let (mut node, mut corrected) = (Node::ROOT, None);
        for (&input, &output) in word.iter().zip(outputs) {
            node = self.child(node, input).unwrap_or_else(|| self.add(node, input, output));
            let entry = &mut self.entries[node.index()];
            if entry.output != output {
                (entry.output, entry.first_child, corrected) = (output, None, Some(node));
            }
        }
        corrected
    }

    /// A shortest word that has had different outputs after these two nodes. If there is one, they
    /// are *apart*: they lead the system to different states.
    pub fn witness(&self, left: Node, right: Node) -> Option<Vec<Letter>> {
        let end = self.first_difference(left, right)?;
        Some(self.word(end).split_off(self.word(left).len()))
    }

    pub fn are_apart(&self, left: Node, right: Node) -> bool {
        self.first_difference(left, right).is_some()
    }

    /// The nearest node under `left` whose counterpart under `right` has another output.
    fn first_difference(&self, left: Node, right: Node) -> Option<Node> {
        let (mut pair, mut waiting) = ((left, right), VecDeque::new());
        loop {
            let mut others = self.children(pair.1).peekable();
            for child in self.children(pair.0) {
                while others.next_if(|&other| self.input(other) < self.input(child)).is_some() {}
                match others.next_if(|&other| self.input(other) == self.input(child)) {
                    Some(other) if self.output(other) != self.output(child) => return Some(child),
                    Some(other) => waiting.push_back((child, other)),
                    None => {}
                }
            }
            pair = waiting.pop_front()?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(digits: &str) -> Vec<Letter> {
        digits.bytes().map(|digit| Letter::new(usize::from(digit - b'0'))).collect()
    }

    fn outputs(digits: &str) -> Vec<Output> {
        word(digits).iter().map(|digit| Output::new(digit.index())).collect()
    }

    #[test]
    fn a_witness_is_a_shortest_word_that_both_nodes_have() {
        let mut tree = Tree::default();
        for (inputs, seen) in [("0001", "0001"), ("021", "007"), ("20", "05"), ("1", "9")] {
            assert_eq!(tree.insert(&word(inputs), &outputs(seen)), None);
        }
        let node = |tree: &Tree, inputs| tree.walk(Node::ROOT, &word(inputs)).last().unwrap();
        assert_eq!(tree.witness(Node::ROOT, node(&tree, "0")), None);
        assert_eq!(tree.witness(node(&tree, "000"), Node::ROOT), Some(word("1")));
        tree.insert(&word("001"), &outputs("002"));
        tree.insert(&word("21"), &outputs("08"));
        assert_eq!(tree.witness(node(&tree, "0"), Node::ROOT), Some(word("21")));
    }

    #[test]
    fn a_correction_drops_what_was_seen_after_the_wrong_output() {
        let mut tree = Tree::default();
        tree.insert(&word("010"), &outputs("123"));
        tree.insert(&word("00"), &outputs("14"));
        let corrected = tree.insert(&word("011"), &outputs("156")).unwrap();
        assert_eq!(tree.word(corrected), word("01"));
        assert_eq!(tree.outputs(&word("010")), outputs("15"));
        assert_eq!(tree.outputs(&word("00")), outputs("14"));
    }
}
