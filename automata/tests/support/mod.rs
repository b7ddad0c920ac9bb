//! What the tests of the readers share.
#![allow(dead_code, reason = "each test program uses a part of this")]

use vigor_automata::{Dpa, Error, ErrorKind, Limits, SpecOptions, State};

pub fn with_letters(letters: &str) -> SpecOptions {
    let mut options = SpecOptions::default();
    options.letters = Some(letters.split(',').map(String::from).collect());
    options
}

#[track_caller]
pub fn read(text: &str) -> Dpa {
    Dpa::from_text(text, &SpecOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn error_of(text: &str) -> Error {
    Dpa::from_text(text, &SpecOptions::default()).expect_err("it should be refused")
}

/// Asserts that the text is bad input, at `line:column`, with these words and a way out.
#[track_caller]
pub fn assert_refused(text: &str, place: &str, words: &str) {
    let error = error_of(text).in_file("f");
    let message = error.to_string();
    assert_eq!(error.kind(), ErrorKind::Input, "{message}");
    assert!(message.starts_with(&format!("f:{place}: ")), "{place} is not the place of {message}");
    assert!(message.contains(words) && message.contains("help: "), "no `{words}` in {message}");
}

/// The automaton with a letter for each valuation of `names`, or as it is if its letters are named.
fn over_valuations(dpa: &Dpa, names: &[&str]) -> Dpa {
    let Some(own) = dpa.alphabet().proposition_names() else { return dpa.clone() };
    let all = vigor_automata::Alphabet::named((0..1 << names.len()).map(|v: u32| v.to_string()));
    let expanded = Dpa::from_fn(all.unwrap(), dpa.state_count(), |state, valuation| {
        let bit = |p: usize| names.iter().position(|&name| name == own[p]).unwrap();
        let letter = dpa.alphabet().letter_of_valuation(|p| valuation.index() >> bit(p) & 1 == 1);
        let (target, priority) = dpa.step(State::new(state), letter.unwrap());
        (target.index(), priority)
    });
    expanded.unwrap()
}

pub fn equivalent(left: &Dpa, right: &Dpa) -> bool {
    let mut names: Vec<_> =
        [left, right].iter().flat_map(|d| d.alphabet().proposition_names()).flatten().collect();
    names.sort_unstable();
    names.dedup();
    let [left, right] = [left, right].map(|dpa| over_valuations(dpa, &names));
    left.difference(&right, &Limits::default()).unwrap().is_none()
}

#[track_caller]
pub fn assert_means(text: &str, formula: &str) {
    assert!(equivalent(&read(text), &read(formula)), "{text} is not {formula}");
}

/// `pattern` for each number below `count` in place of `#`, with `between` between them.
pub fn chain(pattern: &str, between: &str, count: usize) -> String {
    Vec::from_iter((0..count).map(|i| pattern.replace('#', &i.to_string()))).join(between)
}
