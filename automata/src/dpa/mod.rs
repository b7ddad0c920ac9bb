//! Deterministic parity automata with priorities on edges.
//!
//! The free functions here are for the other crates of the workspace, and no part of the stable API.

mod classes;
mod equivalence;
pub mod families;
mod letters;
mod normalise;
mod product;

pub use classes::Classes;
pub use letters::{join_alike_letters, join_equal_columns};

use crate::{
    Alphabet, Error, Lasso, Letter, Rank, RankedDpa, Result, State,
    graph::{ColumnGroups, Table, coarsest_partition},
};

/// A complete deterministic parity automaton. It accepts a word when the least priority that the
/// run sees infinitely often is even.
///
/// Read one with [`from_ltl`](Self::from_ltl) or [`from_file`](Self::from_file), or give its edges:
///
/// ```
/// # use vigor_automata::{Alphabet, Dpa, Limits};
/// // Infinitely many `a`: one state, with priority 0 on `a` and 1 on `b`.
/// let letters = Alphabet::named(["a", "b"])?;
/// let dpa = Dpa::from_fn(letters.clone(), 1, |_, letter| (0, letter.index() as u32))?;
/// assert!(dpa.accepts(&letters.parse_lasso("b(ab)^w")?));
///
/// let rejected = dpa.complement().accepted_word();
/// assert_eq!(rejected, Some(letters.parse_lasso("b^w")?));
/// assert_eq!(dpa.difference(&dpa.reduced(), &Limits::default())?, None);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Dpa {
    alphabet: Alphabet,
    /// Every state is reachable, and they are numbered breadth-first from state 0.
    table: Table,
    priorities: Vec<u32>,
}

impl Dpa {
    /// The start of every DPA.
    pub const START: State = State::new(0);

    /// The automaton with `states` states in which `edge` gives the target and the priority of
    /// each edge. It starts in state 0. Only reachable states are kept, and they are renumbered.
    pub fn from_fn(
        alphabet: Alphabet,
        states: usize,
        mut edge: impl FnMut(usize, Letter) -> (usize, u32),
    ) -> Result<Self> {
        let edges = (0..states).flat_map(|state| alphabet.letters().map(move |l| (state, l)));
        let (targets, priorities): (Vec<_>, _) = edges.map(|(s, letter)| edge(s, letter)).unzip();
        if let Some(state) = targets.iter().chain(&[0]).find(|&&target| target >= states) {
            return Err(Error::input(format!("there is no state {state} among {states} states"))
                .with_help("number the states from 0"));
        }
        let table = Table::new(alphabet.len(), targets.into_iter().map(State::new).collect());
        Ok(Self::from_table(alphabet, Self::START, &table, priorities))
    }

    /// The part of `table` that `start` reaches, with one priority for each edge.
    pub(crate) fn from_table(
        alphabet: Alphabet,
        start: State,
        table: &Table,
        priorities: Vec<u32>,
    ) -> Self {
        assert!(alphabet.len() == table.width() && priorities.len() == table.targets().len());
        let identity: Vec<u32> = (0..table.state_count() as u32).collect();
        Self::quotient(alphabet, start, table, &priorities, &identity)
    }

    fn quotient(
        alphabet: Alphabet,
        start: State,
        of: &Table,
        priorities: &[u32],
        blocks: &[u32],
    ) -> Self {
        let (table, members) = of.quotient(start, blocks);
        let rows: Vec<_> = members.iter().map(|&old| &priorities[of.edges(old)]).collect();
        let priorities = rows.concat();
        Self { alphabet, table, priorities }
    }

