//! Advice against the values of enumerated lassos.

use super::{merging::BUDGET, periods::Periods, plan::graph_of, *};
use crate::{Rational, Value, VigorDpa, cycles::testing::lassos};
use rand::{RngExt, SeedableRng};
use std::{cmp::Reverse, collections::BTreeMap};
use vigor_automata::{Alphabet, Dpa, Lasso, Letter, Limits, SeededRng, families};

/// A random DPA. Most have several classes, and some a state that accepts or rejects everything.
fn random_vigor(rng: &mut SeededRng) -> Option<VigorDpa> {
    let (states, width) = (rng.random_range(1..=5), rng.random_range(2..=3));
    let (sinks, forward) = (rng.random_range(0..4_usize).saturating_sub(1), rng.random_bool(0.4));
    let (alphabet, parity) =
        (Alphabet::named(["a", "b", "c"][..width].to_vec()), rng.random::<bool>());
    let dpa = Dpa::from_fn(alphabet.unwrap(), states + sinks, |state, _| match state {
        _ if state >= states => (state, (state + usize::from(parity)) as u32 % 2),
        _ if rng.random_bool(0.2) => (rng.random_range(0..states + sinks), 1),
        _ if forward => (rng.random_range(state / 2 * 2..states), rng.random_range(0..4)),
        _ => (rng.random_range(0..states), rng.random_range(0..4)),
    });
    VigorDpa::build(&dpa.unwrap(), &Limits::default().with_max_states(150)).ok()
}

/// A DPA whose even priorities lie at the end of a long way, so that rejecting cycles often score
/// more than accepting ones. Half of them must also leave a first part for good.
fn costly_vigor(rng: &mut SeededRng) -> Option<VigorDpa> {
    let (end, start) = (rng.random_range(8..=16_usize), rng.random_range(0..2_usize) * 3);
    let step = |state: usize, letter: Letter| match letter.index() {
        0 if state < start => ((state + 1).min(start - 1), 3),
        1 if state < start => (0, if state == start - 1 { 2 } else { 3 }),
        _ if state < start => (rng.random_range(0..2_usize) * start, 1),
        0 => ((state + 1).min(start + end), 3),
        letter if state == start + end => (start, 4 - 2 * letter as u32),
        _ => (start + usize::from(rng.random_bool(0.1)), [1, 1, 3][rng.random_range(0..3)]),
    };
    let dpa = Dpa::from_fn(Alphabet::named(["a", "b", "c"]).unwrap(), start + end + 1, step);
    VigorDpa::build(&dpa.unwrap(), &Limits::default().with_max_states(300)).ok()
}

/// A random DPA with no best spoke, if this draw is one. Few are.
fn lingering_vigor(rng: &mut SeededRng) -> Option<VigorDpa> {
    let states = rng.random_range(3..=6);
    let dpa = Dpa::from_fn(Alphabet::named(["a", "b"]).unwrap(), states, |_, _| {
        (rng.random_range(0..states), [0, 1, 1, 2, 2, 3, 3, 3, 3][rng.random_range(0..9)])
    });
    let limits = Limits::default().with_max_states(150);
    let vigor = VigorDpa::build(&dpa.unwrap(), &limits).ok()?;
    let periods = Periods::new(&graph_of(&vigor, &limits).unwrap(), &limits).unwrap();
    periods.gaining_cycle(0).map(|_| vigor)
}

fn as_prospect(value: Value) -> Prospect {
    let Value { accepted, period, spoke } = value;
    Prospect { accepted, period, spoke: Some(Spoke::Exactly(spoke)) }
}

/// The word with `laps` more laps of `repeat`, put in at each place where the word has one.
fn pumped(word: &Lasso, repeat: &[Letter], laps: usize, after: usize) -> Vec<Lasso> {
    let length = word.spoke().len().max(after) + word.period().len();
    let letters: Vec<Letter> =
        word.letters().take(length + 4 * word.period().len() + repeat.len()).collect();
    let places = (after..length).filter(|&at| letters[at..].starts_with(repeat));
    let variants = places.flat_map(|at| {
        let turn = |from| Vec::from_iter(word.letters().skip(from).take(word.period().len()));
        let (longer, end) = (repeat.repeat(laps), at.max(word.spoke().len()));
        let in_spoke = Lasso::new([&letters[..at], &longer, &letters[at..end]].concat(), turn(end));
        let in_period = (1..=4).map(|n| [longer.clone(), turn(end).repeat(n)].concat());
        let in_period: Vec<_> = in_period.map(|v| Lasso::new(&letters[..at], v)).collect();
        in_period.into_iter().chain([in_spoke])
    });
    variants.collect()
}

