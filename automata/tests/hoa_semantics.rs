//! Random automata with random Emerson–Lei conditions, against a search for an accepting run.

use rand::{RngExt, SeedableRng};
use std::{collections::HashSet, fmt::Write};
use vigor_automata::{Dpa, Lasso, Letter, SeededRng, SpecOptions};

const SETS: usize = 3;

struct Edge {
    source: usize,
    letter: usize,
    target: usize,
    /// Bit i stands for set i.
    marks: usize,
}

/// A condition's text, and its verdict for each choice of the sets that recur.
fn condition(rng: &mut SeededRng, size: usize) -> (String, Vec<bool>) {
    if size == 1 {
        let (set, infinitely) = (rng.random_range(0..SETS), rng.random_bool(0.5));
        let verdicts = (0..1 << SETS).map(|seen| (seen >> set & 1 == 1) == infinitely).collect();
        return (format!("{}({set})", if infinitely { "Inf" } else { "Fin" }), verdicts);
    }
    let (split, both) = (rng.random_range(1..size), rng.random_bool(0.5));
    let (left, right) = (condition(rng, split), condition(rng, size - split));
    let verdicts = left.1.iter().zip(right.1).map(|(&l, r)| if both { l && r } else { l || r });
    (format!("({} {} {})", left.0, if both { "&" } else { "|" }, right.0), verdicts.collect())
}

/// A state, a position in the word, and the marks seen on the way.
type Place = (usize, usize, usize);

/// All that one step or more lead to.
fn reachable(edges: &[Edge], word: &[usize], cycle: usize, from: Vec<Place>) -> HashSet<Place> {
    let (mut seen, mut pending) = (HashSet::new(), from);
    while let Some((state, at, marks)) = pending.pop() {
        for edge in edges.iter().filter(|edge| edge.source == state && edge.letter == word[at]) {
            let next =
                (edge.target, if at + 1 < word.len() { at + 1 } else { cycle }, marks | edge.marks);
            pending.extend(seen.insert(next).then_some(next));
        }
    }
    seen
}

fn check(automata: u64, deterministic: bool) {
    let mut options = SpecOptions::default();
    options.letters = Some(vec!["a".into(), "b".into()]);
    let mut tally = [0; 2];
    for seed in 0..automata {
        let mut rng = SeededRng::seed_from_u64(seed);
        let states = rng.random_range(1..=if deterministic { 7 } else { 4 });
        let (acceptance, verdicts) = condition(&mut rng, 1 + seed as usize % 6);
        let starts = if deterministic { vec![0] } else { vec![0, rng.random_range(0..states)] };
        let mut text = format!("HOA: v1 AP: 1 \"b\" Acceptance: {SETS} {acceptance}");
        starts.iter().for_each(|start| write!(text, " Start: {start}").unwrap());
        text += " --BODY--";
        let mut edges = Vec::new();
        for source in 0..states {
            write!(text, "\nState: {source}").unwrap();
            for letter in [0, 1, 0, 1].into_iter().take(if deterministic { 2 } else { 4 }) {
                if rng.random_bool(if deterministic { 0.95 } else { 0.7 }) {
                    let target = rng.random_range(0..states);
                    let sets = Vec::from_iter((0..SETS).filter(|_| rng.random_bool(0.3)));
                    let listed = sets.iter().fold(String::new(), |all, set| format!("{all} {set}"));
                    write!(text, " [{}] {target} {{{listed}}}", ["!0", "0"][letter]).unwrap();
                    edges.push(Edge {
                        source,
                        letter,
                        target,
                        marks: sets.iter().map(|s| 1 << s).sum(),
                    });
                }
            }
        }
        text += " --END--";
        let dpa = Dpa::from_text(&text, &options).unwrap_or_else(|error| panic!("{text}: {error}"));
        for _ in 0..25 {
            let (cycle, period) = (rng.random_range(0..4), rng.random_range(1..6));
            let word = Vec::from_iter((0..cycle + period).map(|_| rng.random_range(0..2)));
            let visited =
                reachable(&edges, &word, cycle, starts.iter().map(|&q| (q, 0, 0)).collect());
            let visited: HashSet<_> =
                visited.into_iter().map(|(state, at, _)| (state, at)).collect();
            let expected = visited.into_iter().any(|(state, at)| {
                let loops = reachable(&edges, &word, cycle, vec![(state, at, 0)]);
                (0..1 << SETS).any(|marks| verdicts[marks] && loops.contains(&(state, at, marks)))
            });
            let letters = Vec::from_iter(word.iter().map(|&letter| Letter::new(letter)));
            let lasso = Lasso::new(&letters[..cycle], &letters[cycle..]);
            assert_eq!(dpa.accepts(&lasso), expected, "{text}\non {word:?} from {cycle}");
            tally[usize::from(expected)] += 1;
        }
    }
    assert!(tally.iter().all(|&count| count > automata * 5), "{tally:?}");
}

#[test]
fn deterministic_automata_keep_their_language() {
    check(1000, true);
}

#[test]
fn nondeterministic_automata_keep_their_language() {
    check(1000, false);
}
