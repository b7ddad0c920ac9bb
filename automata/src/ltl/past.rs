//! Past operators, all of which are forms of `S[l,h]`.
//!
//! Each one becomes an *auxiliary* proposition, which leaves a formula about the future. Its DPA
//! then runs beside counters that work out those propositions from the word so far.
//!
//! An operand that looks into the future, as in `O(F a)`, is not known yet. It is guessed: another
//! auxiliary proposition stands for it, the formula demands that the two always agree, and the
//! product is determinised.

use super::{
    formula::{Formula, Formulas, Node},
    syntax::Bounds,
};
use crate::{
    Alphabet, Dpa, Error, Label, Letter, Limits, MAX_PROPOSITIONS, Propositions, Result, State,
    budget::Budget,
    graph::Interner,
    omega::{Automaton, Condition},
};
use indexmap::IndexMap;
use std::collections::BTreeMap;

const WHAT: &str = "translating the past operators";

/// Each guess doubles the edges of a state, and determinisation fails long before this many.
const MAX_GUESSES: usize = 16;

/// The end of an interval that has none.
const FOR_EVER: u32 = u32::MAX;

#[derive(PartialEq, Eq, Hash)]
struct Since {
    left: Label,
    right: Label,
    bounds: Bounds,
}

impl Since {
    /// Reads a step, and says whether the operator holds at it.
    ///
    /// Its memory is the steps at which it will hold if `left` goes on holding, counted from now.
    /// They are kept as the first and last step of each interval, in rising order. With a lower
    /// bound of 0 there is one interval at most, which makes it a counter.
    fn step(&self, values: &[bool], memory: &[u32], next: &mut Vec<u32>) -> bool {
        next.clear();
        if self.left.holds(|p| values[p]) {
            next.extend(memory);
        }
        if self.right.holds(|p| values[p]) {
            let (low, high) =
                (self.bounds.low as u32, self.bounds.high.map_or(FOR_EVER, |h| h as u32));
            match next.last_mut() {
                Some(last) if last.saturating_add(1) >= low => *last = high,
                _ => next.extend([low, high]),
            }
        }
        let holds = next.first() == Some(&0);
        if next.starts_with(&[0, 0]) {
            next.drain(..2);
        }
        next.iter_mut().filter(|step| **step != FOR_EVER).for_each(|s| *s = s.saturating_sub(1));
        holds
    }
}

/// The past operators of a formula, each with the number of its auxiliary proposition.
pub(super) struct History {
    /// The number of the next auxiliary proposition.
    free: usize,
    /// Operands come before the operators that hold them.
    operators: IndexMap<Since, usize>,
    guesses: IndexMap<Formula, usize>,
}

impl History {
    /// The auxiliary propositions are numbered after the formula's `own` ones.
    pub fn new(own: usize) -> Self {
        Self { free: own, operators: IndexMap::new(), guesses: IndexMap::new() }
    }

    /// Enough propositions for so many of a formula's own and so many past operators, each of
    /// which needs one for itself and at most two for its operands.
    pub fn propositions(own: usize, operators: usize) -> Result<Propositions> {
        Propositions::new((0..MAX_PROPOSITIONS.min(own + 3 * operators)).map(|p| p.to_string()))
    }

    /// The proposition that stands for `left S right`.
    pub fn since(
        &mut self,
        formulas: &mut Formulas,
        bounds: Bounds,
        left: Formula,
        right: Formula,
    ) -> Result<Formula> {
        let (left, right) = (self.operand(formulas, left)?, self.operand(formulas, right)?);
        let proposition = *self.operators.entry(Since { left, right, bounds }).or_insert(self.free);
        let label = self.literal(formulas, proposition)?;
        formulas.add(Node::Label(label))
    }

    fn operand(&mut self, formulas: &Formulas, operand: Formula) -> Result<Label> {
        if let Some(label) = formulas.label(operand) {
            return Ok(label);
        }
        if let Some(&opposite) = self.guesses.get(&!operand) {
            return Ok(formulas.propositions.literal(opposite, false));
        }
        let proposition = *self.guesses.entry(operand).or_insert(self.free);
        self.literal(formulas, proposition)
    }

