//! Parity automata with ranks on states: the shape of hypotheses and of results.
//!
//! The free functions here are for the other crates of the workspace, and no part of the stable API.

use crate::{
    Alphabet, Dpa, Lasso, Letter, Rank, State,
    graph::{Table, coarsest_partition},
};

/// A complete deterministic min-even parity automaton with ranks on states. It starts in state 0.
///
/// ```
/// use vigor_automata::{Dpa, Limits, SpecOptions};
///
/// let dpa = Dpa::from_ltl("GF a", &SpecOptions::default())?;
/// let (ranked, _) = dpa.to_ranked(&Limits::default())?.minimised();
/// let after_a = ranked.next(Dpa::START, ranked.alphabet().parse_letter("a")?);
/// assert!(ranked.rank(after_a).is_even());
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct RankedDpa {
    alphabet: Alphabet,
    table: Table,
    ranks: Vec<Rank>,
}

impl RankedDpa {
    pub(crate) fn new(alphabet: Alphabet, table: Table, ranks: Vec<Rank>) -> Self {
        assert!(alphabet.len() == table.width() && ranks.len() == table.state_count());
        Self { alphabet, table, ranks }
    }

    /// Its letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.ranks.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + use<> {
        self.table.states()
    }

    /// The rank of a state.
    #[inline]
    pub fn rank(&self, state: State) -> Rank {
        self.ranks[state.index()]
    }

    /// Where `letter` leads from `state`.
    #[inline]
    pub fn next(&self, state: State, letter: Letter) -> State {
        self.table.next(state, letter)
    }

    #[inline]
    pub(crate) fn table(&self) -> &Table {
        &self.table
    }

    /// The rank of each state.
    pub fn ranks(&self) -> &[Rank] {
        &self.ranks
    }

    /// Whether it accepts `word`.
    pub fn accepts(&self, word: &Lasso) -> bool {
        let state = self.table.run(Dpa::START, word.spoke());
        let (before, looping) = self.table.settle(state, word.period());
        let run =
            (0..before + looping).flat_map(|_| word.period()).scan(state, |state, &letter| {
                *state = self.next(*state, letter);
                Some(self.rank(*state))
            });
        run.skip(before * word.period().len()).min().is_some_and(Rank::is_even)
    }

    /// The same language, with each state's rank as the priority of the edges into it.
    pub fn to_dpa(&self) -> Dpa {
        self.to_dpa_from(Dpa::START)
    }

    pub(crate) fn to_dpa_from(&self, start: State) -> Dpa {
        let priorities = self.table.targets().iter().map(|&q| self.rank(q).priority()).collect();
        Dpa::from_table(self.alphabet.clone(), start, &self.table, priorities)
    }

    /// The minimal Moore machine with the same rank after every word, numbered breadth-first,
    /// and one old state for each of its states.
    pub fn minimised(&self) -> (Self, Vec<State>) {
        let (blocks, _) = coarsest_partition(&self.table, &self.ranks);
        let (table, members) = self.table.quotient(Dpa::START, &blocks);
        let ranks = members.iter().map(|&old| self.rank(old)).collect();
        (Self { alphabet: self.alphabet.clone(), table, ranks }, members)
    }

    /// Makes one letter of the classes of valuations that every state treats alike.
    pub fn merge_letters(self) -> Self {
        let column = |l| self.table.states().map(|state| self.next(state, l)).collect::<Vec<_>>();
        let Some((alphabet, kept)) = self.alphabet.merge_alike(column) else { return self };
        Self { alphabet, table: self.table.select_letters(&kept), ranks: self.ranks }
    }
}

/// The automaton with one rank for each state of `table`.
pub fn from_table(alphabet: Alphabet, table: Table, ranks: Vec<Rank>) -> RankedDpa {
    RankedDpa::new(alphabet, table, ranks)
}

/// An automaton's transitions.
#[inline]
pub fn table(automaton: &RankedDpa) -> &Table {
    automaton.table()
}
