//! The definitions of docs/semantics.md, computed by brute force over a DPA's transition monoid.
//! It shares no code with the product, beyond stepping a `Dpa`.

mod letters;
mod monoid;
pub mod naive;

use monoid::{EMPTY_WORD, Monoid};
use omega_vigor::{Dpa, Lasso, Letter};
use std::collections::HashMap;

/// The rank ∞. The others are themselves.
pub const INFINITE: i64 = i64::MAX;

/// A class goes by the least of its states.
#[derive(Clone)]
pub struct Model {
    monoid: Monoid,
    /// The class of each state.
    pub class_of: Vec<usize>,
    /// Ω by class and by element of the monoid.
    infix_ranks: HashMap<usize, Vec<i64>>,
}

impl Model {
    /// The model of a DPA's language, unless its monoid has more than `limit` elements.
    pub fn new(dpa: &Dpa, limit: usize) -> Option<Self> {
        let monoid = Monoid::new(dpa, limit)?;
        let verdicts: Vec<_> = (0..dpa.state_count()).map(|q| monoid.verdicts(q)).collect();
        let class_of = verdicts.iter().map(|own| verdicts.iter().position(|v| v == own).unwrap());
        let mut model = Self { class_of: class_of.collect(), monoid, infix_ranks: HashMap::new() };
        let settled: Vec<_> = (verdicts.iter())
            .map(|v| (!v.contains(&false)).then_some(-2).or((!v.contains(&true)).then_some(-1)))
            .collect();
        for class in (0..dpa.state_count()).filter(|&q| model.class_of[q] == q) {
            let mut known = HashMap::new();
            let ranks = model.monoid.elements().map(|infix| {
                settled[model.after(class, infix)].unwrap_or_else(|| {
                    let words = model.loops_starting_with(class, infix);
                    let ranks = words.map(|e| model.natural_rank(class, e, &mut known));
                    ranks.max().unwrap_or(INFINITE)
                })
            });
            let ranks = ranks.collect();
            model.infix_ranks.insert(class, ranks);
        }
        Some(model)
    }

    fn after(&self, class: usize, element: usize) -> usize {
        self.class_of[self.monoid.target(class, element)]
    }

    pub fn class_after(&self, word: &[Letter]) -> usize {
        self.after(0, self.monoid.of(word))
    }

    pub fn class_count(&self) -> usize {
        self.infix_ranks.len()
    }

    /// The idempotent powers of the non-empty words `prefix`·z that loop on a class.
    fn loops_starting_with(&self, class: usize, prefix: usize) -> impl Iterator<Item = usize> {
        let words = self.monoid.elements().map(move |z| self.monoid.product(prefix, z));
        let loops = words.filter(move |&w| w != EMPTY_WORD && self.after(class, w) == class);
        loops.map(|word| self.monoid.idempotent_power(word))
    }

    /// The natural rank of u·e^ω, for an idempotent e that loops on u's class.
    fn natural_rank(&self, class: usize, e: usize, known: &mut HashMap<usize, i64>) -> i64 {
        if let Some(&rank) = known.get(&e) {
            return rank;
        }
        let accepted = self.monoid.accepts(class, e);
        let others = self.loops_starting_with(class, e);
        let others = others.filter(|&other| self.monoid.accepts(class, other) != accepted);
        let above = others.map(|other| 1 + self.natural_rank(class, other, known)).max();
        *known.entry(e).or_insert(above.unwrap_or(i64::from(!accepted)))
    }

    /// Ω(spoke, infix).
    pub fn infix_rank(&self, spoke: &[Letter], infix: &[Letter]) -> i64 {
        self.infix_ranks[&self.class_after(spoke)][self.monoid.of(infix)]
    }

    /// A word for each class and for each element of the monoid, which is all that Ω depends on.
    pub fn all_spokes_and_infixes(&self) -> impl Iterator<Item = (&[Letter], &[Letter])> {
        let words = &self.monoid.words;
        let spoke = |class: &usize| words.iter().find(|w| self.class_after(w) == *class).unwrap();
        let spokes = self.infix_ranks.keys().map(spoke);
        spokes.flat_map(move |spoke| words.iter().map(move |infix| (&spoke[..], &infix[..])))
    }

    pub fn accepts(&self, word: &Lasso) -> bool {
        self.monoid.accepts(self.class_after(word.spoke()), self.monoid.of(word.period()))
    }

    pub fn is_empty(&self) -> bool {
        !self.monoid.verdicts(0).contains(&true)
    }
}
