//! Infix ranks that follow from earlier answers.
//!
//! Inside a component, a word's rank is at most that of each of its infixes and at least 0. Where the
//! bounds from what is known meet, no query is needed.

use crate::{
    Queries,
    classes::{Classes, rise},
    halt::Outcome,
    machine::{Target, Words},
    prefix_tree::PrefixTree,
};
use vigor_automata::{Letter, Rank, State};

/// The work is quadratic in a word's length, so longer words only speak for their prefixes.
const MAX_INDEXED_LENGTH: usize = 32;
/// Past this size, some 50 MB, the index takes no more infixes of the words that it is told.
const MAX_NODES: usize = 1 << 21;

#[derive(Clone, Copy)]
struct Bounds {
    lower: Rank,
    exact: Option<Rank>,
}

const UNKNOWN: Bounds = Bounds { lower: Rank::EMPTY, exact: None };

/// The known infixes in a prefix tree, whose roots are the classes.
pub(super) struct Knowledge {
    tree: PrefixTree,
    bounds: Vec<Bounds>,
}

impl Knowledge {
    pub fn new(classes: &Classes) -> Self {
        let ceilings =
            classes.automaton.table().states().map(|class| classes.automaton.ceiling(class));
        let bounds =
            ceilings.map(|ceiling| Bounds { lower: ceiling, exact: Some(ceiling) }).collect();
        let mut tree = PrefixTree::new(classes.automaton.table().width());
        (0..classes.count()).for_each(|_| _ = tree.add_root());
        Self { tree, bounds }
    }

    /// The suffixes of `word` that it may be compared with, each with its class. A guess at the
    /// classes says nothing sure about any but the whole word.
    fn suffixes<'w>(
        classes: &'w Classes,
        class: usize,
        word: &'w [Letter],
    ) -> impl Iterator<Item = (u32, &'w [Letter])> {
        let count =
            if classes.is_exact() && word.len() <= MAX_INDEXED_LENGTH { word.len() } else { 0 };
        (0..=count).scan(State::new(class), move |class, start| {
            let here = class.index() as u32;
            *class = word
                .get(start)
                .map_or(*class, |&letter| classes.automaton.table().next(*class, letter));
            Some((here, &word[start..]))
        })
    }

    /// The known nodes on the way from `root` over `word`.
    fn path(&self, root: u32, word: &[Letter]) -> impl Iterator<Item = Bounds> {
        let nodes = word.iter().scan(root, |node, &letter| {
            *node = self.tree.child(*node, letter)?;
            Some(*node)
        });
        std::iter::once(root).chain(nodes).map(|node| self.bounds[node as usize])
    }

    fn deduce(&self, classes: &Classes, class: usize, word: &[Letter]) -> Option<Rank> {
        let own = self.path(class as u32, word).nth(word.len()).unwrap_or(UNKNOWN);
        let infixes =
            Self::suffixes(classes, class, word).flat_map(|(root, suffix)| self.path(root, suffix));
        let upper = || infixes.filter_map(|bounds| bounds.exact).min();
        own.exact.or_else(|| upper().filter(|&upper| upper == own.lower.max(Rank::new(0))))
    }

    fn record(&mut self, classes: &Classes, class: usize, word: &[Letter], rank: Rank) {
        let informative = rank > Rank::new(0) && self.bounds.len() < MAX_NODES;
        let suffixes =
            Self::suffixes(classes, class, word).take(if informative { usize::MAX } else { 1 });
        for (mut node, suffix) in suffixes {
            for &letter in suffix {
                node = self.tree.descend(node, &[letter]);
                self.bounds.resize(self.tree.node_count(), UNKNOWN);
                let lower = &mut self.bounds[node as usize].lower;
                *lower = rank.max(*lower);
            }
            if suffix.len() == word.len() {
                self.bounds[node as usize].exact = Some(rank);
            }
        }
    }
}

/// Measures the rank of infixes that stay in the component of their origin, which is a class.
pub(super) struct InfixTarget<'o, 'a> {
    pub queries: &'o mut Queries<'a>,
    pub classes: &'o Classes,
    pub knowledge: &'o mut Knowledge,
}

impl InfixTarget<'_, '_> {
    /// Takes in a rank that the teacher gave for `infix` after the representative of `class`.
    pub fn accept(&mut self, class: usize, infix: &[Letter], rank: Rank) -> Outcome {
        let pair = (self.classes.representative(class), infix);
        if rank.level().is_none() {
            return Err(self.classes.unfitting_rank(self.queries, pair, rank));
        }
        if let Some(deduced) =
            self.knowledge.deduce(self.classes, class, infix).filter(|&other| other != rank)
        {
            let error = self.queries.with_ranks(rise(), &[(pair, rank)]);
            return Err(error
                .with_note(format!("its earlier ranks leave only {deduced} for that"))
                .into());
        }
        self.knowledge.record(self.classes, class, infix, rank);
        Ok(())
    }
}

impl Target for InfixTarget<'_, '_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        let classes = self.classes;
        let (mut ranks, mut open) = (Vec::new(), Vec::new());
        for (class, word) in words.iter() {
            let deduced = self.knowledge.deduce(classes, class, word);
            match deduced {
                // A later answer must not change what the machine has been told.
                Some(rank) => self.knowledge.record(classes, class, word, rank),
                None => open.push((ranks.len(), class, word)),
            }
            ranks.push(deduced.unwrap_or(Rank::INFINITE));
        }
        let answers = self
            .queries
            .ranks(open.iter().map(|&(_, class, word)| (classes.representative(class), word)))?;
        for ((place, class, word), rank) in open.into_iter().zip(answers) {
            self.accept(class, word, rank)?;
            ranks[place] = rank;
        }
        Ok(ranks)
    }

    fn admit(&mut self, states: usize, depth: usize) -> Outcome {
        Ok(self.queries.check_growth("the machine of infix ranks", states, depth)?)
    }
}
