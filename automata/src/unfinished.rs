//! The mark on a saved automaton that learning did not finish.

/// What marks the last hypothesis of a run that ended early.
pub const UNFINISHED: &str =
    "unfinished: the last hypothesis, whose language and ranks may be wrong";

pub(crate) fn warn_of_unfinished() {
    tracing::warn!("the automaton is marked as {UNFINISHED}");
}
