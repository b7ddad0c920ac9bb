//! The keys that a line of the protocol or of a journal may have.

use super::Names;
use serde::Deserialize;
use serde_json::value::RawValue;
use vigor_automata::Rank;

/// A query, an answer, or both as in a journal. Unknown keys are left for later versions.
#[derive(Debug, Deserialize)]
pub(crate) struct Message {
    pub query: Option<String>,
    pub protocol: Option<u64>,
    pub(super) spoke: Option<Names>,
    pub(super) infix: Option<Names>,
    pub(super) period: Option<Names>,
    pub(super) word: Option<Names>,
    pub(super) left: Option<Names>,
    pub(super) right: Option<Names>,
    pub(super) automaton: Option<Box<RawValue>>,
    pub(super) rank: Option<Rank>,
    pub(super) length: Option<usize>,
    pub(super) answer: Option<bool>,
    /// Any JSON. It stays text, since a parsed value can take forty times the room.
    error: Option<Box<RawValue>>,
    /// In a journal, `false` marks an approval that is no proof.
    pub exact: Option<bool>,
    /// In a journal, `true` takes back the earlier answer to this query.
    pub retracted: Option<bool>,
}

impl Message {
    /// What the teacher says has gone wrong, if anything.
    pub fn error(&self) -> Option<String> {
        let json = self.error.as_ref()?.get();
        Some(serde_json::from_str(json).unwrap_or_else(|_| json.to_owned()))
    }
}
