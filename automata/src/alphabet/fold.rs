//! Leaving impossible valuations out of the letters.
//!
//! Comparisons of one field, and events, make some valuations impossible. Those are not removed but
//! *folded*: each counts as a nearby possible valuation, by the generalised cofactor of Coudert and
//! Madre. So they make no letters, and yet every automaton stays complete over all valuations,
//! which HOA needs. Folding keeps letters in the order of their least possible valuations.

use super::Meanings;
use crate::{Error, Label, Result};
use biodivine_lib_bdd::{Bdd, BddNode, BddPointer};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

impl Meanings {
    /// The label that agrees with `label` on possible valuations, and folds the others.
    pub fn fold(&self, label: &Label) -> Result<Label> {
        if self.possible.is_true() {
            return Ok(label.clone());
        }
        let (function, possible) = (&label.0, &self.possible.0);
        let variables = function.num_vars();
        let nodes = IndexSet::from_iter([BddNode::mk_zero(variables), BddNode::mk_one(variables)]);
        let mut folding = Folding { function, possible, nodes, seen: FxHashMap::default() };
        let root = folding.fold(function.root_pointer(), possible.root_pointer())?;
        let nodes = Vec::from_iter(folding.nodes.into_iter().take(root.to_index() + 1));
        let folded = Bdd::from_nodes(&nodes).expect("folding keeps the order of variables");
        // An operation lists the nodes in the library's own order, on which equality rests.
        Ok(Label(folded.and(&folded)))
    }
}

/// As many pairs of nodes as fit in about 100 MB.
const MAX_FOLDING: usize = 1 << 21;

struct Folding<'a> {
    function: &'a Bdd,
    possible: &'a Bdd,
    /// The result: `false`, `true`, then children before their parents.
    nodes: IndexSet<BddNode, FxBuildHasher>,
    seen: FxHashMap<[BddPointer; 2], BddPointer>,
}

impl Folding<'_> {
    /// Walks both diagrams. Where one value of a variable is impossible, the other stands for it.
    fn fold(&mut self, node: BddPointer, allowed: BddPointer) -> Result<BddPointer> {
        if node.is_terminal() {
            return Ok(node);
        }
        if let Some(&known) = self.seen.get(&[node, allowed]) {
            return Ok(known);
        }
        if self.seen.len() > MAX_FOLDING {
            return Err(Error::limit("leaving out the impossible letters takes too much work")
                .with_help("declare the comparisons of one field next to each other"));
        }
        let variable = self.function.var_of(node).min(self.possible.var_of(allowed));
        let branches = |bdd: &Bdd, node| match bdd.var_of(node) == variable {
            true => [bdd.low_link_of(node), bdd.high_link_of(node)],
            false => [node; 2],
        };
        let [low, high] = branches(self.function, node);
        let [allowed_low, allowed_high] = branches(self.possible, allowed);
        let result = if allowed_low.is_zero() {
            self.fold(high, allowed_high)?
        } else if allowed_high.is_zero() {
            self.fold(low, allowed_low)?
        } else {
            match (self.fold(low, allowed_low)?, self.fold(high, allowed_high)?) {
                (low, high) if low == high => low,
                (low, high) => {
                    let (index, _) = self.nodes.insert_full(BddNode::mk_node(variable, low, high));
                    BddPointer::from_index(index)
                }
            }
        };
        self.seen.insert([node, allowed], result);
        Ok(result)
    }
}