    fn literal(&mut self, formulas: &Formulas, proposition: usize) -> Result<Label> {
        if proposition >= MAX_PROPOSITIONS || self.guesses.len() > MAX_GUESSES {
            return Err(Error::limit("the formula has too many past operators").with_help(
                "split it into requirements, and keep future operators outside past ones",
            ));
        }
        self.free = self.free.max(proposition + 1);
        Ok(formulas.propositions.literal(proposition, true))
    }

    /// The conjunction of `formula` with the demand that all guesses are right.
    pub fn with_guesses(&self, formulas: &mut Formulas, formula: Formula) -> Result<Formula> {
        let mut parts = vec![formula];
        for (&operand, &proposition) in &self.guesses {
            let guess =
                formulas.add(Node::Label(formulas.propositions.literal(proposition, true)))?;
            for cases in [[!guess, operand], [guess, !operand]] {
                let implication = formulas.or(&cases)?;
                parts.push(formulas.always(implication)?);
            }
        }
        formulas.and(&parts)
    }

    /// The labels that the counters read.
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.operators.keys().flat_map(|since| [since.left.clone(), since.right.clone()])
    }

    /// The DPA over `alphabet` that does what `future` does once the auxiliary propositions are
    /// filled in. The alphabet must tell apart all that either of the two reads.
    pub fn compose(&self, future: &Dpa, alphabet: Alphabet, limits: &Limits) -> Result<Dpa> {
        let mut budget = Budget::new(WHAT, limits);
        let is_sink = |state: State| future.table().row(state).iter().all(|&next| next == state);
        let is_settled = |state| {
            let priorities = &future.priorities()[future.table().edges(state)];
            is_sink(state) && priorities.iter().all(|&priority| priority == priorities[0])
        };
        let settled: Vec<bool> = future.table().states().map(is_settled).collect();
        // A state is one of `future`, followed by the number of each operator's memory.
        let (mut states, mut memories) = (Interner::<State>::default(), Interner::<u32>::default());
        let empty = memories.intern(&[]);
        let start = states.intern(&[vec![Dpa::START], vec![empty; self.operators.len()]].concat());
        let mut automaton = Automaton::new(alphabet.clone(), parity(future)?, vec![start]);
        let (mut values, mut memory) = (vec![false; self.free], Vec::new());
        while automaton.state_count() < states.count() {
            let source = states.get(State::new(automaton.state_count())).to_vec();
            let mut edges: BTreeMap<(State, u32), Vec<Letter>> = BTreeMap::new();
            let choices = if settled[source[0].index()] { 1 } else { 1 << self.guesses.len() };
            for (letter, choice) in
                alphabet.letters().flat_map(|l| (0..choices).map(move |c| (l, c)))
            {
                values.fill(false);
                alphabet.least_valuation(letter).iter().for_each(|&p| values[p] = true);
                self.guesses
                    .values()
                    .enumerate()
                    .for_each(|(bit, &p)| values[p] = choice >> bit & 1 == 1);
                let mut target = source.clone();
                for ((since, &proposition), own) in self.operators.iter().zip(&mut target[1..]) {
                    values[proposition] = since.step(&values, memories.get(*own), &mut memory);
                    budget.spend(8 + 4 * memory.len())?;
                    *own = memories.intern(&memory);
                }
                let filled = future.alphabet().letter_of_valuation(|p| values[p]);
                let (next, priority) =
                    future.step(source[0], filled.expect("letters are valuations"));
                target[0] = next;
                if settled[next.index()] {
                    target[1..].fill(empty);
                }
                let letters = edges.entry((states.intern(&target), priority)).or_default();
                letters.extend((letters.last() != Some(&letter)).then_some(letter));
            }
            budget.spend(64 * edges.len())?;
            for ((target, priority), letters) in edges {
                automaton.add_edge(&letters, &[priority], target);
            }
            automaton.end_state("the automaton for the past operators", limits)?;
        }
        automaton.to_dpa(limits)
    }
}

/// The condition of `dpa`, with a mark for each priority.
fn parity(dpa: &Dpa) -> Result<Condition> {
    let top = dpa.priorities().iter().max().map_or(0, |&priority| priority as usize);
    let marks = Condition::marks(top + 1)?;
    // With no lesser mark seen, the greatest one must be.
    let condition = (0..top).rev().try_fold(marks.constant(top % 2 == 0), |rest, mark| {
        let seen = marks.literal(mark, true);
        if mark % 2 == 0 { rest.or(&seen) } else { rest.and_not(&seen) }
    });
    condition.map(Condition)
}
