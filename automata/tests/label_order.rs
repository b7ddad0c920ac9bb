//! Labels whose decision diagrams are exponential in the declared order of the propositions.

mod support;

use rand::{RngExt, SeedableRng};
use support::{chain, read};
use vigor_automata::{Dpa, Letter, Limits, SeededRng, hoa, json};

const PAIRS: usize = 24;

/// All `a` are declared before all `b`, and an unused proposition comes last. A step has priority 0
/// if some pair is true, 1 if not but `a3` is, and else 2.
fn pairs() -> Dpa {
    let names = [chain("\"a#\"", " ", PAIRS), chain("\"b#\"", " ", PAIRS)].join(" ");
    let some = Vec::from_iter((0..PAIRS).map(|i| format!("{i}&{}", i + PAIRS))).join(" | ");
    read(&format!(
        "HOA: v1 Start: 0 AP: {} {names} \"unused\" Alias: @some {some} \
         Acceptance: 3 Inf(0) | Fin(1) & Inf(2) --BODY-- \
         State: 0 [@some] 0 {{0}} [!@some & 3] 0 {{1}} [!@some & !3] 0 {{2}} --END--",
        2 * PAIRS + 1
    ))
}

fn assert_is_pairs(dpa: &Dpa) {
    let (alphabet, mut rng) = (dpa.alphabet(), SeededRng::seed_from_u64(0));
    for _ in 0..200 {
        let values = Vec::from_iter((0..=2 * PAIRS).map(|_| rng.random_bool(0.2)));
        // By least valuation, the letters are those of {}, {a3} and {a0, b0}.
        let some = (0..PAIRS).any(|i| values[i] && values[i + PAIRS]);
        let letter = Letter::new(if some { 2 } else { values[3].into() });
        assert_eq!(alphabet.letter_of_valuation(|p| values[p]), Some(letter));
    }
    let accepts = |word| dpa.accepts(&alphabet.parse_lasso(word).unwrap());
    assert!(accepts("cycle{{a3}; {a7, b7}}") && accepts("{a3}; cycle{{a7, b8}}"));
    assert!(!accepts("cycle{{a3, b4}; {}}"));
    assert!(alphabet.name(Letter::new(2)).starts_with("a0 & b0 | a1 & b1 | "));
    assert_eq!(alphabet.relevant_propositions().iter().position(|&is| !is), Some(2 * PAIRS));
}

#[test]
fn the_declared_order_does_not_decide_the_size_of_labels() {
    assert_is_pairs(&pairs());
}

#[test]
fn such_an_automaton_is_saved_and_read_again() {
    let (dpa, limits) = (pairs(), Limits::default());
    let ranked = dpa.to_ranked(&limits).unwrap();
    for text in [hoa::write(&ranked), json::write(&ranked, |_, _| {})] {
        let again = read(&text.unwrap());
        assert_is_pairs(&again);
        assert_eq!(again.difference(&dpa, &limits).unwrap(), None);
    }
}
