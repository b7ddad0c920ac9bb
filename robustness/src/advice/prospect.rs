//! The best value that is still within reach.

use crate::Rational;

/// The least upper bound of the [values](crate::Value) of all lasso words with a given beginning.
/// Greater is better: the fields are compared in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Prospect {
    /// Whether any of the words is accepted. If so, the other fields are about the accepted ones.
    pub accepted: bool,
    /// The least upper bound of their period values.
    pub period: [Rational; 2],
    /// The best spoke value among those with that period value. It is `None` if there are none:
    /// the period value is only approached, because acceptance needs a detour now and then.
    pub spoke: Option<Spoke>,
}

/// The best spoke value of some words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spoke {
    /// One of the words has it, and none has more.
    Exactly([Rational; 2]),
    /// None has more. The automaton is too large to find out whether one has as much.
    AtMost([Rational; 2]),
    /// There is no best: a rejecting loop scores more than the period, and a word may stay in it
    /// for any finite time.
    Unbounded,
}

impl Ord for Spoke {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let key = |spoke: &Self| match *spoke {
            Self::AtMost(value) => (false, Some((value, false))),
            Self::Exactly(value) => (false, Some((value, true))),
            Self::Unbounded => (true, None),
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Spoke {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}
