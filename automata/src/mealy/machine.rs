//! The machine itself.

use crate::{
    Error, Letter, Limits, Result, State, did_you_mean,
    graph::{Table, coarsest_partition},
    ids::Output,
    printable,
};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::Hash;

/// A complete, deterministic Mealy machine. Its inputs are [`Letter`]s, numbered as in
/// [`inputs`](Self::inputs). Every state is reachable, and states are numbered breadth-first.
///
/// ```
/// # use vigor_automata::mealy::Mealy;
/// let lamp = Mealy::from_dot(
///     r#"digraph {
///         __start0 -> off
///         off -> on [label="press / light"]
///         on -> off [label="press / dark"]
///     }"#,
/// )?;
/// let press = lamp.input("press")?;
/// assert_eq!(lamp.run(&[press, press, press]), ["light", "dark", "light"]);
/// assert_eq!(Mealy::from_dot(&lamp.to_dot())?, lamp);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mealy {
    inputs: Vec<String>,
    outputs: Vec<String>,
    table: Table,
    /// The output of each edge of the table.
    edge_outputs: Vec<Output>,
}

impl Mealy {
    /// The machine of all that `step` reaches from `initial`. It gives the next state and the
    /// output.
    ///
    /// ```
    /// # use vigor_automata::{Limits, mealy::Mealy};
    /// let counter = Mealy::from_fn(["tick"], 0, &Limits::default(), |count, _| {
    ///     ((count + 1) % 3, if *count == 2 { "ring" } else { "quiet" })
    /// })?;
    /// assert_eq!(counter.state_count(), 3);
    /// # Ok::<(), vigor_automata::Error>(())
    /// ```
    pub fn from_fn<K: Clone + Hash + Eq, O: AsRef<str>>(
        inputs: impl IntoIterator<Item = impl Into<String>>,
        initial: K,
        limits: &Limits,
        mut step: impl FnMut(&K, Letter) -> (K, O),
    ) -> Result<Self> {
        let inputs: Vec<String> = inputs.into_iter().map(Into::into).collect();
        check_inputs(&inputs)?;
        let mut outputs: IndexSet<String, FxBuildHasher> = IndexSet::default();
        let mut edge_outputs = Vec::new();
        let (table, _) =
            Table::explore("the model", inputs.len(), [initial], limits, |state, input| {
                let (target, output) = step(state, input);
                let known = outputs.get_index_of(output.as_ref());
                let index = known.unwrap_or_else(|| outputs.insert_full(output.as_ref().into()).0);
                edge_outputs.push(Output::new(index));
                target
            })?;
        limits.check_result("the model", table.state_count())?;
        Ok(Self { inputs, outputs: outputs.into_iter().collect(), table, edge_outputs })
    }

    /// The names of the inputs.
    pub fn inputs(&self) -> &[String] {
        &self.inputs
    }

    /// The input with this name.
    pub fn input(&self, name: &str) -> Result<Letter> {
        self.inputs.iter().position(|input| input == name).map(Letter::new).ok_or_else(|| {
            Error::input(format!("the model has no input `{}`", printable(name)))
                .with_help(did_you_mean(name, &self.inputs))
        })
    }

    /// The texts of the outputs, each of which some transition gives.
    pub fn outputs(&self) -> &[String] {
        &self.outputs
    }

    /// The text of an output.
    pub fn output_name(&self, output: Output) -> &str {
        &self.outputs[output.index()]
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.table.state_count()
    }

    /// The state after a reset.
    pub fn initial(&self) -> State {
        State::new(0)
    }

    /// The targets of all transitions. `Table` is not part of the stable API.
    #[doc(hidden)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The target and the output of a transition.
    #[inline]
    pub fn step(&self, state: State, input: Letter) -> (State, Output) {
        let edge = self.table.edge(state, input);
        (self.table.targets()[edge], self.edge_outputs[edge])
    }

    /// The outputs for these inputs, after a reset.
    pub fn run(&self, word: &[Letter]) -> Vec<&str> {
        let step = |state: &mut State, &input: &Letter| {
            let (target, output) = self.step(*state, input);
            *state = target;
            Some(self.output_name(output))
        };
        word.iter().scan(self.initial(), step).collect()
    }

    /// The smallest machine that behaves alike. Two machines with the same list of inputs behave
    /// alike exactly if their minimised forms are equal.
    pub fn minimised(&self) -> Self {
        let rows = self.edge_outputs.chunks(self.inputs.len());
        let (block_of, _) = coarsest_partition(&self.table, rows);
        let (table, members) = self.table.quotient(self.initial(), &block_of);
        // A state that is dropped repeats an earlier row, so outputs keep their order.
        let row = |member| self.edge_outputs[self.table.edges(member)].iter().copied();
        let edge_outputs = members.into_iter().flat_map(row).collect();
        Self { inputs: self.inputs.clone(), outputs: self.outputs.clone(), table, edge_outputs }
    }
}

/// Checks that these can be the inputs of a system: at least one, all different, and each one line.
pub fn check_inputs(inputs: &[String]) -> Result<()> {
    if inputs.is_empty() {
        return Err(Error::input("there are no inputs").with_help("name at least one"));
    }
    let mut seen = FxHashSet::default();
    for input in inputs {
        let (fault, help) = if input.trim().is_empty() {
            ("is blank", "give it a name")
        } else if input.contains(['\n', '\r']) {
            ("has a line break", "keep each input on one line")
        } else if !seen.insert(input) {
            ("is listed twice", "list each input once")
        } else {
            continue;
        };
        let cause = format!("the input `{}` {fault}", printable(input));
        return Err(Error::input(cause).with_help(help));
    }
    Ok(())
}
