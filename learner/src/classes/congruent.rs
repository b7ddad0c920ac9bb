//! The exact classes, by breadth-first search with `congruent` queries.

use crate::Queries;
use vigor_automata::{Letter, Rank, Result, State, graph::Table};

/// With more classes than this, the ranks of single letters pay for themselves: they rule out most
/// classes before `congruent` is asked.
const MANY_CLASSES: usize = 16;
/// Each costs a query for every transition, and a few already tell most classes apart.
const TELLING_LETTERS: usize = 8;

/// The classes found so far. A transition that is not settled yet is a loop.
pub(super) struct Search {
    pub representatives: Vec<Vec<Letter>>,
    pub ceilings: Vec<Rank>,
    targets: Vec<State>,
    width: usize,
}

/// A transition that leaves its class.
struct Open {
    edge: usize,
    word: Vec<Letter>,
    /// Its ceiling, and perhaps the ranks of some letters after it. Congruent words have the same.
    signature: Vec<Rank>,
    /// The classes before this one have been tried.
    tried: usize,
}

impl Search {
    pub fn new(width: usize) -> Self {
        Self { representatives: Vec::new(), ceilings: Vec::new(), targets: Vec::new(), width }
    }

    pub fn table(&self) -> Table {
        Table::new(self.width, self.targets.clone())
    }

    fn add(&mut self, word: Vec<Letter>, ceiling: Rank) -> State {
        let class = State::new(self.ceilings.len());
        self.representatives.push(word);
        self.ceilings.push(ceiling);
        self.targets.resize(self.targets.len() + self.width, class);
        class
    }

    pub fn run(&mut self, queries: &mut Queries) -> Result<()> {
        self.add(Vec::new(), queries.rank((&[], &[]))?);
        let mut done = 0;
        while done < self.ceilings.len() {
            let layer = std::mem::replace(&mut done, self.ceilings.len())..self.ceilings.len();
            let mut open = Vec::new();
            for class in layer.filter(|&class| !self.ceilings[class].is_negative()) {
                open.extend(Letter::range(self.width).map(|letter| Open {
                    edge: class * self.width + letter.index(),
                    word: [&self.representatives[class][..], &[letter]].concat(),
                    signature: Vec::new(),
                    tried: 0,
                }));
            }
            let own =
                open.iter().map(|o| (&o.word[..], &self.representatives[o.edge / self.width][..]));
            let mut loops = queries.congruent(own)?.into_iter();
            open.retain(|_| loops.next() == Some(false));
            self.settle(queries, open)?;
        }
        Ok(())
    }

    /// Tries one more class for each open transition in each batch.
    fn settle(&mut self, queries: &mut Queries, mut open: Vec<Open>) -> Result<()> {
        let telling =
            if self.ceilings.len() > MANY_CLASSES { self.width.min(TELLING_LETTERS) } else { 0 };
        let letters = Letter::range(telling).map(|letter| vec![letter]);
        let infixes: Vec<Vec<Letter>> = std::iter::once(Vec::new()).chain(letters).collect();
        let words = self.representatives.iter().chain(open.iter().map(|open| &open.word));
        let ranks =
            queries.ranks(words.flat_map(|word| infixes.iter().map(|v| (&word[..], &v[..]))))?;
        let mut signatures: Vec<Vec<Rank>> =
            ranks.chunks(infixes.len()).map(<[_]>::to_vec).collect();
        let of_open = signatures.split_off(self.ceilings.len());
        open.iter_mut().zip(of_open).for_each(|(open, signature)| open.signature = signature);

        while !open.is_empty() {
            let mut asked = Vec::new();
            for mut transition in open.drain(..) {
                let Open { edge, signature, .. } = &transition;
                let alike =
                    |&class: &usize| class != edge / self.width && signatures[class] == *signature;
                match (transition.tried..signatures.len()).find(alike) {
                    Some(class) if signature[0].is_negative() => {
                        self.targets[*edge] = State::new(class)
                    }
                    Some(class) => {
                        transition.tried = class + 1;
                        asked.push(transition);
                    }
                    None => {
                        super::admit(queries, signatures.len() + 1, transition.word.len())?;
                        self.targets[transition.edge] =
                            self.add(transition.word, transition.signature[0]);
                        signatures.push(transition.signature);
                    }
                }
            }
            let pairs = asked.iter().map(|o| (&o.word[..], &self.representatives[o.tried - 1][..]));
            for (congruent, transition) in queries.congruent(pairs)?.into_iter().zip(asked) {
                match congruent {
                    true => self.targets[transition.edge] = State::new(transition.tried - 1),
                    false => open.push(transition),
                }
            }
        }
        Ok(())
    }
}
