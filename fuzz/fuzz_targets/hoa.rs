//! Whole files, from their bytes on. The seeds are HOA.
#![no_main]

use omega_vigor_fuzz::{check, options};
use vigor_automata::{Dpa, files};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(files::decode(input.to_vec()).and_then(|text| Dpa::from_text(&text, &options(input))));
});
