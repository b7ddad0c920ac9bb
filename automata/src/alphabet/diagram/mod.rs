//! A decision diagram from valuations to letters, so that no work goes over all 2^n valuations.

mod overlay;
mod split;

use super::MAX_LETTERS;
use crate::{Error, Label, Letter, Propositions, message, option};
use biodivine_lib_bdd::{Bdd, BddNode, BddPointer, BddVariable};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The most (label, node) pairs that splitting may keep in memory.
const MAX_SPLIT_WORK: usize = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Branch {
    Leaf(Letter),
    Test(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Test {
    variable: BddVariable,
    /// Where to go when it is false, and when it is true.
    branches: [Branch; 2],
}

/// A reduced ordered diagram with letters as leaves. Equal functions give equal diagrams.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Diagram {
    variables: u16,
    /// Children come before their parents.
    tests: Vec<Test>,
    root: Branch,
    pub letters: usize,
}

#[derive(Default)]
struct Tests(IndexSet<Test, FxBuildHasher>);

impl Tests {
    fn branch(&mut self, variable: BddVariable, branches: [Branch; 2]) -> Branch {
        if branches[0] == branches[1] {
            return branches[0];
        }
        Branch::Test(self.0.insert_full(Test { variable, branches }).0 as u32)
    }
}

fn too_many_letters() -> Error {
    Error::limit(format!(
        "the labels tell too many kinds of valuation apart (at most {MAX_LETTERS})"
    ))
    .with_help(message![
        "use fewer propositions, or ",
        option("letters"),
        " if only one of them holds at a time"
    ])
}

/// Where `node` leads once `variable`, which is not below it, has a value.
fn follow(bdd: &Bdd, node: BddPointer, variable: BddVariable, value: bool) -> BddPointer {
    match value {
        _ if bdd.var_of(node) != variable => node,
        true => bdd.high_link_of(node),
        false => bdd.low_link_of(node),
    }
}

impl Diagram {
    /// The diagram in which each letter is replaced with `renamed` of it.
    pub fn rename(&self, letters: usize, renamed: impl Fn(Letter) -> Letter) -> Self {
        let (mut tests, mut images) = (Tests::default(), Vec::with_capacity(self.tests.len()));
        let image = |branch, images: &[Branch]| match branch {
            Branch::Leaf(letter) => Branch::Leaf(renamed(letter)),
            Branch::Test(test) => images[test as usize],
        };
        for test in &self.tests {
            images.push(tests.branch(test.variable, test.branches.map(|b| image(b, &images))));
        }
        let root = image(self.root, &images);
        Self { variables: self.variables, tests: tests.0.into_iter().collect(), root, letters }
    }

    fn place(&self, test: &Test) -> usize {
        usize::from(self.variables) - 1 - test.variable.to_index()
    }

    #[inline]
    pub fn letter(&self, value_of: impl Fn(usize) -> bool) -> Letter {
        let mut branch = self.root;
        loop {
            match branch {
                Branch::Leaf(letter) => return letter,
                Branch::Test(test) => {
                    let test = &self.tests[test as usize];
                    branch = test.branches[usize::from(value_of(self.place(test)))];
                }
            }
        }
    }

    /// For each place, whether the letter ever depends on its proposition.
    pub fn support(&self) -> Vec<bool> {
        let mut matters = vec![false; self.variables.into()];
        self.tests.iter().for_each(|test| matters[self.place(test)] = true);
        matters
    }

    /// For each letter, the true propositions of its least valuation, in falling order. Lists in
    /// that order compare as their valuations do.
    pub fn least_valuations(&self, propositions: &Propositions) -> Vec<Vec<usize>> {
        // The least way to each test, and after those to each letter.
        let mut least: Vec<Option<Vec<usize>>> = vec![None; self.tests.len() + self.letters];
        let index = |branch| match branch {
            Branch::Test(test) => test as usize,
            Branch::Leaf(letter) => self.tests.len() + letter.index(),
        };
        least[index(self.root)] = Some(Vec::new());
        for (number, test) in self.tests.iter().enumerate().rev() {
            let Some(unset) = least[number].take() else { continue };
            let (mut set, proposition) = (unset.clone(), propositions.at(self.place(test)));
            set.insert(set.partition_point(|&other| other > proposition), proposition);
            for (branch, trues) in test.branches.into_iter().zip([unset, set]) {
                let best = &mut least[index(branch)];
                *best = best.take().into_iter().chain([trues]).min();
            }
        }
        least.into_iter().flatten().collect()
    }

    /// Numbers the letters by least valuation, here and in `members`. Splitting has done that
    /// already unless the propositions are reordered.
    pub fn sorted(self, propositions: &Propositions, members: &mut [Vec<Letter>]) -> Self {
        if !propositions.is_reordered() {
            return self;
        }
        let least = self.least_valuations(propositions);
        let mut sorted = Vec::from_iter(&least);
        sorted.sort_unstable();
        let renamed =
            |letter: Letter| Letter::new(sorted.partition_point(|&v| *v < least[letter.index()]));
        for letters in members {
            letters.iter_mut().for_each(|letter| *letter = renamed(*letter));
            letters.sort_unstable();
        }
        self.rename(self.letters, renamed)
    }

    /// The valuations of the chosen letters.
    pub fn label(&self, chosen: impl Fn(Letter) -> bool) -> Label {
        let two_valued = self.rename(2, |letter| Letter::new(chosen(letter).into()));
        let pointer = |branch| match branch {
            Branch::Leaf(value) => BddPointer::from_index(value.index()),
            Branch::Test(test) => BddPointer::from_index(test as usize + 2),
        };
        let mut nodes = vec![BddNode::mk_zero(self.variables), BddNode::mk_one(self.variables)];
        nodes.extend(two_valued.tests.iter().map(|&Test { variable, branches: [low, high] }| {
            BddNode::mk_node(variable, pointer(low), pointer(high))
        }));
        nodes.truncate(pointer(two_valued.root).to_index() + 1);
        Label(Bdd::from_nodes(&nodes).expect("a diagram is ordered"))
    }

    /// Two of the letters that meet `label`, or fewer if there are no more.
    pub fn two_letters_meeting(&self, label: &Label) -> Vec<Letter> {
        let (bdd, mut letters) = (&label.0, Vec::new());
        let (mut stack, mut seen) = (vec![(self.root, bdd.root_pointer())], FxHashSet::default());
        while let Some((branch, node)) = stack.pop().filter(|_| letters.len() < 2) {
            match branch {
                _ if node.is_zero() || !seen.insert((branch, node)) => {}
                Branch::Leaf(letter) if letters.contains(&letter) => {}
                Branch::Leaf(letter) => letters.push(letter),
                Branch::Test(test) => {
                    let test = &self.tests[test as usize];
                    let variable = test.variable.min(bdd.var_of(node));
                    for value in [true, false] {
                        let tested = variable == test.variable;
                        let next = if tested { test.branches[usize::from(value)] } else { branch };
                        stack.push((next, follow(bdd, node, variable, value)));
                    }
                }
            }
        }
        letters
    }
}
