//! The syntax of HOA, its errors, streams, and reading back what was written.

mod support;

use support::{assert_means, assert_refused, chain, equivalent, error_of, read, with_letters};
use vigor_automata::{Dpa, Limits, SpecOptions, families, hoa};

/// An automaton over `a` and `b` whose body starts on line 2.
fn automaton(header: &str, body: &str) -> String {
    format!("HOA: v1 AP: 2 \"a\" \"b\" {header} --BODY--\n{body}\n--END--\n")
}

fn buchi(body: &str) -> String {
    automaton("Start: 0 Acceptance: 1 Inf(0)", body)
}

fn recurrence(proposition: usize) -> String {
    buchi(&format!("State: 0 [{proposition}] 0 {{0}} [!{proposition}] 0"))
}

#[test]
fn conditions_decide_and_not_their_names() {
    let marked = "State: 0 0 0 {0} 0 {1} 0 {0 1 2}";
    for (condition, formula) in [
        ("t", "true"),
        ("f", "false"),
        ("Fin(0)", "FG !a"),
        ("Inf(0) & Inf(1)", "GF a & GF b"),
        ("Fin(0) | Fin(1)", "FG !a | FG !b"),
        ("Fin(0) & Inf(1) | Inf(2)", "FG !a & GF b | GF(a & b)"),
        ("(Fin(0) | Inf(1)) & (Fin(1) | Inf(0))", "GF a <-> GF b"),
        ("Inf(!0) & Fin(!1)", "GF !a & FG b"),
        ("Inf(0) & Inf(!0)", "GF a & GF !a"),
    ] {
        let header = format!("Start: 0 acc-name: Buchi Acceptance: 3 {condition}");
        assert_means(&automaton(&header, marked), formula);
    }
}

