//! The intersection of DPAs whose alphabets split the same valuations in different ways.

use super::{Automaton, Condition};
use crate::{Dpa, Label, Letter, Limits, Result, State, budget::Budget, graph::Interner};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    target: State,
    /// The number of its set of marks.
    marks: State,
    letter: Letter,
}

/// A small DPA for the words that all of one or more `parts` accept.
pub(crate) fn intersection(parts: Vec<Dpa>, limits: &Limits, budget: &mut Budget) -> Result<Dpa> {
    // A weak factor adds no copies of states, so those are joined one by one, shrinking each time.
    // The others are joined at once: n times `GF` takes n states that way, and 2^(n - 1) in pairs.
    let (weak, mut others): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_weak);
    let mut weak = weak.into_iter();
    if let Some(first) = weak.next() {
        others.push(weak.try_fold(first, |all, next| product(&[all, next], limits, budget))?);
    }
    if others.len() == 1 { Ok(others.remove(0)) } else { product(&others, limits, budget) }
}

/// Whether the cycles of each component of a normalised automaton all have one verdict.
fn is_weak(dpa: &Dpa) -> bool {
    let priority = |edge: &u32| dpa.priorities()[*edge as usize];
    let components = dpa.table().cyclic_components(|_| true);
    components.iter().all(|edges| edges.iter().all(|edge| priority(edge) == priority(&edges[0])))
}

/// The condition that each part's least priority is even, and the mark of each part's priority 0.
fn all_even(parts: &[Dpa], budget: &mut Budget) -> Result<(Condition, Vec<u32>)> {
    let mut bounds = vec![0];
    for part in parts {
        bounds.push(bounds[bounds.len() - 1] + 1 + part.priorities().iter().max().unwrap_or(&0));
    }
    let marks = Condition::marks(bounds[parts.len()] as usize)?;
    let conditions =
        bounds.windows(2).map(|own| Condition::parity(&marks, own[0] as usize..own[1] as usize));
    Ok((Condition(budget.combine(conditions.collect::<Result<_>>()?, Label::and)?), bounds))
}

fn product(parts: &[Dpa], limits: &Limits, budget: &mut Budget) -> Result<Dpa> {
    let mut alphabet = parts[0].alphabet().clone();
    for part in &parts[1..] {
        alphabet = alphabet.refined_by(part.alphabet())?;
    }
    budget.spend(4 * alphabet.len() * parts.len())?;
    let in_parts = |letter| {
        Vec::from_iter(parts.iter().map(|p| crate::least_letter(&alphabet, letter, p.alphabet())))
    };
    let own_letters: Vec<Vec<Letter>> = alphabet.letters().map(in_parts).collect();
    let (condition, first_marks) = all_even(parts, budget)?;

    let mut states = Interner::default();
    let start = states.intern(&vec![Dpa::START; parts.len()]);
    let mut automaton = Automaton::new(alphabet, condition, vec![start]);
    let (mut mark_sets, mut targets, mut marks) = (Interner::default(), Vec::new(), Vec::new());
    let (mut edges, mut letters) = (Vec::new(), Vec::new());
    while automaton.state_count() < states.count() {
        budget.spend(own_letters.len() * parts.len())?;
        let source = State::new(automaton.state_count());
        edges.clear();
        for (letter, own) in Letter::range(own_letters.len()).zip(&own_letters) {
            targets.clear();
            marks.clear();
            for (index, (part, &state)) in parts.iter().zip(states.get(source)).enumerate() {
                let (target, priority) = part.step(state, own[index]);
                targets.push(target);
                marks.push(first_marks[index] + priority);
            }
            let (target, marks) = (states.intern(&targets), mark_sets.intern(&marks));
            edges.push(Edge { target, marks, letter });
        }
        edges.sort_unstable();
        for parallel in edges.chunk_by(|a, b| (a.target, a.marks) == (b.target, b.marks)) {
            letters.clear();
            letters.extend(parallel.iter().map(|edge| edge.letter));
            automaton.add_edge(&letters, mark_sets.get(parallel[0].marks), parallel[0].target);
        }
        automaton.end_state("the product of the formula's parts", limits)?;
    }
    automaton.to_dpa(limits)?.shrunk(limits)
}
