//! JSON automata.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    omega_vigor_fuzz::check(vigor_automata::json::read(text));
});
