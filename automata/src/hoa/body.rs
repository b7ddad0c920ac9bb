//! The states and edges of an HOA automaton.

use super::{
    header::{Header, read_destination, read_set},
    labels::{self, Labels},
    lexer::{Lexer, Token},
};
use crate::{Alphabet, Error, Limits, Result, State, graph::Interner, omega::Automaton};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::Range;

const WHAT: &str = "the automaton";
const EDGE: &str = "an edge looks like `[0 & !1] 2 {0}`: a label, a target, and perhaps sets";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    target: u32,
    /// The number of its set of acceptance sets.
    sets: State,
    /// The number of its label; with implicit labels, at first its valuation.
    label: u32,
    /// Where its target is written.
    offset: usize,
}

pub(super) struct Body<'a> {
    header: &'a Header<'a>,
    lexer: Lexer<'a>,
    limits: &'a Limits,
    /// The edges of each state that is listed.
    states: FxHashMap<u32, Range<usize>>,
    edges: Vec<Edge>,
    sets: Interner<usize>,
    labels: Labels<'a>,
}

impl<'a> Body<'a> {
    /// Reads from the first state up to `--END--`.
    pub fn read(
        header: &'a Header<'a>,
        lexer: Lexer<'a>,
        labels: Labels<'a>,
        limits: &'a Limits,
    ) -> Result<Self> {
        let (states, edges, sets) = Default::default();
        let mut this = Self { header, lexer, limits, states, edges, sets, labels };
        while this.lexer.token == Token::Header("State") {
            let (text, offset) = (this.lexer.text, this.lexer.offset);
            this.read_state().map_err(|error| error.at(text, offset))?;
        }
        if this.lexer.token != Token::End {
            return Err(this.lexer.expected("`State:`, an edge of a state, or `--END--`", EDGE));
        }
        let starts = this.header.starts.iter().copied();
        for used in starts.chain(this.edges.iter().map(|edge| (edge.target as usize, edge.offset)))
        {
            let state = this.checked(used)?;
            if !this.states.contains_key(&state) {
                return Err(Error::input(format!("state {state} is used but never listed"))
                    .with_help(format!("add `State: {state}`, with no edges if it is a dead end"))
                    .at(this.lexer.text, used.1));
            }
        }
        if let Some(declared) = this.header.states.filter(|&count| count > this.states.len()) {
            tracing::warn!("`States:` announces {declared}, but {} are listed", this.states.len());
        }
        Ok(this)
    }

    fn checked(&self, (state, offset): (usize, usize)) -> Result<u32> {
        match self.header.states {
            Some(count) if state < count => Ok(()),
            Some(count) => Err(Error::input(format!("there is no state {state}"))
                .with_help(format!("`States:` declares {count}, and they are numbered from 0"))),
            None => self.limits.check_work(WHAT, state.saturating_add(1), 1),
        }
        .map(|()| state as u32)
        .map_err(|error| error.at(self.lexer.text, offset))
    }

    fn read_state(&mut self) -> Result<()> {
        self.lexer.advance()?;
        let state_label = self.read_label()?;
        let number = self.lexer.number("a state's number", "a state starts like `State: 0`")?;
        let state = self.checked(number)?;
        if self.states.contains_key(&state) {
            return Err(Error::input(format!("state {state} is listed twice"))
                .with_help("put all its edges under one `State:`"));
        }
        self.lexer.string()?;
        let state_sets = self.read_sets(Vec::new())?;
        let implicit = state_label.is_none() && matches!(self.lexer.token, Token::Number(_));
        let mut edges = Vec::new();
        while let Token::Sign('[') | Token::Number(_) = self.lexer.token {
            if (self.lexer.token == Token::Sign('[')) == (implicit || state_label.is_some()) {
                let help = "label the state, or each of its edges, or none of them";
                return Err(self.lexer.wrong("this state mixes ways to label its edges", help));
            }
            let label = self.read_label()?.or(state_label).unwrap_or(edges.len() as u32);
            let destination = read_destination(&mut self.lexer)?;
            let sets = self.read_sets(state_sets.clone())?;
            self.labels.budget.spend(8 * sets.len())?;
            let (target, sets) = (self.checked(destination)?, self.sets.intern(&sets));
            edges.push(Edge { target, sets, label, offset: destination.1 });
        }
        let bits = self.header.propositions.names().len() as u32;
        if implicit && 1_usize.checked_shl(bits) != Some(edges.len()) {
            let cause =
                format!("state {state} has {} edges without labels, not 2^{bits}", edges.len());
            return Err(Error::input(cause)
                .with_help("give one edge for each valuation, or label each edge"));
        }
        // Joining parallel edges keeps their labels from splitting the alphabet for nothing.
        edges.sort_unstable();
        let first = self.edges.len();
        for parallel in edges.chunk_by(|a, b| (a.target, a.sets) == (b.target, b.sets)) {
            let label = match parallel {
                [edge] if !implicit => edge.label,
                _ => {
                    self.labels.union(implicit, parallel.iter().map(|edge| edge.label).collect())?
                }
            };
            self.edges.push(Edge { label, ..parallel[0] });
        }
        self.states.insert(state, first..self.edges.len());
        Ok(())
    }

