//! The class automaton, with its ceilings and bottlenecks.
//!
//! Two finite words are in one *class* if the same infinite words complete them into the language.
//! The *ceiling* of a class is the rank of the empty infix after it. The *bottleneck* of a step is
//! the greatest d such that the step lies on a cycle whose ceilings are all d or more. Bottlenecks
//! take one search for strongly connected components for each distinct ceiling.

use vigor_automata::{Dpa, Letter, Rank, State, graph::Table};

/// The classes of a language, or a learner's guess at them. It starts in class 0.
#[derive(Clone, Debug)]
pub struct ClassAutomaton {
    table: Table,
    ceilings: Vec<Rank>,
    /// For each step on a cycle of classes whose verdict is open.
    bottlenecks: Vec<Option<Rank>>,
    components: Vec<Option<usize>>,
}

impl ClassAutomaton {
    /// The automaton with these transitions and one ceiling for each class.
    pub fn new(table: Table, ceilings: Vec<Rank>) -> Self {
        let mut heights: Vec<Rank> =
            ceilings.iter().copied().filter(|c| !c.is_negative()).collect();
        heights.sort_unstable();
        heights.dedup();
        let mut bottlenecks = vec![None; table.targets().len()];
        let mut components = vec![None; table.state_count()];
        for height in heights {
            let high_enough = |edge| ceilings[edge / table.width()] >= height;
            for (index, edges) in table.cyclic_components(high_enough).into_iter().enumerate() {
                for edge in edges {
                    bottlenecks[edge as usize] = Some(height);
                    components[table.ends(edge).0].get_or_insert(index);
                }
            }
        }
        Self { table, ceilings, bottlenecks, components }
    }

    /// The automaton over these letters only, which must do all that the others do.
    pub(crate) fn select_letters(&self, letters: &[Letter]) -> Self {
        Self::new(self.table.select_letters(letters), self.ceilings.clone())
    }

    /// Its transitions.
    #[inline]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The class of a word.
    #[inline]
    pub fn class_of(&self, word: &[Letter]) -> State {
        if self.ceilings.len() == 1 { Dpa::START } else { self.table.run(Dpa::START, word) }
    }

    /// The rank of the empty infix after a class.
    #[inline]
    pub fn ceiling(&self, class: State) -> Rank {
        self.ceilings[class.index()]
    }

    /// The number of a class's component, if it lies on a cycle and its verdict is open.
    #[inline]
    pub fn component(&self, class: State) -> Option<usize> {
        self.components[class.index()]
    }

    /// Whether a step lies inside a [component](Self::component), so that its rank is a natural
    /// number.
    #[inline]
    pub fn is_inner(&self, class: State, letter: Letter) -> bool {
        self.bottlenecks[self.table.edge(class, letter)].is_some()
    }

    /// The rank of a non-empty infix that ends in `class` and has a step that is not inner.
    #[inline]
    pub fn outer_rank(&self, class: State) -> Rank {
        if self.ceiling(class).is_negative() { self.ceiling(class) } else { Rank::INFINITE }
    }

    /// The rank of a letter read in `class` whose predominant suffix has the rank `low`. A letter
    /// takes no early credit for a low rank that every way back must pass anyway.
    #[inline]
    pub fn letter_rank(&self, class: State, letter: Letter, low: Rank) -> Rank {
        match self.bottlenecks[self.table.edge(class, letter)] {
            Some(bottleneck) if low >= bottleneck && low != Rank::INFINITE => {
                self.ceiling(self.table.next(class, letter))
            }
            _ => low,
        }
    }
}
