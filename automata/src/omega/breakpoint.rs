//! Determinising a weak automaton with the breakpoint construction of Miyano and Hayashi.
//!
//! In a weak automaton a run accepts when it ends up on accepting edges only. So two sets do what
//! otherwise takes a Safra tree: the states of all runs, and those of the *watched* runs, which have
//! taken only accepting edges since the last breakpoint. A breakpoint comes when no watched run is
//! left, and all runs are watched again. A word is accepted when it has finitely many.

use super::{buchi::Buchi, moves::Moves};
use crate::{
    Alphabet, Dpa, Limits, Result, State,
    budget::Budget,
    graph::{Interner, Table},
};

const BREAKPOINT: u32 = 1;
const NO_BREAKPOINT: u32 = 2;

/// Whether one state can match every run of another, so that a set needs only the first.
pub(super) type Covers<'a> = &'a dyn Fn(usize, usize) -> bool;

pub(super) fn determinise(
    buchi: &Buchi,
    moves: &Moves,
    covers: Option<Covers>,
    alphabet: &Alphabet,
    limits: &Limits,
    mut budget: Budget,
) -> Result<Dpa> {
    // A key is the number of all runs' states, then those states, then the watched ones.
    let key = |all: &[u32], watched: &[u32]| [&[all.len() as u32], all, watched].concat();
    let mut keys = Interner::default();
    let starts = Vec::from_iter(buchi.starts.iter().map(|&start| start as u32));
    let start = keys.intern(&key(&starts, &starts));

    let (width, mut done) = (alphabet.len(), 0);
    let (mut targets, mut priorities) = (Vec::new(), Vec::new());
    while done < keys.count() {
        limits.check_work("the determinised automaton", done, width.max(keys.mean_length()))?;
        let current = keys.get(State::new(done)).to_vec();
        let (all, watched) = current[1..].split_at(current[0] as usize);
        done += 1;
        for letter in 0..width {
            let mut successors = |states: &[u32], only_accepting: bool| {
                let edges = states.iter().flat_map(|&state| moves.from(state, letter));
                let taken = edges.filter(|edge| edge.accepting || !only_accepting);
                strongest(taken.map(|edge| edge.target).collect(), covers, &mut budget)
            };
            let (all, watched) = (successors(all, false)?, successors(watched, true)?);
            let (watched, priority) =
                if watched.is_empty() { (&all, BREAKPOINT) } else { (&watched, NO_BREAKPOINT) };
            targets.push(keys.intern(&key(&all, watched)));
            priorities.push(priority);
        }
    }
    Ok(Dpa::from_table(alphabet.clone(), start, &Table::new(width, targets), priorities))
}

/// The distinct states that no other one covers, in rising order.
fn strongest(
    mut states: Vec<u32>,
    covers: Option<Covers>,
    budget: &mut Budget,
) -> Result<Vec<u32>> {
    budget.spend(8 + states.len())?;
    states.sort_unstable();
    states.dedup();
    let Some(covers) = covers else { return Ok(states) };
    budget.spend(states.len() * states.len() / 2)?;
    for index in (0..states.len()).rev() {
        let weak = states[index];
        if states.iter().any(|&other| other != weak && covers(other as usize, weak as usize)) {
            states.remove(index);
        }
    }
    Ok(states)
}