/// Checks the advice on one letter, and says what kind of case it was.
fn check(vigor: &VigorDpa, advisor: &Advisor, advice: Advice, endings: &[Lasso]) -> &'static str {
    let Advice { letter, prospect, .. } = advice;
    let read = [advisor.history(), &[letter]].concat();
    let Witness { word, value, repeat } = advisor.witness(letter);
    let context = || format!("{read:?} {prospect:?} {word:?} {}", vigor.to_json().unwrap());
    assert!(word.letters().take(read.len()).eq(read.iter().copied()), "{}", context());
    assert_eq!((vigor.value(&word), value.accepted), (value, prospect.accepted), "{}", context());

    let bound = match prospect.spoke {
        Some(Spoke::AtMost(spoke)) => Prospect { spoke: Some(Spoke::Exactly(spoke)), ..prospect },
        _ => prospect,
    };
    for ending in endings {
        // The second kind has a period that reaches back into the history.
        let back = read.len() - ending.spoke().len().min(read.len());
        for rival in [
            Lasso::new([&read, ending.spoke()].concat(), ending.period()),
            Lasso::new(&read[..back], [&read[back..], ending.period()].concat()),
        ] {
            assert!(as_prospect(vigor.value(&rival)) <= bound, "{rival:?} beats {}", context());
        }
    }
    let best_pumped = |laps| {
        let words = pumped(&word, repeat.as_ref().unwrap(), laps, read.len());
        words.iter().map(|word| vigor.value(word)).max().unwrap()
    };
    match prospect.spoke {
        None => {
            let near = best_pumped(2000);
            assert!(near.accepted && value.period < near.period, "{}", context());
            assert!(near.period < prospect.period && near.period[0] == prospect.period[0]);
            assert!(prospect.period[1] - near.period[1] < Rational::new(1, 50), "{}", context());
            "approached"
        }
        Some(Spoke::Unbounded) => {
            let far = best_pumped(2000);
            assert_eq!([value.period, far.period], [prospect.period; 2], "{}", context());
            assert!(far.accepted && far.spoke[1] > value.spoke[1] + 20, "{}", context());
            "unbounded"
        }
        Some(Spoke::AtMost(_)) => {
            assert!(
                value.period == prospect.period && as_prospect(value) <= bound,
                "{}",
                context()
            );
            "bounded"
        }
        Some(Spoke::Exactly(_)) => {
            assert_eq!((as_prospect(value), repeat), (prospect, None), "{}", context());
            let spoke = vigor.decompose(&word).spoke.len();
            match (value.accepted, *value.period[1].denom() > 1) {
                _ if value.period[0] == 1.into() => "white",
                (false, _) => "rejected",
                (_, true) if spoke < read.len() => "mixed period from the history",
                (_, true) => "mixed period ahead",
                _ => "plain",
            }
        }
    }
}

fn check_random_automata(count: usize, budget: usize) -> BTreeMap<&'static str, usize> {
    let (mut rng, mut kinds) = (SeededRng::seed_from_u64(8), BTreeMap::new());
    let endings = [lassos(2, 5), lassos(3, 3)];
    for round in 0..count * 15 {
        let generate = match round * 30 / count {
            0 => costly_vigor,
            1..=30 => random_vigor,
            _ => lingering_vigor,
        };
        let Some(vigor) = generate(&mut rng) else { continue };
        let mut advisor = Advisor::with_budget(&vigor, &Limits::default(), budget).unwrap();
        for _ in 0..6 {
            let advice = advisor.advise();
            assert!(advice.is_sorted_by_key(|advice| Reverse(advice.prospect)));
            for &advice in &advice {
                let kind = check(&vigor, &advisor, advice, &endings[vigor.alphabet().len() - 2]);
                *kinds.entry(kind).or_default() += 1;
            }
            // Following the advice makes histories that a best period can reach back into.
            let choice = if rng.random() { 0 } else { rng.random_range(0..advice.len()) };
            advisor.step(advice[choice].letter);
            let kept = advisor.advise()[0].prospect;
            assert!(budget == 0 || kept == advice[choice].prospect, "the best letter keeps it");
        }
    }
    kinds
}

#[test]
fn no_lasso_beats_the_advice_and_witnesses_have_its_value() {
    let kinds = check_random_automata(600, BUDGET);
    assert!(!kinds.contains_key("bounded"));

    assert!(kinds.len() == 7 && kinds.values().all(|&count| count >= 10), "{kinds:?}");
}

#[test]
#[ignore = "takes a minute"]
fn no_lasso_beats_the_advice_on_many_more_automata() {
    assert_eq!(check_random_automata(10_000, BUDGET).len(), 7);
}

#[test]
fn past_the_budget_the_spoke_is_an_upper_bound() {
    assert!(check_random_automata(200, 0)["bounded"] >= 10);
}

#[test]
fn advises_on_a_large_automaton_after_a_long_history() {
    let vigor = VigorDpa::build(&families::each_letter(7).unwrap(), &Limits::default()).unwrap();
    let mut advisor = Advisor::new(&vigor, &Limits::default()).unwrap();
    (0..70_003).for_each(|index| advisor.step(Letter::new(index % 7)));
    let best = advisor.advise()[0];
    assert_eq!((vigor.state_count(), best.letter), (13_700, Letter::new(3)));
    assert_eq!(best.prospect.period, [0.into(), 1.into()]);
    assert_eq!(as_prospect(advisor.witness(best.letter).value), best.prospect);
}