    /// Its letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.table.state_count()
    }

    /// The target and the priority of an edge.
    #[inline]
    pub fn step(&self, state: State, letter: Letter) -> (State, u32) {
        (self.table.next(state, letter), self.priorities[self.table.edge(state, letter)])
    }

    /// The target and the priority of each edge from a state.
    #[inline]
    fn row(&self, state: State) -> impl Iterator<Item = (State, u32)> {
        let priorities = &self.priorities[self.table.edges(state)];
        self.table.row(state).iter().copied().zip(priorities.iter().copied())
    }

    /// Its transitions.
    pub(crate) fn table(&self) -> &Table {
        &self.table
    }

    /// The priority of each edge of the table.
    pub(crate) fn priorities(&self) -> &[u32] {
        &self.priorities
    }

    /// Whether it accepts `word`.
    pub fn accepts(&self, word: &Lasso) -> bool {
        let state = self.table.run(Self::START, word.spoke());
        let (before, looping) = self.table.settle(state, word.period());
        let mut state = (0..before).fold(state, |state, _| self.table.run(state, word.period()));
        let cycle = (0..looping).flat_map(|_| word.period()).map(|&letter| {
            let (target, priority) = self.step(state, letter);
            state = target;
            priority
        });
        cycle.min().is_some_and(|least| least % 2 == 0)
    }

    /// The automaton for the words that this one rejects.
    pub fn complement(&self) -> Self {
        let mut complement = self.normalised();
        complement.priorities.iter_mut().for_each(|priority| *priority += 1);
        complement
    }

    /// An automaton for the same language that is often much smaller: priorities are normalised,
    /// then states and classes of valuations that behave alike are merged. So it may have fewer
    /// letters, with other numbers.
    pub fn reduced(&self) -> Self {
        self.reduced_over_same_letters().merge_letters()
    }

    /// As [`reduced`](Self::reduced), but with the alphabet left as it is.
    pub fn reduced_over_same_letters(&self) -> Self {
        let mut dpa = self.clone();
        dpa.merge_states();
        loop {
            dpa.normalise();
            if !dpa.merge_states() {
                return dpa;
            }
        }
    }

    /// Merges the states that see the same priorities on every word, and says if there were any.
    fn merge_states(&mut self) -> bool {
        let Self { alphabet, table, priorities } = &*self;
        let (blocks, count) = coarsest_partition(table, priorities.chunks(table.width()));
        let merges = count < self.state_count();
        if merges {
            *self = Self::quotient(alphabet.clone(), Self::START, table, priorities, &blocks);
        }
        merges
    }

    fn merge_letters(self) -> Self {
        let mut groups = ColumnGroups::new(self.table.width());
        groups.split_by_rows(self.table.targets());
        groups.split_by_rows(&self.priorities);
        let (group_of, _) = groups.finish();
        self.with_letters_merged(|letter| group_of[letter.index()]).unwrap_or(self)
    }

    /// The automaton in which the valuations of each `group` are one letter, which does what the
    /// first of them did; or `None` if letters are named or nothing is joined.
    fn with_letters_merged(&self, group: impl Fn(Letter) -> u32) -> Option<Self> {
        let (alphabet, kept) = self.alphabet.merge_alike(group)?;
        Some(self.reading(alphabet, &kept))
    }

    /// The automaton over `alphabet` whose letter i does what `letters[i]` does here.
    fn reading(&self, alphabet: Alphabet, letters: &[Letter]) -> Self {
        let mut priorities = Vec::with_capacity(self.state_count() * letters.len());
        for row in self.priorities.chunks(self.table.width()) {
            priorities.extend(letters.iter().map(|letter| row[letter.index()]));
        }
        Self::from_table(alphabet, Self::START, &self.table.select_letters(letters), priorities)
    }

    /// An automaton for the same language with ranks on states, which is the shape of a hypothesis.
    /// Its ranks are this one's priorities made least, and not those of the vigor DPA.
    pub fn to_ranked(&self, limits: &crate::Limits) -> Result<RankedDpa> {
        let dpa = self.normalised();
        let start = (Self::START, dpa.priorities.iter().copied().max().unwrap_or(0));
        let step = |&(state, _): &(State, u32), letter| dpa.step(state, letter);
        let (table, keys) =
            Table::explore("the automaton", dpa.table.width(), [start], limits, step)?;
        let ranks = keys.iter().map(|&(_, priority)| Rank::new(priority)).collect();
        Ok(RankedDpa::new(dpa.alphabet.clone(), table, ranks))
    }
}

/// A DPA's transitions.
#[inline]
pub fn table(dpa: &Dpa) -> &Table {
    dpa.table()
}

/// The priority of each edge of a DPA's [`table`].
#[inline]
pub fn priorities(dpa: &Dpa) -> &[u32] {
    dpa.priorities()
}

/// For each edge the least priority that keeps every cycle's verdict, or none between components.
pub fn least_priorities(dpa: &Dpa) -> Vec<Option<u32>> {
    dpa.least_priorities()
}

/// The classes of a DPA's states under language equivalence.
pub fn classes(dpa: &Dpa, limits: &crate::Limits) -> Result<Classes> {
    dpa.classes(limits)
}
