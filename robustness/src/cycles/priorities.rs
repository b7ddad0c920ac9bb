//! The two parity conditions that a run is judged by.

use crate::TraceVerdict;
use vigor_automata::Rank;

/// An edge's priorities, or the least ones of several edges. Each condition is met by a run when
/// the least priority that the run repeats for ever is even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Priorities {
    /// For the specification.
    pub spec: u32,
    /// For the assumption, which only the runs that count meet. It is 0 if there is none.
    pub assumption: u32,
}

impl Priorities {
    /// The least priorities of no edge at all. They meet neither condition.
    pub const NONE: Self = Self { spec: u32::MAX, assumption: u32::MAX };

    /// The priorities of a letter of this rank, read when the verdict so far is `before`. Once a
    /// white or a black letter has settled the verdict, ranks no longer matter.
    pub fn of(before: TraceVerdict, rank: Rank, assumption: u32) -> Self {
        let spec = match before {
            TraceVerdict::Satisfied => 0,
            TraceVerdict::Violated => 1,
            // A letter of negative or infinite rank lies on no cycle, so any priority will do.
            TraceVerdict::Open => rank.level().unwrap_or(u32::MAX),
        };
        Self { spec, assumption }
    }

    /// The lesser priority of each kind.
    pub fn min(self, other: Self) -> Self {
        Self { spec: self.spec.min(other.spec), assumption: self.assumption.min(other.assumption) }
    }

    /// Whether a cycle with these least priorities is accepted.
    pub fn accept(self) -> bool {
        self.spec.is_multiple_of(2)
    }

    /// Whether a cycle with these least priorities meets the assumption.
    pub fn meet_assumption(self) -> bool {
        self.assumption.is_multiple_of(2)
    }
}
