//! Tables and trees, on functions of words whose minimal machines are known.

use super::*;
use rand::{RngExt, SeedableRng};
use vigor_automata::{Dpa, RankedDpa, SeededRng, graph::Table};

/// A Moore machine as the target.
struct Known(RankedDpa);

impl Known {
    fn random(states: usize, seed: u64) -> Self {
        let mut rng = SeededRng::seed_from_u64(seed);
        let targets = (0..2 * states).map(|_| State::new(rng.random_range(0..states))).collect();
        Self::new(targets, (0..states).map(|_| rng.random_range(0..3)))
    }

    /// Its rank is 0 exactly when the number of `a` is a multiple of three.
    fn count_to_three() -> Self {
        Self::new([1, 0, 2, 1, 0, 2].map(State::new).into(), [0, 1, 1].into_iter())
    }

    fn new(targets: Vec<State>, ranks: impl Iterator<Item = u32>) -> Self {
        let (letters, ranks) = (Alphabet::named(["a", "b"]).unwrap(), ranks.map(Rank::new));
        Self(vigor_automata::ranked::from_table(letters, Table::new(2, targets), ranks.collect()))
    }

    fn rank(&self, word: &[Letter]) -> Rank {
        self.0.rank(vigor_automata::ranked::table(&self.0).run(Dpa::START, word))
    }
}

impl Target for Known {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        Ok(words.iter().map(|(_, word)| self.rank(word)).collect())
    }

    fn admit(&mut self, _: usize, _: usize) -> Outcome {
        Ok(())
    }
}

fn start(target: &mut Known, store: Store, handling: CounterexampleHandling) -> Machine {
    let shape = Shape { width: 2, next: vec![Some(0); 2], starts: vec![0] };
    Machine::new(shape, store, handling, target).unwrap()
}

fn word(length: usize, bits: usize) -> Vec<Letter> {
    (0..length).map(|place| Letter::new(bits >> place & 1)).collect()
}

#[test]
fn every_store_and_search_ends_with_the_minimal_machine() {
    const STATES: usize = 6;
    for seed in 0..40 {
        let mut target = Known::random(STATES, seed);
        let minimal = target.0.minimised().0;
        let store = [Store::Tables, Store::Trees][seed as usize % 2];
        let mut machine =
            start(&mut target, store, CounterexampleHandling::ALL[seed as usize / 2 % 4]);
        // Two machines of this size that differ do so on a word shorter than both together. The
        // longest come first, so that the search has work to do.
        let all = || (0..2 * STATES).rev().flat_map(|n| (0..1 << n).map(move |bits| word(n, bits)));
        while let Some(wrong) = all().find(|w| machine.output(0, w) != Some(target.rank(w))) {
            assert!(machine.refine(&mut target, 0, &wrong, &[]).unwrap());
            assert_eq!(machine.output(0, &wrong), Some(target.rank(&wrong)));
        }
        let learned = vigor_automata::ranked::from_table(
            minimal.alphabet().clone(),
            machine.table(),
            machine.ranks(),
        );
        assert_eq!(learned.state_count(), minimal.state_count(), "seed {seed}");
        assert_eq!(learned.minimised().0, minimal, "seed {seed}");
    }
}

fn shown_after_a_counterexample(store: Store) -> String {
    let mut target = Known::count_to_three();
    let mut machine = start(&mut target, store, CounterexampleHandling::Binary);
    assert_eq!(machine.states.len(), 2);
    assert!(!machine.refine(&mut target, 0, &word(2, 0), &[]).unwrap(), "`aa` is ranked rightly");
    assert!(machine.refine(&mut target, 0, &word(3, 0), &[]).unwrap());
    assert_eq!(machine.size(), (7, 2));
    machine.show_over(target.0.alphabet(), &[])
}

#[test]
fn a_table_gains_a_column_and_a_row() {
    let table = shown_after_a_counterexample(Store::Tables);
    let expected = "\
observation table of the class of ε
  state  | word    | ε | a
  0      | ε       | 0 | 1
  1      | a       | 1 | 1
  2      | a; a    | 1 | 0
  like 0 | b       | 0 | 1
  like 1 | a; b    | 1 | 1
  like 0 | a; a; a | 0 | 1
  like 2 | a; a; b | 1 | 0
";
    assert_eq!(table, expected);
}

#[test]
fn a_tree_splits_a_leaf() {
    let expected = "\
discrimination tree of the class of ε
  after ε
    0 → state 0: ε
    1 → after a
      1 → state 1: a
      0 → state 2: a; a
";
    assert_eq!(shown_after_a_counterexample(Store::Trees), expected);
}
