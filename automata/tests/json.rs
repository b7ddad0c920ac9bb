//! The JSON format: its errors, `--letters`, and reading back what was written.

mod support;

use support::{assert_means, assert_refused, equivalent, read, with_letters};
use vigor_automata::{Dpa, Limits, families, json};

const RECURRENCE: &str = r#"{"format": "vigor-dpa", "version": 1,
"letters": ["a", "b"],
"initial": 0, "states": [
{"rank": 1, "next": [1, 0]},
{"rank": 0, "next": [1, 0]}]}"#;

fn over_labels(labels: &str) -> String {
    RECURRENCE.replace(r#"["a", "b"]"#, &format!(r#"[{labels}], "propositions": ["p", "grant"]"#))
}

#[test]
fn labels_may_come_in_any_order() {
    assert_means(&over_labels(r#""p & grant", "!p | !grant""#), "GF(p & grant)");
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (old, new, place, words) in [
        ("vigor-dpa", "other", "1:12", "not `vigor-dpa`"),
        ("\"version\": 1", "\"version\": 2", "1:36", "a later one"),
        ("\"b\"", "\"a\"", "2:12", "declared twice"),
        ("\"initial\": 0", "\"initial\": 2", "3:12", "no state 2"),
        ("[1, 0]},", "[1, 5]},", "4:25", "no state 5"),
        ("[1, 0]}]", "[1]}]", "5:21", "1 successors for 2 letters"),
        ("[1, 0]},", "[1, 0],},", "4:28", "trailing comma"),
        ("\"rank\": 0", "\"rank\": -3", "5:11", "expected a rank"),
        ("\"initial\": 0", "\"initial\": 0.5", "3:14", "expected a whole number"),
        ("\"rank\": 0, ", "", "5:16", "missing field `rank`"),
    ] {
        assert_refused(&RECURRENCE.replace(old, new), place, words);
    }
    assert_refused(&over_labels(r#""p", "!grnat""#), "2:18", "did you mean `grant`");
    assert_refused(&over_labels(r#""p", "grant""#), "2:12", "overlap");
    assert_refused(&over_labels(r#""p", "!p & grant""#), "2:12", "no letter covers");
}

#[test]
fn letters_must_fit_the_automaton() {
    let recurrence = |formula, letters| Dpa::from_ltl(formula, &with_letters(letters)).unwrap();
    let reordered = Dpa::from_text(RECURRENCE, &with_letters("b,a")).unwrap();
    assert!(equivalent(&reordered, &recurrence("GF a", "b,a")));
    for (letters, words) in [("a", "uses `b`"), ("a,b,c", "`c` is not one")] {
        let error = Dpa::from_text(RECURRENCE, &with_letters(letters)).unwrap_err();
        assert!(error.cause().contains(words), "{error}");
    }
    let one_hot =
        Dpa::from_text(&over_labels(r#""p", "!p""#), &with_letters("idle,grant,p")).unwrap();
    assert!(equivalent(&one_hot, &recurrence("GF p", "idle,grant,p")));
}

#[test]
fn what_is_written_reads_back() {
    let random = (0..100).map(|seed| families::random(5, 1 + seed as usize % 4, 5, seed).unwrap());
    for dpa in random.chain([read(r#"G("a\\\"" -> F(b xor "true")) & FG d"#), read("true")]) {
        let text = json::write(&dpa.to_ranked(&Limits::default()).unwrap(), |_, _| ()).unwrap();
        assert!(equivalent(&read(&text), &dpa), "{text}");
    }
}
