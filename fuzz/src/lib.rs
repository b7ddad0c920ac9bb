//! What the fuzz targets check besides the absence of panics and hangs.

use std::time::{Duration, Instant};
use vigor_automata::{Dpa, Limits, Result, SpecOptions, hoa, json};

/// Options that cut hard inputs short. The length of the input decides on `--letters`.
pub fn options(input: &[u8]) -> SpecOptions {
    let mut options = SpecOptions::default();
    options.limits.deadline = Some(Instant::now() + Duration::from_millis(50));
    options.letters = (input.len() % 4 == 0).then(|| ["a", "b", "p", "q"].map(String::from).into());
    options
}

/// An error must print, and an automaton must read back the same from both formats.
pub fn check(result: Result<Dpa>) -> Option<Dpa> {
    let dpa = result.inspect_err(|error| assert!(!error.to_string().is_empty())).ok()?;
    if dpa.state_count() * dpa.alphabet().len() > 500 {
        return None;
    }
    let limits = Limits::default();
    let ranked = dpa.to_ranked(&limits).unwrap();
    for text in [hoa::write(&ranked), json::write(&ranked, |_, _| ())].into_iter().flatten() {
        let copy = Dpa::from_text(&text, &SpecOptions::default()).unwrap();
        // Reading may join letters that behave alike.
        let same_letters =
            Dpa::from_fn(dpa.alphabet().clone(), copy.state_count(), |state, letter| {
                let letter = vigor_automata::least_letter(dpa.alphabet(), letter, copy.alphabet());
                let (target, priority) = copy.step(vigor_automata::State::new(state), letter);
                (target.index(), priority)
            });
        assert_eq!(dpa.difference(&same_letters.unwrap(), &limits).unwrap(), None, "{text}");
    }
    Some(dpa)
}
