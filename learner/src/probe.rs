//! The pairs of words that learners ask about.

use vigor_automata::{Lasso, Letter};

/// Two words, as in an infix rank query or a membership query.
pub(crate) type Pair<'a> = (&'a [Letter], &'a [Letter]);

/// A [`Pair`] that owns its words: a spoke and an infix. To a teacher with no ranks, the infix is
/// a period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Probe {
    pub spoke: Vec<Letter>,
    pub infix: Vec<Letter>,
}

impl Probe {
    pub fn new(spoke: impl Into<Vec<Letter>>, infix: impl Into<Vec<Letter>>) -> Self {
        Self { spoke: spoke.into(), infix: infix.into() }
    }

    pub fn pair(&self) -> Pair<'_> {
        (&self.spoke, &self.infix)
    }

    /// The word that repeats the infix, which is not empty.
    pub fn lasso(&self) -> Lasso {
        Lasso::new(&self.spoke[..], &self.infix[..])
    }

    pub fn letter_count(&self) -> usize {
        self.spoke.len() + self.infix.len()
    }
}

impl From<Pair<'_>> for Probe {
    fn from((spoke, infix): Pair) -> Self {
        Self::new(spoke, infix)
    }
}

/// A counterexample is unrolled to this many letters in search of a wrong rank. That is many times
/// the default depth limit, and still a cheap query.
pub(crate) const MAX_UNROLLED_LETTERS: usize = 2048;
/// A long period is repeated at least this often, since ranks settle only on its powers.
const MIN_UNROLLING: usize = 16;

/// 1, 2, 4 and so on: how often to repeat a period of this length, up to the limit on unrolling.
pub(crate) fn unrollings(period: usize) -> impl Iterator<Item = usize> {
    let most = (MAX_UNROLLED_LETTERS / period).max(MIN_UNROLLING);
    std::iter::successors(Some(1), move |&times| (times < most).then(|| most.min(times * 2)))
}
