//! The report's drawings of small results.

use super::samples::Sample;
use crate::{
    folder::Folder,
    method::Subject,
    record::{Record, Status, attachment},
    text::escape,
};
use indexmap::IndexMap;
use vigor_automata::{Dpa, Letter, Limits, SpecOptions, State, files, mealy::Mealy};
use vigor_pictures::graph::{Edge, Graph, Line, Node};
use vigor_robustness::VigorDpa;

/// A drawing with more states, or edges before they are merged, is too slow and too large here.
const MOST_STATES: usize = 12;
const MOST_EDGES: usize = 80;

/// The markup of a small result of one of these runs, an exact one if possible.
pub fn picture(folder: &Folder, runs: &[&Sample]) -> Option<String> {
    let finished = runs.iter().filter(|run| run.status == Status::Ok);
    let run = finished.min_by_key(|run| (run.exact == Some(false), !run.proved))?;
    let record = folder.record(run.run as usize).ok()??;
    if record.stats.states() > MOST_STATES {
        return None;
    }
    let (what, svg) = match run.subject {
        Subject::Language => ("robustness DPA", draw_dpa(&record)?),
        Subject::Model => ("Mealy machine", draw_machine(folder, &record)?),
    };
    // As an image, a picture keeps its shape when the page scales it down.
    let source = escape(&svg.replace('%', "%25").replace('#', "%23").replace('\n', "%0A"));
    let trust = match run.exact {
        Some(true) => "exact".to_owned(),
        Some(false) => "not exact".to_owned(),
        None => record.stats.verdict().to_string(),
    };
    Some(format!(
        "<figure class=\"automaton\" data-file=\"run-{0}.svg\"><img alt=\"The {what} of {1}\" \
         src=\"data:image/svg+xml,{source}\"><figcaption>The {what} from run {0} ({trust})\
         </figcaption></figure>\n",
        record.run,
        escape(&record.target),
    ))
}

/// A result is measured itself, since someone may have edited what its record says of its size.
fn is_small(states: usize, letters: usize) -> bool {
    states <= MOST_STATES && states * letters <= MOST_EDGES
}

fn draw_dpa(record: &Record) -> Option<String> {
    let dpa = Dpa::from_text(record.automaton.as_ref()?.get(), &SpecOptions::default()).ok();
    let dpa = dpa.filter(|dpa| is_small(dpa.state_count(), dpa.alphabet().len()))?;
    VigorDpa::build(&dpa, &Limits::default().with_max_states(MOST_STATES)).ok()?.to_svg().ok()
}

fn draw_machine(folder: &Folder, record: &Record) -> Option<String> {
    let path = attachment(&folder.path, record.automaton_file.as_ref()?)?;
    let machine = Mealy::from_dot(&files::read_text(&path).ok()?).ok();
    let machine =
        machine.filter(|machine| is_small(machine.state_count(), machine.inputs().len()))?;
    let mut labels = IndexMap::<_, Vec<_>>::new();
    for state in State::range(machine.state_count()) {
        for (input, name) in Letter::range(machine.inputs().len()).zip(machine.inputs()) {
            let (target, output) = machine.step(state, input);
            let label = format!("{name}/{}", machine.output_name(output));
            labels.entry((state.index(), target.index())).or_default().push(label);
        }
    }
    let edge = |((from, to), labels): (_, Vec<_>)| Edge {
        from,
        to,
        label: labels.join(", "),
        line: Line::Plain,
        name: None,
    };
    let node =
        |n: usize| Node { label: n.to_string(), detail: None, tooltip: format!("state {n}") };
    let graph = Graph {
        title: "Mealy machine".to_owned(),
        caption: None,
        nodes: (0..machine.state_count()).map(node).collect(),
        edges: labels.into_iter().map(edge).collect(),
        legend: Vec::new(),
        node_key: None,
    };
    graph.to_svg().ok()
}