    fn read_label(&mut self) -> Result<Option<u32>> {
        let (text, start) = (self.lexer.text, self.lexer.offset);
        if !self.lexer.eat('[')? {
            return Ok(None);
        }
        let expression = labels::parse(&mut self.lexer)?;
        let spelling = &text[start..self.lexer.offset];
        self.lexer.expect(']', EDGE)?;
        self.labels.add(spelling, &expression).map(Some).map_err(|error| error.at(text, start))
    }

    /// Adds the sets between braces, if any come next, leaving out those that do not matter.
    fn read_sets(&mut self, mut sets: Vec<usize>) -> Result<Vec<usize>> {
        let acceptance = &self.header.acceptance;
        if self.lexer.eat('{')? {
            while !self.lexer.eat('}')? {
                let set = read_set(&mut self.lexer, acceptance.declared_sets)?;
                if [false, true].iter().any(|&sign| acceptance.marks.contains(&(set, sign))) {
                    sets.push(set);
                }
            }
            sets.sort_unstable();
            sets.dedup();
        }
        Ok(sets)
    }

    /// The part that the starts reach, over the letters that its labels tell apart.
    pub fn into_automaton(mut self, letters: Option<&[String]>) -> Result<Automaton> {
        let mut reached: IndexSet<u32, FxBuildHasher> =
            self.header.starts.iter().map(|&(start, _)| start as u32).collect();
        let starts = State::range(reached.len()).collect();
        let (mut used, mut done) = (IndexSet::<u32, FxBuildHasher>::default(), 0);
        while let Some(state) = reached.get_index(done) {
            for edge in &mut self.edges[self.states[state].clone()] {
                edge.target = reached.insert_full(edge.target).0 as u32;
                edge.label = used.insert_full(edge.label).0 as u32;
            }
            done += 1;
        }
        let labels: Vec<_> = used.iter().map(|&label| self.labels.get(label).clone()).collect();
        let (alphabet, members) =
            Alphabet::for_labels(&self.labels.propositions, &labels, letters)?;
        self.limits.check_work(WHAT, reached.len(), alphabet.len())?;

        let acceptance = &self.header.acceptance;
        self.labels.budget.spend(self.sets.count().saturating_mul(4 * acceptance.marks.len()))?;
        let marks_of = |sets: &[usize]| -> Vec<u32> {
            let is_on = |&(set, complemented): &(usize, bool)| {
                sets.binary_search(&set).is_ok() != complemented
            };
            (0..)
                .zip(&acceptance.marks)
                .filter(|(_, mark)| is_on(mark))
                .map(|(mark, _)| mark)
                .collect()
        };
        let marks: Vec<_> =
            State::range(self.sets.count()).map(|s| marks_of(self.sets.get(s))).collect();
        let mut automaton = Automaton::new(alphabet, acceptance.condition.clone(), starts);
        for state in &reached {
            for edge in &self.edges[self.states[state].clone()] {
                let (letters, target) =
                    (&members[edge.label as usize], State::new(edge.target as usize));
                self.labels.budget.spend(letters.len())?;
                automaton.add_edge(letters, &marks[edge.sets.index()], target);
            }
            automaton.end_state(WHAT, self.limits)?;
        }
        Ok(automaton)
    }
}