#[test]
fn reads_the_whole_syntax() {
    assert_means(&buchi("State: 0 [t] 0 [0] 1 State: 1 {0} [0] 1"), "FG a");
    assert_means(&buchi("State: 0 {0} [!!(0) & !(1 | f) | 1 & !0] 0"), "G(a xor b)");
    assert_means(&buchi("State:0\"x \\\" ]\"{0}[0/*]/*--END--*/*/]0{}"), "G a");
    let two_starts = "Start: 0 Start: 1 Acceptance: 1 Inf(0)";
    assert_means(&automaton(two_starts, "State: [1] 1 1 {0} State: [0] 0 {0} 0"), "G a | G b");
    assert_means(&automaton("States: 0 Acceptance: 0 t", ""), "false");
    assert_means(&automaton("Acceptance: 0 t", "State: 0 [t] 0"), "false");
    assert_means("HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 0 --END--", "true");
    let headers = "/* a /* b */ */ HOA: v1.1 Alias: @x 0 Alias: @1-y @x & !1 properties: !complete \
        spot.highlight.edges: 1 2 Odd: t \"s\" controllable-AP: 1 Start: 7 Acceptance: 0 t AP: 2 \"a\" \"b\"";
    assert_means(&format!("{headers} --BODY-- State: 7 [@1-y] 7 --END--"), "G(a & !b)");
    for above in ["REALIZABLE\n", "UNREALIZABLE\r\n", "\u{feff}", "# made by hand\n"] {
        assert_means(&format!("{above}{}", recurrence(0)), "GF a");
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (body, place, words) in [
        ("State: 0 [0] 0&0", "2:15", "alternating"),
        ("State: 0 [0] 3", "2:14", "state 3 is used but never listed"),
        ("State: 0 [2] 0", "2:11", "no proposition with this number"),
        ("State: 0 [a] 0", "2:11", "a proposition's number"),
        ("State: 0 [@x] 0", "2:11", "unknown alias `@x`"),
        ("State: 0 [(0] 0", "2:13", "expected `)`"),
        ("State: 0 [0] 0 {1}", "2:17", "no acceptance set"),
        ("State: 0 State: 0", "2:10", "listed twice"),
        ("State: 0 0 0 0", "2:1", "3 edges without labels"),
        ("State: 0 [0] 0 0", "2:16", "mixes"),
        ("State: [0] 0 [1] 0", "2:14", "mixes"),
        ("State: 0 [0] 00", "2:14", "may not start with 0"),
        ("[0] 0", "2:1", "expected `State:`"),
        ("State: 0 /*", "2:10", "never closed"),
    ] {
        assert_refused(&buchi(body), place, words);
    }
    for (header, place, words) in [
        ("\nStart: 0 & 1", "2:10", "alternating"),
        ("Start: 0\n", "2:2", "no `Acceptance:`"),
        ("\nAcceptance: 1 Inf(1)", "2:19", "no acceptance set"),
        ("\nAcceptance: 1 !Inf(0)", "2:15", "expected `Inf`"),
        ("\nAP: 0", "2:1", "appears twice"),
        ("Acceptance: 0 t Alias: @a 0\nAlias: @a 1", "2:8", "defined twice"),
        ("Acceptance: 0 t Alias: @grant 0\nAlias: @b @grnat", "2:11", "did you mean `@grant`"),
        ("Acceptance: 0 t States: 1\nStart: 1", "2:8", "no state 1"),
        ("\nvigor-version: 2", "2:16", "a later one"),
        ("Acceptance: 0 t\nvigor-letters: \"a\"", "2:1", "`b` is not among the letters"),
    ] {
        assert_refused(&automaton(header, "State: 0"), place, words);
    }
    assert_refused("HOA: v2 --BODY-- --END--", "1:6", "version");
    assert_refused("HOA: v1 AP: 2 \"a\" --BODY-- --END--", "1:13", "announces 2");
    assert_refused("HOA: v1 AP: 2 \"a\" \"a\" --BODY-- --END--", "1:13", "declared twice");
    assert_refused("HOA: v1 Acceptance: 0 t --BODY-- State: 0", "1:42", "cut off");
    assert_refused("States: 0 --BODY-- --END--", "1:1", "expected `HOA:`");
    assert_refused(&(recurrence(0) + "done"), "4:1", "remove other text");
}

#[test]
fn a_stream_needs_a_choice_and_skips_what_was_aborted() {
    let aborted = "HOA: v1 AP: 9 ? --ABORT--\n";
    assert_means(&[aborted, &recurrence(1), aborted].concat(), "GF b");
    assert_refused(aborted, "1:17", "aborted");

    let stream = [&recurrence(0), aborted, "\u{feff}", &recurrence(1)].concat();
    assert_refused(&stream, "5:2", "`automaton`, from 0 to 1");
    let pick = |text: &str, index| {
        let mut options = SpecOptions::default();
        options.automaton = Some(index);
        Dpa::from_text(text, &options)
    };
    assert!(equivalent(&pick(&stream, 0).unwrap(), &read("GF a")));
    assert!(equivalent(&pick(&stream, 1).unwrap(), &read("GF b")));
    assert!(pick(&stream, 2).unwrap_err().cause().contains("no automaton 2"));
    assert!(pick("F a", 0).is_ok() && pick("F a", 1).is_err());
}

#[test]
fn many_propositions_in_simple_labels_give_few_letters() {
    let names = chain("\"p#\"", " ", 300);
    let edges = format!("{} [{}] 0", chain("[#] 0 {0}", " ", 300), chain("!#", "&", 300));
    let text = format!(
        "HOA: v1 AP: 300 {names} Start: 0 Acceptance: 1 Inf(0) --BODY-- State: 0 {edges} --END--"
    );
    assert_eq!(read(&text), read(&format!("GF({})", chain("p#", " | ", 300))));
}

#[test]
fn what_is_written_reads_back() {
    let write = |dpa: &Dpa| hoa::write(&dpa.to_ranked(&Limits::default()).unwrap()).unwrap();
    for seed in 0..100 {
        let dpa = families::random(5, 1 + seed as usize % 4, 5, seed).unwrap();
        assert!(equivalent(&read(&write(&dpa)), &dpa), "seed {seed}");
    }
    let quoted = read("G(\"a\\\\\\\"\" -> F(b xor c)) & FG \"\0\n--END--\"");
    assert!(equivalent(&read(&write(&quoted)), &quoted));

    let named = write(&Dpa::from_ltl("GF a", &with_letters("a,b")).unwrap());
    let reordered = Dpa::from_text(&named, &with_letters("b,a")).unwrap();
    assert!(equivalent(&reordered, &Dpa::from_ltl("GF a", &with_letters("b,a")).unwrap()));
    for letters in ["a", "a,b,c"] {
        assert!(Dpa::from_text(&named, &with_letters(letters)).is_err());
    }
    assert!(
        error_of(&named.replace("vigor-version: 1", "vigor-version: 2")).cause().contains("not 2")
    );
}
