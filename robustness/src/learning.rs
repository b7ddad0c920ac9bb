//! What the learners need of this crate beyond its stable API.

use crate::{ClassAutomaton, InfixRanks, RankedEdges, VigorDpa};
use vigor_automata::{Alphabet, Limits, RankedDpa, Result};

/// The infix ranks that `edges` define.
pub fn infix_ranks(
    alphabet: Alphabet,
    classes: ClassAutomaton,
    edges: &RankedEdges,
    limits: &Limits,
) -> Result<InfixRanks> {
    InfixRanks::new(alphabet, classes, edges, limits)
}

/// The class automaton of some infix ranks.
pub fn classes(ranks: &InfixRanks) -> &ClassAutomaton {
    ranks.classes()
}

/// Takes a learned machine as the vigor DPA. It must be minimal, numbered breadth-first and right
/// about every letter rank of the language that has these `ranks`.
pub fn vigor_dpa(machine: RankedDpa, ranks: &InfixRanks, limits: &Limits) -> Result<VigorDpa> {
    VigorDpa::from_learned(machine, ranks, limits)
}
