//! The edges out of a state, with one edge for all the letters that share a target.

use crate::Color;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use unicode_width::UnicodeWidthStr;
use vigor_automata::{Alphabet, Dpa, Letter, RankedDpa, State, printable};

pub struct Edge {
    pub target: State,
    pub color: Color,
    pub label: Rc<Label>,
}

impl Edge {
    /// Whether an ε-step leads back to where it came from.
    pub fn is_forgotten(&self) -> bool {
        matches!(self.color, Color::White | Color::Black)
    }

    /// Where a drawing of it ends. A forgotten letter is a loop on the state that it leaves.
    pub fn end(&self, source: State) -> State {
        if self.is_forgotten() { source } else { self.target }
    }
}

pub struct Label {
    pub text: String,
    /// Its width on a terminal.
    pub columns: usize,
    /// Its first letter, by which edges are sorted.
    least: Letter,
}

/// Lists edges, and spells each set of letters only once.
pub struct Edges<'a> {
    automaton: &'a RankedDpa,
    labels: FxHashMap<Vec<Letter>, Rc<Label>>,
    letters: Vec<Letter>,
}

impl<'a> Edges<'a> {
    pub fn new(automaton: &'a RankedDpa) -> Self {
        let letters = automaton.alphabet().letters().collect();
        Self { automaton, labels: FxHashMap::default(), letters }
    }

    /// The edges in the order of their letters. No run stays in a state of negative rank, so it has
    /// none, unless it is the start.
    pub fn out_of(&mut self, state: State) -> Vec<Edge> {
        let Self { automaton, labels, letters } = self;
        let rank = automaton.rank(state);
        if rank.is_negative() && state != Dpa::START {
            return Vec::new();
        }
        let row = vigor_automata::ranked::table(automaton).row(state);
        letters.sort_unstable_by_key(|&letter| (row[letter.index()], letter));
        let mut edges = Vec::with_capacity(letters.len());
        for group in letters.chunk_by(|a, b| row[a.index()] == row[b.index()]) {
            let label = labels.get(group).cloned().unwrap_or_else(|| {
                let text = printable(&describe(automaton.alphabet(), group)).into_owned();
                let label = Rc::new(Label { columns: text.width(), text, least: group[0] });
                labels.insert(group.to_vec(), label.clone());
                label
            });
            let target = row[group[0].index()];
            edges.push(Edge { target, color: Color::of(rank, automaton.rank(target)), label });
        }
        edges.sort_unstable_by_key(|edge| edge.label.least);
        edges
    }
}

/// A long list of names is given by what it leaves out.
fn describe(alphabet: &Alphabet, letters: &[Letter]) -> String {
    const LISTED: usize = 4;
    let missing = alphabet.len() - letters.len();
    if letters.len() <= LISTED.max(2 * missing) || alphabet.proposition_names().is_some() {
        return alphabet.describe(letters);
    }
    let rest: Vec<_> = alphabet.letters().filter(|l| letters.binary_search(l).is_err()).collect();
    match missing {
        0 => "any letter".to_owned(),
        _ => format!("all but {}", alphabet.describe(&rest)),
    }
}
