//! Finding the classes of valuations that some labels tell apart.

use super::{Branch, Diagram, MAX_LETTERS, MAX_SPLIT_WORK, Tests, follow, too_many_letters};
use crate::{Label, Letter, Result};
use biodivine_lib_bdd::BddPointer;
use rustc_hash::FxHashMap;

impl Diagram {
    /// One letter for each way to satisfy some labels and not the others, ordered by least
    /// valuation; and for each label, the letters that satisfy it.
    ///
    /// Labels may have further variables below the first `variables`. Then a letter leaves each
    /// label the same function of those.
    pub fn split(variables: usize, labels: &[Label]) -> Result<(Self, Vec<Vec<Letter>>)> {
        let mut splitter = Splitter {
            variables,
            labels,
            tests: Tests::default(),
            seen: FxHashMap::default(),
            work: 0,
            letters: 0,
            letters_of_label: vec![Vec::new(); labels.len()],
        };
        let roots = (0..).zip(labels).map(|(index, label)| (index, label.0.root_pointer()));
        let root = splitter.split(roots.filter(|(_, node)| !node.is_zero()).collect())?;
        let Splitter { tests, letters, letters_of_label, .. } = splitter;
        if letters > MAX_LETTERS {
            return Err(too_many_letters());
        }
        let tests = tests.0.into_iter().collect();
        Ok((Self { variables: variables as u16, tests, root, letters }, letters_of_label))
    }
}

/// The labels that may still hold, each with the node that it has come to.
type Alive = Vec<(u32, BddPointer)>;

struct Splitter<'a> {
    variables: usize,
    labels: &'a [Label],
    tests: Tests,
    seen: FxHashMap<Alive, Branch>,
    work: usize,
    letters: usize,
    letters_of_label: Vec<Vec<Letter>>,
}

impl Splitter<'_> {
    fn split(&mut self, alive: Alive) -> Result<Branch> {
        if let Some(&branch) = self.seen.get(&alive) {
            return Ok(branch);
        }
        self.work += alive.len() + 8;
        if self.work > MAX_SPLIT_WORK || self.letters > MAX_LETTERS {
            return Err(too_many_letters());
        }
        let labels = self.labels;
        let bdd = |label: u32| &labels[label as usize].0;
        let next = alive.iter().map(|&(label, node)| bdd(label).var_of(node)).min();
        let branch = match next.filter(|variable| variable.to_index() < self.variables) {
            None => {
                let letter = Letter::new(self.letters);
                self.letters += 1;
                alive
                    .iter()
                    .for_each(|&(label, _)| self.letters_of_label[label as usize].push(letter));
                Branch::Leaf(letter)
            }
            Some(variable) => {
                let assign = |value: bool| {
                    let stepped = alive
                        .iter()
                        .map(|&(label, node)| (label, follow(bdd(label), node, variable, value)));
                    stepped.filter(|(_, node)| !node.is_zero()).collect()
                };
                let branches = [self.split(assign(false))?, self.split(assign(true))?];
                self.tests.branch(variable, branches)
            }
        };
        self.seen.insert(alive, branch);
        Ok(branch)
    }
}
