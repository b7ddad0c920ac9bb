//! Formulas.
#![no_main]

use omega_vigor_fuzz::{check, options};
use vigor_automata::Dpa;

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(Dpa::from_ltl(text, &options(text.as_bytes())));
});
