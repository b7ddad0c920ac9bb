//! Other small automata that fit the answers. They show where a guess is unsure, and which answer
//! may be a slip.

use indexmap::IndexSet;
use vigor_automata::{Alphabet, Dpa, Lasso, Letter};
use vigor_learner::smallest_fit;

/// The most steps of one search for a rival, which take a few milliseconds.
const MAX_SEARCH: usize = 300_000;
/// How many runs are tried for one question.
const MAX_NEIGHBOURS: usize = 300;
/// Slips are looked for with one search for each answer, so only while the rule seems this small.
const MAX_DOUBTED_STATES: usize = 4;
const MAX_DOUBTED_ANSWERS: usize = 100;
/// A true answer that calls for another state is soon backed by others, but a slip stays alone.
const ANSWERS_BEFORE_DOUBT: usize = 3;
const MAX_CROSS_CHECKS: usize = 6;

pub(super) type Verdicts = Vec<(Lasso, bool)>;

/// A smallest automaton that fits, if it has at most `states` states.
pub(super) fn fit(alphabet: &Alphabet, verdicts: &[(Lasso, bool)], states: usize) -> Option<Dpa> {
    let verdicts = verdicts.iter().map(|(word, accepted)| (word, *accepted));
    smallest_fit(alphabet, verdicts, states, MAX_SEARCH)
}

/// The same verdicts with the one at `place` turned round.
fn flipped(known: &Verdicts, place: usize) -> Verdicts {
    let mut other = known.clone();
    other[place].1 ^= true;
    other
}

/// The runs that are one step longer than a known one, or that leave it to repeat one step. The
/// easiest to judge come first.
pub(super) fn neighbours(
    guess: &Dpa,
    known: &Verdicts,
    is_open: impl Fn(&Lasso) -> bool,
) -> Vec<Lasso> {
    let with = |part: &[Letter], at: usize, letter| [&part[..at], &[letter], &part[at..]].concat();
    let mut words = IndexSet::new();
    for (word, _) in known {
        let (spoke, period) = (word.spoke(), word.period());
        let steps = [spoke, period].concat();
        for letter in guess.alphabet().letters() {
            words.extend((1..=steps.len()).map(|at| Lasso::new(&steps[..at], [letter]).shortest()));
            words.extend(
                (0..=spoke.len()).map(|at| Lasso::new(with(spoke, at, letter), period).shortest()),
            );
            words.extend(
                (0..=period.len()).map(|at| Lasso::new(spoke, with(period, at, letter)).shortest()),
            );
        }
    }
    // An early guess mostly errs by ignoring the spoke. So prefer runs whose first letter, if it
    // were repeated for ever, would get the other verdict than the run.
    words.sort_by_cached_key(|word| {
        let start = Lasso::new([], word.letters().take(1).collect::<Vec<_>>());
        (word.letter_count(), word.period().len(), guess.accepts(&start) == guess.accepts(word))
    });
    words.into_iter().filter(is_open).take(MAX_NEIGHBOURS).collect()
}

/// Whether some automaton of at most `states` states fits `known`, and judges `word` unlike `guess`.
pub(super) fn is_disputed(guess: &Dpa, known: &Verdicts, word: &Lasso, states: usize) -> bool {
    let other = [&known[..], &[(word.clone(), !guess.accepts(word))]].concat();
    fit(guess.alphabet(), &other, states).is_some()
}

/// The run whose verdict alone keeps a smaller automaton from fitting, among those that `may_doubt`
/// allows. If that would save only one state, later answers first get time to back it.
pub(super) fn suspect<'k>(
    alphabet: &Alphabet,
    known: &'k Verdicts,
    may_doubt: impl Fn(&Lasso) -> bool,
) -> Option<&'k Lasso> {
    if known.len() > MAX_DOUBTED_ANSWERS {
        return None;
    }
    let needed = fit(alphabet, known, MAX_DOUBTED_STATES);
    let needed = needed.map_or(MAX_DOUBTED_STATES + 1, |dpa| dpa.state_count());
    let (mut fewest, mut found) = (needed, None);
    for (place, (word, _)) in known.iter().enumerate().filter(|(_, (word, _))| may_doubt(word)) {
        if let Some(smaller) = fit(alphabet, &flipped(known, place), fewest - 1) {
            (fewest, found) = (smaller.state_count(), Some(word));
        }
    }
    let earlier = &known[..known.len().saturating_sub(ANSWERS_BEFORE_DOUBT)];
    found.filter(|_| fewest + 1 < needed || fit(alphabet, earlier, fewest).is_none())
}

/// A few runs that back up the answers on which `guess` rests: if one of those was a slip, an
/// equally small automaton is right, and one of these runs shows it. Some may be known ones.
pub(super) fn cross_checks(guess: &Dpa, known: &Verdicts, open: &[Lasso]) -> Vec<Lasso> {
    let (alphabet, states) = (guess.alphabet(), guess.state_count());
    if states > MAX_DOUBTED_STATES || known.len() > MAX_DOUBTED_ANSWERS {
        return Vec::new();
    }
    let pool: Vec<_> = open.iter().chain(known.iter().map(|(word, _)| word)).collect();
    let tellers = |place: usize| {
        let other = flipped(known, place);
        let rival = fit(alphabet, &other, states)?;
        let tells = |word: &Lasso| {
            let backed = || [&other[..], &[(word.clone(), guess.accepts(word))]].concat();
            rival.accepts(word) != guess.accepts(word) && fit(alphabet, &backed(), states).is_none()
        };
        Some(pool.iter().map(|word| tells(word)).collect::<Vec<_>>())
    };
    // For each answer that the guess rests on, which runs would tell.
    let mut unchecked: Vec<_> = (0..known.len()).filter_map(tellers).collect();
    let mut chosen = Vec::new();
    while !unchecked.is_empty() && chosen.len() < MAX_CROSS_CHECKS {
        let checked = |&word: &usize| unchecked.iter().filter(|tells| tells[word]).count();
        let best =
            (0..pool.len()).rev().max_by_key(checked).expect("the known runs are in the pool");
        unchecked.retain(|tells| !tells[best]);
        chosen.push(pool[best].clone());
    }
    chosen
}
