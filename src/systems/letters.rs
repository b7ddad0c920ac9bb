//! From a machine's steps to an automaton's letters.

use crate::{Error, ExchangeReader, Letter, Mealy, Result, State};
use std::collections::hash_map::Entry;
use vigor_robustness::check::StepLetters;

/// The letter of each step that `machine` has, and a warning for each proposition that holds at
/// none of them.
pub(super) fn read(
    machine: &Mealy,
    mut reader: ExchangeReader,
) -> Result<(StepLetters, Vec<Error>)> {
    let mut letters = StepLetters::default();
    for state in State::range(machine.state_count()) {
        for (input, name) in Letter::range(machine.inputs().len()).zip(machine.inputs()) {
            let (_, output) = machine.step(state, input);
            if let Entry::Vacant(entry) = letters.entry((input, output)) {
                entry.insert(reader.letter(name, machine.output_name(output))?);
            }
        }
    }
    Ok((letters, reader.never_held()))
}
