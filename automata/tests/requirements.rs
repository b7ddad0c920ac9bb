//! Files of named requirements.

mod support;

use support::{assert_means, assert_refused, chain, equivalent, read};
use vigor_automata::{Dpa, Requirement, SpecOptions};

const FILE: &str = r#"# The arbiter.
answered: G(req ->
    F grant)  # at some time
R-2.1 : grant -> O req
"no fault": G mode=0
U: mode < 7"#;

const FORMULAS: [&str; 4] = ["G(req -> F grant)", "!grant W req", "G mode == 0", "mode < 7"];

#[test]
fn each_requirement_has_its_own_automaton() {
    let all = Requirement::all_in_text(FILE, &SpecOptions::default()).unwrap();
    let names: Vec<_> = all.iter().map(|one| one.name.as_deref().unwrap()).collect();
    assert_eq!(names, ["answered", "R-2.1", "no fault", "U"]);
    for (one, formula) in all.iter().zip(FORMULAS) {
        assert!(equivalent(&one.dpa, &read(formula)), "{formula}");
        assert!(one.dpa.alphabet().parse_lasso("cycle{{req, mode == 3}}").is_ok());
        assert!(one.dpa.alphabet().parse_lasso("cycle{{rqe}}").is_err());
    }
    assert_eq!(all[0].dpa.alphabet().proposition_names().unwrap(), ["req", "grant"]);
}

#[test]
fn the_whole_file_is_their_conjunction() {
    assert_means(FILE, &format!("({})", FORMULAS.join(") & (")));
}

#[test]
fn one_can_be_picked() {
    let mut options = SpecOptions::default();
    options.requirement = Some("R-2.1".into());
    assert!(equivalent(&Dpa::from_text(FILE, &options).unwrap(), &read(FORMULAS[1])));
    assert_eq!(Requirement::all_in_text(FILE, &options).unwrap().len(), 1);
    assert!(Dpa::from_text("G a", &options).unwrap_err().cause().contains("no requirement"));
    options.requirement = Some("answerd".into());
    let error = Dpa::from_text(FILE, &options).unwrap_err();
    assert!(error.help().unwrap().contains("did you mean `answered`"), "{error}");
}

#[test]
fn limits_hold_for_each_and_not_for_all() {
    let text = chain("r#: G(a# -> F b#)", "\n", 1000);
    let all = Requirement::all_in_text(&text, &SpecOptions::default()).unwrap();
    assert!(all.len() == 1000 && all.iter().all(|one| one.dpa.state_count() == 2));
}

#[test]
fn mistakes_are_shown_where_they_are() {
    for (text, place, words) in [
        ("a: G x\na: G y", "2:1", "`a` already"),
        ("G x\nb: G y", "2:1", "has no name"),
        ("a: G x\nG y", "2:1", "another formula starts here"),
        ("a: G(x\nb: G y)", "1:5", "never closed"),
        ("a: x ->\nb: G y", "2:1", "expected a formula"),
        ("a: G x b: G y", "1:8", "a line of its own"),
    ] {
        assert_refused(text, place, words);
    }
}
