//! Equivalence and minimisation, by exhaustive search.

use omega_vigor::{Dpa, Letter, RankedDpa, State};
use std::{collections::HashSet, hash::Hash};

/// Everything that one or more letters lead to from `start`.
fn reachable<T: Copy + Eq + Hash>(
    start: T,
    letters: usize,
    step: impl Fn(T, Letter) -> T,
) -> HashSet<T> {
    let (mut seen, mut pending) = (HashSet::new(), vec![start]);
    while let Some(item) = pending.pop() {
        pending.extend(
            Letter::range(letters).map(|l| step(item, l)).filter(|&next| seen.insert(next)),
        );
    }
    seen
}

/// Whether, on every cycle of the product, the two least priorities have the same parity.
pub fn same_language(left: &Dpa, right: &Dpa) -> bool {
    let letters = left.alphabet().len();
    let step = |((p, q), (a, b)): ((State, State), (u32, u32)), letter| {
        let ((p, c), (q, d)) = (left.step(p, letter), right.step(q, letter));
        ((p, q), (a.min(c), b.min(d)))
    };
    let pairs = reachable((Dpa::START, Dpa::START), letters, |pair, l| step((pair, (0, 0)), l).0);
    pairs.into_iter().all(|pair| {
        let paths = reachable((pair, (u32::MAX, u32::MAX)), letters, step);
        paths.into_iter().all(|(end, (a, b))| end != pair || a % 2 == b % 2)
    })
}

/// Whether every word leads to the same rank from the two states.
pub fn same_ranks((left, p): (&RankedDpa, State), (right, q): (&RankedDpa, State)) -> bool {
    let step = |(p, q), letter| (left.next(p, letter), right.next(q, letter));
    let pairs = reachable((p, q), left.alphabet().len(), step);
    pairs.into_iter().chain([(p, q)]).all(|(p, q)| left.rank(p) == right.rank(q))
}

/// Whether no two states behave alike, and a breadth-first search meets all of them in order.
pub fn is_canonical(machine: &RankedDpa) -> bool {
    let mut order = vec![Dpa::START];
    for index in 0..machine.state_count() {
        let Some(&state) = order.get(index) else { return false };
        for next in machine.alphabet().letters().map(|letter| machine.next(state, letter)) {
            order.extend((!order.contains(&next)).then_some(next));
        }
    }
    let has_twin =
        |&q: &State| State::range(q.index()).any(|p| same_ranks((machine, p), (machine, q)));
    order.iter().copied().eq(State::range(order.len())) && !order.iter().any(has_twin)
}
