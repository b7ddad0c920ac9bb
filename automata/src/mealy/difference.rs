//! Comparing two machines.

use super::machine::Mealy;
use crate::{Error, Letter, Result, State};
use rustc_hash::FxHashMap;

/// Two states that one word reaches.
struct Pair {
    ours: State,
    theirs: State,
    /// The earlier pair and the input that led here.
    from: Option<(usize, Letter)>,
}

impl Mealy {
    /// A shortest word of this machine's inputs on which `other` gives other outputs, if there is
    /// one. Inputs are matched by name, and it is an error if the two have different ones.
    pub fn difference(&self, other: &Self) -> Result<Option<Vec<Letter>>> {
        let their_inputs = self.inputs_in(other)?;
        other.inputs_in(self)?;
        // Hopcroft and Karp: a pair that follows from earlier ones by transitivity is skipped. If it
        // differed, one of those would differ as soon, so the word is still a shortest one.
        let mut leaders: Vec<usize> = (0..self.state_count() + other.state_count()).collect();
        let mut pairs = vec![Pair { ours: self.initial(), theirs: other.initial(), from: None }];
        let mut next = 0;
        while let Some(&Pair { ours, theirs, .. }) = pairs.get(next) {
            let here = next;
            next += 1;
            let left = find(&mut leaders, ours.index());
            let right = find(&mut leaders, self.state_count() + theirs.index());
            if left == right {
                continue;
            }
            leaders[right] = left;
            for (input, &their_input) in Letter::range(their_inputs.len()).zip(&their_inputs) {
                let (ours, our_output) = self.step(ours, input);
                let (theirs, their_output) = other.step(theirs, their_input);
                let from = Some((here, input));
                if self.output_name(our_output) != other.output_name(their_output) {
                    let steps = std::iter::successors(from, |&(pair, _)| pairs[pair].from);
                    let mut word: Vec<Letter> = steps.map(|(_, input)| input).collect();
                    word.reverse();
                    return Ok(Some(word));
                }
                pairs.push(Pair { ours, theirs, from });
            }
        }
        Ok(None)
    }

    /// What `other` calls each of our inputs.
    fn inputs_in(&self, other: &Self) -> Result<Vec<Letter>> {
        let theirs: FxHashMap<&String, Letter> =
            other.inputs().iter().zip(Letter::range(other.inputs().len())).collect();
        let missing = |name| {
            Error::input(format!("only one of the two models has the input `{name}`"))
                .with_help("compare models with the same inputs")
        };
        self.inputs()
            .iter()
            .map(|name| theirs.get(name).copied().ok_or_else(|| missing(name)))
            .collect()
    }
}

/// The leader of a set in a union-find forest, with path halving.
fn find(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
