//! Counting how runs ended.

use crate::record::Status;
use std::fmt;

/// How some runs ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// All of them.
    pub runs: usize,
    /// Those with a result.
    pub ok: usize,
    /// Those that reached a limit.
    pub limit: usize,
    /// Those that failed.
    pub failed: usize,
    /// Results that were compared with the known answer, such as the direct construction.
    pub checked: usize,
    /// Results that equal it.
    pub exact: usize,
}

impl Tally {
    /// Whether every run has a result, and none is known to be wrong.
    pub(crate) fn is_flawless(&self) -> bool {
        self.ok == self.runs && self.exact == self.checked
    }

    pub(crate) fn count(&mut self, status: Status, exact: Option<bool>) {
        self.runs += 1;
        *match status {
            Status::Ok => &mut self.ok,
            Status::Limit => &mut self.limit,
            Status::Failed => &mut self.failed,
        } += 1;
        self.checked += usize::from(exact.is_some());
        self.exact += usize::from(exact == Some(true));
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ok, {} at a limit, {} failed", self.ok, self.limit, self.failed)
    }
}
