//! Finite words and lasso words.

mod parse;

use crate::{Alphabet, Letter};

/// The infinite word spoke · period^ω. Equality compares spellings; compare
/// [`shortest`](Self::shortest) forms to compare words.
///
/// ```
/// use vigor_automata::Alphabet;
///
/// let alphabet = Alphabet::named(["a", "b"])?;
/// let word = alphabet.parse_lasso("bb(abab)^w")?;
/// assert_eq!(alphabet.spell_lasso(&word.shortest()), "b; cycle{b; a}");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lasso {
    spoke: Vec<Letter>,
    period: Vec<Letter>,
}

impl Lasso {
    /// The word that reads `spoke` once and then `period` for ever.
    ///
    /// # Panics
    ///
    /// If the period is empty.
    pub fn new(spoke: impl Into<Vec<Letter>>, period: impl Into<Vec<Letter>>) -> Self {
        let (spoke, period) = (spoke.into(), period.into());
        assert!(!period.is_empty(), "a lasso needs a period");
        Self { spoke, period }
    }

    /// The part that is read once.
    pub fn spoke(&self) -> &[Letter] {
        &self.spoke
    }

    /// The part that repeats. It is never empty.
    pub fn period(&self) -> &[Letter] {
        &self.period
    }

    /// The length of this spelling: the spoke and one period.
    pub fn letter_count(&self) -> usize {
        self.spoke.len() + self.period.len()
    }

    /// The letters of the infinite word.
    pub fn letters(&self) -> impl Iterator<Item = Letter> + Clone {
        self.spoke.iter().chain(self.period.iter().cycle()).copied()
    }

    /// The one shortest spelling of the same infinite word, in linear time.
    pub fn shortest(&self) -> Self {
        let mut period = self.period[..primitive_length(&self.period)].to_vec();
        let backwards = self.spoke.iter().rev().zip(period.iter().rev().cycle());
        let absorbed = backwards.take_while(|(left, right)| left == right).count();
        let turn = absorbed % period.len();
        period.rotate_right(turn);
        Self { spoke: self.spoke[..self.spoke.len() - absorbed].to_vec(), period }
    }
}

/// The length of the shortest word of which `items` is a power.
fn primitive_length<T: PartialEq>(items: &[T]) -> usize {
    // Roots' lengths are the multiples of the shortest one, so try dividing by each prime.
    let (mut length, mut unfactored, mut prime) = (items.len(), items.len(), 2);
    while unfactored > 1 {
        if prime * prime > unfactored {
            prime = unfactored;
        }
        if unfactored.is_multiple_of(prime) {
            unfactored /= prime;
            let shorter = length / prime;
            if items[..length - shorter] == items[shorter..length] {
                length = shorter;
            }
        } else {
            prime += 1;
        }
    }
    length
}

/// A finite or a lasso word as a user wrote it.
///
/// ```
/// use vigor_automata::{Alphabet, Word};
///
/// let alphabet = Alphabet::named(["req", "grant"])?;
/// assert!(matches!(alphabet.parse_word("req; grant")?, Word::Finite(_)));
/// assert!(matches!(alphabet.parse_word("req; cycle{grant}")?, Word::Lasso(_)));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Word {
    /// A word with no cycle.
    Finite(Vec<Letter>),
    /// An infinite word.
    Lasso(Lasso),
}

impl Alphabet {
    /// A finite word in Spot's spelling, such as `a; b`, or `ε` if it is empty.
    pub fn spell(&self, word: &[Letter]) -> String {
        if word.is_empty() {
            return "ε".to_owned();
        }
        word.iter().map(|&letter| self.spell_letter(letter)).collect::<Vec<_>>().join("; ")
    }

    /// A lasso word in Spot's spelling, such as `b; cycle{a; b}`.
    pub fn spell_lasso(&self, lasso: &Lasso) -> String {
        let period = self.spell(lasso.period());
        match lasso.spoke() {
            [] => format!("cycle{{{period}}}"),
            spoke => format!("{}; cycle{{{period}}}", self.spell(spoke)),
        }
    }
}
