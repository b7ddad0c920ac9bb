//! The common refinement of two diagrams.

use super::{Branch, Diagram, MAX_LETTERS, MAX_SPLIT_WORK, Tests, too_many_letters};
use crate::{Letter, Result};
use rustc_hash::FxHashMap;

impl Diagram {
    /// One letter for each pair of letters that share a valuation, ordered by least valuation.
    pub fn overlay(&self, other: &Self) -> Result<Self> {
        let (tests, seen) = Default::default();
        let mut overlay = Overlay { sides: [self, other], tests, seen, letters: 0 };
        let root = overlay.join([self.root, other.root])?;
        let tests = overlay.tests.0.into_iter().collect();
        Ok(Self { variables: self.variables, tests, root, letters: overlay.letters })
    }
}

/// Two diagrams walked side by side.
struct Overlay<'a> {
    sides: [&'a Diagram; 2],
    tests: Tests,
    seen: FxHashMap<[Branch; 2], Branch>,
    letters: usize,
}

impl Overlay<'_> {
    fn join(&mut self, pair: [Branch; 2]) -> Result<Branch> {
        if let Some(&branch) = self.seen.get(&pair) {
            return Ok(branch);
        }
        let tests = [0, 1].map(|side| match pair[side] {
            Branch::Leaf(_) => None,
            Branch::Test(test) => Some(self.sides[side].tests[test as usize]),
        });
        let branch = match tests.iter().flatten().map(|test| test.variable).min() {
            _ if self.seen.len() > MAX_SPLIT_WORK / 8 => return Err(too_many_letters()),
            None if self.letters == MAX_LETTERS => return Err(too_many_letters()),
            None => {
                self.letters += 1;
                Branch::Leaf(Letter::new(self.letters - 1))
            }
            Some(variable) => {
                let assign = |value: usize| {
                    let tested = |side: usize| tests[side].filter(|test| test.variable == variable);
                    [0, 1].map(|side| tested(side).map_or(pair[side], |test| test.branches[value]))
                };
                let branches = [self.join(assign(0))?, self.join(assign(1))?];
                self.tests.branch(variable, branches)
            }
        };
        self.seen.insert(pair, branch);
        Ok(branch)
    }
}
