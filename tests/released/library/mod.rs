//! A program that uses every public item of the first release, and nothing else of this project.
//!
//! It compiles and passes against that release too: copy this folder to `tests/library/` there,
//! with this file as `main.rs`.

mod automata;
mod learning;
mod traits;
mod values;

use omega_vigor::{Dpa, Limits, SpecOptions, VigorDpa};

/// The language of a formula over the letters `a` and `b`.
fn language(formula: &str) -> Dpa {
    let mut options = SpecOptions::default();
    options.letters = Some(vec!["a".to_owned(), "b".to_owned()]);
    Dpa::from_ltl(formula, &options).unwrap()
}

fn vigor(formula: &str) -> VigorDpa {
    VigorDpa::build(&language(formula), &Limits::default()).unwrap()
}
