//! Searching the product of a machine with itself.

use super::Skeleton;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use vigor_automata::{Letter, Limits, Result, State};

#[derive(Clone, Copy)]
enum Via<T> {
    Start(T),
    Step(usize, Letter),
}

impl Skeleton {
    /// A shortest word that leads one of the tagged `starts` to a pair that is `wanted`, and the
    /// tag. Both states of a pair must have the same transitions.
    pub fn find_pair<T: Copy>(
        &self,
        starts: impl IntoIterator<Item = ([State; 2], T)>,
        wanted: impl Fn([State; 2]) -> bool,
        limits: &Limits,
    ) -> Result<Option<(T, Vec<Letter>)>> {
        let mut pairs: IndexMap<[State; 2], Via<T>, FxBuildHasher> = IndexMap::default();
        for (pair, tag) in starts {
            pairs.entry(pair).or_insert(Via::Start(tag));
        }
        let mut done = 0;
        while let Some((&pair, &(mut via))) = pairs.get_index(done) {
            limits.check_work("the search for faults in the machines", done, self.shape.width)?;
            if wanted(pair) {
                let mut word = Vec::new();
                loop {
                    match via {
                        Via::Start(tag) => {
                            return Ok(Some((tag, word.into_iter().rev().collect())));
                        }
                        Via::Step(before, letter) => {
                            word.push(letter);
                            via = pairs[before];
                        }
                    }
                }
            }
            for letter in Letter::range(self.shape.width) {
                if let [Some(left), Some(right)] = pair.map(|state| self.next(state, letter)) {
                    pairs.entry([left, right]).or_insert(Via::Step(done, letter));
                }
            }
            done += 1;
        }
        Ok(None)
    }
}
