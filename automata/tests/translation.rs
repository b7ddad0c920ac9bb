//! Formulas with small automata that the plain route, a tableau and Safra's trees, does not reach.

mod support;

use support::{assert_means, read};
use vigor_automata::{Dpa, Lasso};

/// Whether it accepts the steps with these true propositions, each repeated so often, for ever.
fn accepts(dpa: &Dpa, period: &[(&str, usize)]) -> bool {
    let letters = period.iter().flat_map(|&(step, times)| {
        std::iter::repeat_n(dpa.alphabet().parse_letter(step).unwrap(), times)
    });
    dpa.accepts(&Lasso::new([], Vec::from_iter(letters)))
}

#[test]
fn a_recurrence_formula_needs_no_trees() {
    let chain = "GF(a & X(b & XF(c & X(d & XF(e & X(b & XF(f & Xd)))))))";
    assert_means(chain, "GF(a & X b) & GF(c & X d) & GF(e & X b) & GF(f & X d)");
    assert_eq!(read(chain).state_count(), 8);
}

#[test]
fn a_deadline_is_a_counter() {
    let dpa = read("G(ask -> F[0:700] ok)");
    assert_eq!(dpa.state_count(), 702);
    assert!(accepts(&dpa, &[("{ask}", 700), ("{ok}", 1)]));
    assert!(!accepts(&dpa, &[("{ask}", 701), ("{ok}", 1)]));
    assert_eq!(read("G(alarm -> G[0:900] closed)").state_count(), 902);
}

#[test]
fn a_deadline_with_a_guess_is_a_counter_too() {
    let dpa = read("G(ask -> F[0:1000](ok & X done))");
    assert_eq!(dpa.state_count(), 2003);
    assert!(accepts(&dpa, &[("{ask, ok}", 1001), ("{done}", 1)]));
    assert!(!accepts(&dpa, &[("{ask, ok}", 1002), ("{done}", 1)]));
}
