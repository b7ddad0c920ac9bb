//! From a deterministic automaton to a parity automaton, with the fewest copies of each state.
//!
//! A copy is a branch of the decomposition: nested cycles through the state. An edge takes its
//! priority from the innermost of them that holds it, and passes the turn to that one's next child.

use super::{
    Automaton,
    cycles::{Cycle, Decomposition, TOP},
};
use crate::{
    Dpa, Limits, Result, State,
    graph::{Interner, Table},
};

const REJECTING: u32 = 1;

pub(super) fn transform(
    automaton: &Automaton,
    cycles: &Decomposition,
    useful: &[bool],
    limits: &Limits,
) -> Result<Dpa> {
    // A key is a state, then TOP and the rest of its branch. The empty key is the rejecting sink.
    let mut keys = Interner::<u32>::default();
    let sink = keys.intern(&[]);
    let mut key = Vec::new();
    let mut enter =
        |keys: &mut Interner<u32>, state: State, kept: &[Cycle], mut after: Option<_>| {
            key.clear();
            key.push(state.index() as u32);
            key.extend_from_slice(kept);
            while let Some(child) = cycles.next_child(key[key.len() - 1], state, after.take()) {
                key.push(child);
            }
            keys.intern(&key)
        };
    let start = automaton.starts.iter().find(|start| useful[start.index()]);
    let start = start.map_or(sink, |&start| enter(&mut keys, start, &[TOP], None));

    let width = automaton.alphabet.len();
    let (mut targets, mut priorities) = (vec![sink; width], vec![REJECTING; width]);
    let (mut branch, mut done) = (Vec::new(), 1);
    while done < keys.count() {
        limits.check_work("the parity automaton", done, width.max(keys.mean_length()))?;
        let (row, current) = (done * width, keys.get(State::new(done)));
        let state = State::new(current[0] as usize);
        current[1..].clone_into(&mut branch);
        done += 1;
        targets.resize(row + width, sink);
        priorities.resize(row + width, REJECTING);
        let root_rejects = branch.get(1).is_some_and(|&root| !cycles.is_accepting(root));
        for edge in automaton.edges_from(state) {
            let target = automaton.edge(edge).target;
            if useful[target.index()] {
                let depth = branch[1..].partition_point(|&cycle| cycles.contains(cycle, edge));
                let copy =
                    enter(&mut keys, target, &branch[..=depth], branch.get(depth + 1).copied());
                for letter in automaton.letters(edge) {
                    targets[row + letter.index()] = copy;
                    priorities[row + letter.index()] = depth as u32 + 1 + u32::from(root_rejects);
                }
            }
        }
    }
    let table = Table::new(width, targets);
    Ok(Dpa::from_table(automaton.alphabet.clone(), start, &table, priorities))
}
