//! From a graph to a machine.

use super::{
    graph::{Edge, Graph},
    label::Transition,
    write::UNFINISHED,
};
use crate::{Error, Limits, Result, files, mealy::machine::Mealy, printable};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::path::Path;

impl Mealy {
    /// Reads a DOT file, or standard input for `-`. See [`from_dot`](Self::from_dot).
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = files::display_name(path);
        parse(&files::read_text(path)?, Some(&name)).map_err(|error| error.in_file(&name))
    }

    /// Reads a Mealy machine in DOT, or a Moore machine, whose transitions then give the outputs
    /// of their targets. Inputs are numbered as they are first met, and unreachable states are
    /// left out. A missing or doubled transition is an error.
    pub fn from_dot(text: &str) -> Result<Self> {
        parse(text, None)
    }
}

/// What one input does in one state.
struct Effect {
    target: usize,
    output: usize,
    /// The byte at which its edge is written.
    offset: usize,
}

/// A machine as the file gives it, perhaps with gaps. States are the graph's nodes.
struct Draft<'a> {
    text: &'a str,
    file: Option<&'a str>,
    graph: Graph<'a>,
    inputs: IndexSet<String, FxBuildHasher>,
    outputs: IndexSet<String, FxBuildHasher>,
    /// By state and input.
    effects: FxHashMap<(usize, usize), Effect>,
}

fn parse(text: &str, file: Option<&str>) -> Result<Mealy> {
    let text = text.trim_start_matches('\u{feff}');
    let mut graph = Graph::parse(text)?;
    let (starts, edges) = take_edges(&mut graph);
    let (inputs, outputs, effects) = Default::default();
    let mut draft = Draft { text, file, graph, inputs, outputs, effects };
    draft.add_all(&edges)?;
    let initial = draft.initial(&starts, &edges)?;
    draft.check_complete(initial)?;
    if text.starts_with(UNFINISHED) {
        draft.warn("the model is marked as unfinished".into(), "let its learning end".into());
    }
    let limits = Limits::default().with_max_states(usize::MAX);
    Mealy::from_fn(&draft.inputs, initial, &limits, |&state, input| {
        let Effect { target, output, .. } = draft.effects[&(state, input.index())];
        (target, &draft.outputs[output])
    })
}

/// Parts the edges that mark the initial state from the transitions. Such an edge comes from
/// `__start0`, or else has no label and is the only one at its source.
fn take_edges<'a>(graph: &mut Graph<'a>) -> (Vec<Edge<'a>>, Vec<Edge<'a>>) {
    let mut degrees = vec![0_usize; graph.nodes.len()];
    graph.edges.iter().flat_map(|edge| [edge.source, edge.target]).for_each(|n| degrees[n] += 1);
    std::mem::take(&mut graph.edges).into_iter().partition(|edge| {
        graph.name(edge.source).starts_with("__start")
            || degrees[edge.source] == 1 && edge.label.text.trim().is_empty()
    })
}

impl Draft<'_> {
    fn add_all(&mut self, edges: &[Edge]) -> Result<()> {
        let all_have = |part| edges.iter().all(|edge| edge.label.plain_text().contains(part));
        // Symbols may have slashes too, so the whole file decides which one parts them.
        let slash = if all_have(" / ") { " / " } else { "/" };
        let has_slashes = all_have("/");
        let is_moore = edges.iter().all(|edge| {
            let target = &self.graph.nodes[edge.target];
            (target.is_record || !has_slashes) && target.label.state_output().is_some()
        });
        for edge in edges {
            let transitions = if is_moore {
                let output = self.graph.nodes[edge.target].label.state_output();
                edge.label
                    .input()
                    .zip(output)
                    .map(|(input, output)| vec![Transition { input, output }])
            } else {
                edge.label.transitions(slash)
            };
            let transitions = transitions.ok_or_else(|| {
                Error::input("this transition lacks an input or an output")
                    .with_help(r#"label it "input/output", or label every state "name|output""#)
                    .at(self.text, edge.offset)
            })?;
            transitions.into_iter().try_for_each(|transition| self.add(edge, transition))?;
        }
        Ok(())
    }

    fn add(&mut self, edge: &Edge, Transition { input, output }: Transition) -> Result<()> {
        let (input, output) =
            (self.inputs.insert_full(input).0, self.outputs.insert_full(output).0);
        let effect = Effect { target: edge.target, output, offset: edge.offset };
        let Some(first) = self.effects.insert((edge.source, input), effect) else { return Ok(()) };
        let line = self.text[..first.offset].matches('\n').count() + 1;
        Err(Error::input(self.describe(edge.source, "has two transitions", input))
            .with_note(format!("the other one is on line {line}"))
            .with_help("keep one: a model must be deterministic")
            .at(self.text, edge.offset))
    }

    fn initial(&self, starts: &[Edge], edges: &[Edge]) -> Result<usize> {
        let Some(first) = edges.iter().map(|edge| edge.source).min() else {
            return Err(Error::input("the graph has no transitions")
                .with_help(r#"write each as s0 -> s1 [label="input/output"]"#));
        };
        let Some(start) = starts.first() else {
            let name = printable(self.graph.name(first));
            let cause = format!("no state is marked as initial, so the first, `{name}`, is taken");
            self.warn(cause, format!("add the edge `__start0 -> {name}`"));
            return Ok(first);
        };
        match starts.iter().find(|other| other.target != start.target) {
            None => Ok(start.target),
            Some(other) => Err(Error::input("this edge marks a second initial state")
                .with_help("keep one: a model must be deterministic")
                .at(self.text, other.offset)),
        }
    }

    /// Checks that each reachable state has a transition for each input.
    fn check_complete(&self, initial: usize) -> Result<()> {
        let (mut is_seen, mut waiting) = (vec![false; self.graph.nodes.len()], vec![initial]);
        is_seen[initial] = true;
        while let Some(state) = waiting.pop() {
            for input in 0..self.inputs.len() {
                let Some(effect) = self.effects.get(&(state, input)) else {
                    return Err(Error::input(self.describe(state, "has no transition", input))
                        .with_help("add one; if the input does nothing there, let it loop")
                        .at(self.text, self.graph.nodes[state].offset));
                };
                if !std::mem::replace(&mut is_seen[effect.target], true) {
                    waiting.push(effect.target);
                }
            }
        }
        Ok(())
    }

    fn warn(&self, cause: String, help: String) {
        self.file.into_iter().fold(Error::input(cause).with_help(help), Error::in_file).warn();
    }

    fn describe(&self, state: usize, fault: &str, input: usize) -> String {
        let (state, input) = (printable(self.graph.name(state)), printable(&self.inputs[input]));
        format!("the state `{state}` {fault} for the input `{input}`")
    }
}
