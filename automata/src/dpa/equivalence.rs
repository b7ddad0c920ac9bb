//! Emptiness and equivalence, with a short lasso as witness.

use super::{
    Dpa,
    product::{Edge, Product},
};
use crate::{Error, Lasso, Limits, Result, State};

/// How many edges the search for a shorter witness may visit once it has one. That takes a few
/// milliseconds, and tries every state of a small product.
const SHORTENING_WORK: usize = 100_000;

impl Dpa {
    /// A short word that it accepts, or `None` if its language is empty.
    pub fn accepted_word(&self) -> Option<Lasso> {
        short_disagreement(&Product::with_empty_language(self))
    }

    /// A short word that exactly one of the two accepts, or `None` if they are equivalent.
    /// They must have the same alphabet.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Option<Lasso>> {
        if self.alphabet != other.alphabet {
            return Err(Error::input("the two automata have different letters")
                .with_help("compare automata with the same letters in the same order"));
        }
        Ok(short_disagreement(&Product::new([self, other], [[Self::START; 2]], limits)?))
    }
}

/// Tries the states nearest to the start first, and keeps the shortest lasso.
fn short_disagreement(product: &Product) -> Option<Lasso> {
    let regions = product.disagreements();
    let mut entries: Vec<(State, usize)> = Vec::new();
    for (index, region) in regions.iter().enumerate() {
        entries
            .extend(region.edges.iter().map(|&edge| (product.edges[edge as usize].source, index)));
    }
    entries.sort_unstable();
    entries.dedup();

    // States are numbered breadth-first, so the first edge into each ends a shortest path to it.
    let mut first_edges: Vec<Option<&Edge>> = vec![None];
    for edge in &product.edges {
        if edge.target.index() == first_edges.len() {
            first_edges.push(Some(edge));
        }
    }
    let word_to = |state: State| {
        let before = |edge: &&Edge| first_edges[edge.source.index()];
        let path = std::iter::successors(first_edges[state.index()], before);
        let mut word: Vec<_> = path.map(|edge| edge.letter).collect();
        word.reverse();
        word
    };
    let mut work = 0;
    let lassos = entries.into_iter().map_while(|(state, region)| {
        (work < SHORTENING_WORK).then(|| {
            Lasso::new(word_to(state), product.cycle(&regions[region], state, &mut work)).shortest()
        })
    });
    lassos.min_by_key(|lasso| lasso.spoke().len() + lasso.period().len())
}
