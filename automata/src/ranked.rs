//! Parity automata with ranks on states: the shape of hypotheses and of results.

use crate::{
    Alphabet, Dpa, Lasso, Letter, State,
    graph::{Table, coarsest_partition},
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

/// A rank: −2, −1, a natural number, or ∞. In JSON it is a number or `"inf"`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(i32);

impl Rank {
    /// −2: every continuation is accepted.
    pub const UNIVERSAL: Self = Self(-2);
    /// −1: no continuation is accepted.
    pub const EMPTY: Self = Self(-1);
    /// ∞: the step lies on no cycle.
    pub const INFINITE: Self = Self(i32::MAX);

    /// The rank with this natural number. From 2³¹ − 1 on it is ∞.
    #[inline]
    pub fn new(level: u32) -> Self {
        Self(i32::try_from(level).unwrap_or(i32::MAX))
    }

    /// Its natural number, unless it is negative or ∞.
    #[inline]
    pub fn level(self) -> Option<u32> {
        u32::try_from(self.0).ok().filter(|_| self != Self::INFINITE)
    }

    /// Whether it is −2 or −1, so that the verdict is settled.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 < 0
    }

    /// Whether it is even. ∞ is not.
    #[inline]
    pub fn is_even(self) -> bool {
        self.0 % 2 == 0
    }

    /// A priority with the same parity and the same order.
    fn priority(self) -> u32 {
        (i64::from(self.0) + 2) as u32
    }

    fn from_number(number: i64) -> Option<Self> {
        i32::try_from(number).ok().filter(|rank| (-2..i32::MAX).contains(rank)).map(Self)
    }
}

impl fmt::Display for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::INFINITE { f.pad("inf") } else { self.0.fmt(f) }
    }
}

impl fmt::Debug for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

const RANKS: &str = "a rank: a whole number from -2 up, or \"inf\"";

impl std::str::FromStr for Rank {
    type Err = crate::Error;

    fn from_str(text: &str) -> crate::Result<Self> {
        match text.trim() {
            "inf" | "∞" => Some(Self::INFINITE),
            number => number.replace('−', "-").parse().ok().and_then(Self::from_number),
        }
        .ok_or_else(|| crate::Error::input(format!("`{text}` is not {RANKS}")))
    }
}

impl Serialize for Rank {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::INFINITE => serializer.serialize_str("inf"),
            Self(number) => serializer.serialize_i32(number),
        }
    }
}

impl<'de> Deserialize<'de> for Rank {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let infinite = (value == "inf").then_some(Self::INFINITE);
        let rank = infinite.or_else(|| value.as_i64().and_then(Self::from_number));
        rank.ok_or_else(|| de::Error::custom(format!("expected {RANKS}")))
    }
}

/// A complete deterministic min-even parity automaton with ranks on states. It starts in state 0.
#[derive(Clone, Debug, PartialEq)]
pub struct RankedDpa {
    alphabet: Alphabet,
    table: Table,
    ranks: Vec<Rank>,
}

impl RankedDpa {
    /// The automaton with one rank for each state of `table`.
    #[doc(hidden)]
    pub fn new(alphabet: Alphabet, table: Table, ranks: Vec<Rank>) -> Self {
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

    /// Its transitions.
    #[doc(hidden)]
    #[inline]
    pub fn table(&self) -> &Table {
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
