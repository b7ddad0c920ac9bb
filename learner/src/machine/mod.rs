//! Active learning of Moore machines whose outputs are ranks.
//!
//! This is L* with the usual choices: an observation table or a discrimination tree tells states
//! apart, and a search in each counterexample finds a new suffix. What is learned is any function of
//! words, a [`Target`]. The hypothesis is always closed and consistent.

mod apartness;
mod copies;
mod pairs;
mod search;
mod skeleton;
mod suffixes;
mod table;
#[cfg(test)]
mod tests;
mod tree;
pub(crate) mod votes;
mod words;

pub(crate) use skeleton::{Shape, Skeleton};
pub(crate) use words::Words;

use crate::{
    CounterexampleHandling,
    halt::{Halt, Outcome},
};
use skeleton::Edge;
use std::ops::Deref;
use table::Tables;
use tree::Trees;
use vigor_automata::{Alphabet, Letter, Rank, State};

/// The function of words that a machine learns.
pub(crate) trait Target {
    /// The rank of each word.
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>>;

    /// The rank of a word, if that costs no query.
    fn known(&mut self, _origin: usize, _word: &[Letter]) -> Option<Rank> {
        None
    }

    /// Whether a wrong guess is sure to be refuted.
    fn may_guess(&self) -> bool {
        false
    }

    /// Is told of each new state: how many there are now, and the length of its word.
    fn admit(&mut self, states: usize, depth: usize) -> Outcome;

    /// The rank of one word, given in parts.
    fn measure_one(&mut self, origin: usize, parts: &[&[Letter]]) -> Outcome<Rank> {
        Ok(self.measure(&Words::single(origin, parts))?[0])
    }
}

/// How words are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Store {
    Tables,
    Trees,
    /// Only for the machine of infix ranks, and where a wrong guess is sure to be refuted.
    TreesWithCopies,
    /// Only for one origin and one group.
    Apartness,
}

/// How a machine's origins and suffixes are shown.
pub(crate) struct Legend<'a> {
    pub group: &'a dyn Fn(usize) -> String,
    pub word: &'a dyn Fn(usize, &[Letter]) -> String,
    pub suffix: &'a dyn Fn(&[Letter]) -> String,
}

/// Finds the state that a word belongs to, by its ranks under some suffixes.
trait Classifier {
    /// Gives each start a target, and each transition of the states that this adds.
    fn open(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome;

    /// Learns that each `separating` suffix tells its edge's word from that of the edge's target.
    /// The `others` are suffixes that may be of use at their edges.
    fn split(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        separating: &[(Edge, &[Letter])],
        others: &[(Edge, &[Letter])],
    ) -> Outcome;

    /// The suffixes that identify a state.
    fn suffixes(&self, skeleton: &Skeleton, state: State) -> Vec<&[Letter]>;

    fn suffix_count(&self) -> usize;

    fn show(&self, skeleton: &Skeleton, legend: &Legend) -> String;
}

/// A hypothesis that is always closed, and what tells its states apart.
pub(crate) struct Machine {
    skeleton: Skeleton,
    classifier: Box<dyn Classifier>,
    handling: CounterexampleHandling,
}

impl Deref for Machine {
    type Target = Skeleton;

    fn deref(&self) -> &Skeleton {
        &self.skeleton
    }
}

impl Machine {
    pub fn new(
        shape: Shape,
        store: Store,
        handling: CounterexampleHandling,
        target: &mut dyn Target,
    ) -> Outcome<Self> {
        let mut classifier: Box<dyn Classifier> = match store {
            Store::Tables => Box::new(Tables::new(shape.group_count())),
            Store::Trees => Box::new(Trees::new(shape.group_count(), false)),
            Store::TreesWithCopies => Box::new(Trees::new(shape.group_count(), true)),
            Store::Apartness => Box::new(apartness::Apartness::default()),
        };
        let mut skeleton = Skeleton::new(shape);
        classifier.open(&mut skeleton, target)?;
        Ok(Self { skeleton, classifier, handling })
    }

    /// Adds states until `word` and the word of the state that it reaches have the same rank when
    /// `tail` follows. With no tail, that makes the machine right about `word`. Returns whether
    /// anything changed.
    pub fn refine(
        &mut self,
        target: &mut dyn Target,
        origin: usize,
        word: &[Letter],
        tail: &[Letter],
    ) -> Outcome<bool> {
        let (mut changed, whole) = (false, [word, tail].concat());
        let truth = target.measure_one(origin, &[&whole])?;
        loop {
            let mut edges = vec![origin];
            for &letter in word {
                edges.push(self.edge(self.target(edges[edges.len() - 1]), letter));
            }
            // Swapping in the state's word after edge i gives the truth up to some i, and not after.
            let mut truthful = |positions: &[usize]| -> Outcome<Vec<bool>> {
                let mut words = Words::default();
                for &position in positions {
                    let state = self.state(self.target(edges[position]));
                    words.push(state.origin, &[&state.word, &whole[position..]]);
                }
                Ok(target.measure(&words)?.into_iter().map(|rank| rank == truth).collect())
            };
            let right = match tail {
                [] => self.rank(self.target(edges[word.len()])) == truth,
                _ => truthful(&[word.len()])?[0],
            };
            if right {
                return Ok(changed);
            }
            let breaks = search::breaks(self.handling, word.len(), &mut truthful)?;
            let at = |position: usize| (edges[position], &whole[position..]);
            let separating: Vec<_> = breaks.into_iter().map(at).collect();
            let others: Vec<_> = match self.handling {
                CounterexampleHandling::AllSuffixes => (0..=word.len()).rev().map(at).collect(),
                _ => Vec::new(),
            };
            let (blamed, _) = separating[0];
            let before = (self.states.len(), self.target(blamed));
            self.classifier.split(&mut self.skeleton, target, &separating, &others)?;
            if (self.states.len(), self.target(blamed)) == before {
                return Err(Halt::Inconsistent);
            }
            changed = true;
        }
    }

    /// The suffixes that identify a state, the empty one included.
    pub fn suffixes(&self, state: State) -> Vec<&[Letter]> {
        self.classifier.suffixes(&self.skeleton, state)
    }

    /// How many words have been classified, and how many suffixes do it.
    pub fn size(&self) -> (usize, usize) {
        (self.targets.iter().flatten().count(), self.classifier.suffix_count())
    }

    /// The tables or trees as text.
    pub fn show(&self, legend: &Legend) -> String {
        self.classifier.show(&self.skeleton, legend)
    }

    /// The same, for a machine whose groups are classes. With several origins, a word is shown
    /// after the word of its origin.
    pub fn show_over(&self, alphabet: &Alphabet, origins: &[Vec<Letter>]) -> String {
        let suffix = |word: &[Letter]| alphabet.spell(word);
        let word = |origin: usize, word: &[Letter]| match self.shape.starts.len() {
            1 => suffix(word),
            _ => format!("({}, {})", suffix(&origins[origin]), suffix(word)),
        };
        let group = |group| match self.states.iter().find(|state| state.group == group) {
            Some(first) => format!("the class of {}", word(first.origin, &first.word)),
            None => "a class with no words".to_owned(),
        };
        self.show(&Legend { group: &group, word: &word, suffix: &suffix })
    }
}

/// Makes the edge's word a state, within the limits.
fn add_state(
    skeleton: &mut Skeleton,
    target: &mut dyn Target,
    edge: Edge,
    group: usize,
    rank: Rank,
) -> Outcome<State> {
    let state = skeleton.add_state(edge, group, rank);
    target.admit(skeleton.states.len(), skeleton.state(state).word.len())?;
    Ok(state)
}
