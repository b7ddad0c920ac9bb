//! A specification, seen from a machine's inputs.

use super::letters;
use crate::{Alphabet, Dpa, Error, ExchangeReader, Limits, Mealy, Result, State};
use vigor_automata::graph::Table;

/// The input words on which `machine` meets `spec`. The letters are the machine's inputs, in its
/// order, so the robustness DPA of the result shows which inputs lead the machine into debt.
///
/// It warns of each proposition that never holds.
///
/// ```
/// use omega_vigor::{Dpa, Limits, Mealy, SpecOptions, VigorDpa, input_language};
///
/// let limits = Limits::default();
/// let arbiter = Mealy::read("examples/arbiters/priority.dot")?;
/// let spec = Dpa::from_ltl("G(r2 -> F g2)", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&input_language(&spec, &arbiter, &limits)?, &limits)?;
///
/// let accepts = |word| vigor.alphabet().parse_lasso(word).map(|word| vigor.accepts(&word));
/// assert!(accepts(r#"cycle{"r1+r2"; idle}"#)? && !accepts(r#"cycle{"r1+r2"}"#)?);
/// # Ok::<(), omega_vigor::Error>(())
/// ```
pub fn input_language(spec: &Dpa, machine: &Mealy, limits: &Limits) -> Result<Dpa> {
    let (letters, warnings) = letters::read(machine, ExchangeReader::new(spec.alphabet()))?;
    warnings.iter().for_each(Error::warn);
    let (inputs, mut priorities) = (Alphabet::named(machine.inputs())?, Vec::new());
    let step = |&(state, judged): &(State, State), input| {
        let (state, output) = machine.step(state, input);
        let (judged, priority) = spec.step(judged, letters[&(input, output)]);
        priorities.push(priority);
        (state, judged)
    };
    let what = "the product of the system and the specification";
    let (table, _) =
        Table::explore(what, inputs.len(), [(machine.initial(), Dpa::START)], limits, step)?;
    Dpa::from_fn(inputs, table.state_count(), |state, input| {
        let edge = table.edge(State::new(state), input);
        (table.targets()[edge].index(), priorities[edge])
    })
}
