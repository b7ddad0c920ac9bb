//! The syntax of LTL, its errors, and the sizes of its automata.

mod support;

use support::{assert_means, assert_refused, chain, equivalent, error_of, read, with_letters};
use vigor_automata::Dpa;

#[test]
fn operators_bind_as_in_spot() {
    for (bare, meant, other) in [
        ("a -> b -> c", "a -> (b -> c)", "(a -> b) -> c"),
        ("a -> b <-> c", "a -> (b <-> c)", "(a -> b) <-> c"),
        ("a <-> b -> c", "a <-> (b -> c)", "(a <-> b) -> c"),
        ("a | b -> c", "(a | b) -> c", "a | (b -> c)"),
        ("a | b xor c", "a | (b xor c)", "(a | b) xor c"),
        ("a xor b & c", "a xor (b & c)", "(a xor b) & c"),
        ("a & b U c", "a & (b U c)", "(a & b) U c"),
        ("a U b R c", "a U (b R c)", "(a U b) R c"),
        ("a W b M c", "a W (b M c)", "(a W b) M c"),
        ("F a U b", "(F a) U b", "F(a U b)"),
        ("!a U b", "(!a) U b", "!(a U b)"),
        ("F a=0", "F !a", "!F a"),
        ("a & b | c & d | e", "(a & b) | (c & d) | e", "a & (b | c) & (d | e)"),
    ] {
        assert_means(bare, meant);
        assert!(!equivalent(&read(bare), &read(other)), "{bare} is not {other}");
    }
}

#[test]
fn other_spellings_mean_the_same() {
    for (spelling, plain) in [
        ("GFp", "G F p"),
        ("XF!G p", "X(F(!(G(p))))"),
        ("[]<>~a && ()b", "G F !a & X b"),
        ("□◇¬a ∧ ○b ∨ ⊥", "G F !a & X b"),
        (r"a /\ b \/ c", "a & b | c"),
        ("a * b + c || FALSE", "a & b | c"),
        ("(a => b) ∧ (b → c) & (c --> d) & True", "(a -> b) & (b -> c) & (c -> d)"),
        ("(a <=> b) ⊕ (b ↔ c)", "a xor c"),
        ("a ^ b", "a xor b"),
        ("a V b", "a R b"),
        ("(a)Ub", "a U b"),
        ("a=1 & b=0 & 1", "a & !b"),
        ("X[2] a & X[!] b", "X X a & X b"),
        ("F[1:3] a", "X a | X X a | X X X a"),
        ("G[0..1] a", "a & X a"),
        ("F[2:] a", "X X F a"),
        ("\"a\" U b", "a U b"),
        ("REALIZABLE -> never # --BODY-- --END--", "!\"REALIZABLE\" | never"),
        ("# one\nG(a // two\n  -> /* three */ F b)\n  & F a\n", "G(a -> F b) & F a"),
        ("a /* x /* y */ z */ & b", "a & b"),
        ("a /* x /* y */ & b /* z */", "a & b"),
        ("G FalseAlarm", "G \"FalseAlarm\""),
        ("a U[1,2] b", "a & X(b | a & X b)"),
        ("a R[0:1] b", "b & (a | X b)"),
        ("a U[] b", "a U G b"),
        ("\u{feff}a\r\nU\r\nb\r\n", "a U b"),
    ] {
        assert_means(spelling, plain);
    }
}

#[test]
fn propositions_are_all_kept_in_order_of_appearance() {
    let dpa =
        read(r##"(z | !z) & F1 U Req & Gaux.on & aUb & "x > \"#1\"" & Falsehood & z & größe"##);
    let names = ["z", "F1", "Req", "aux.on", "aUb", "x > \"#1\"", "Falsehood", "größe"];
    assert_eq!(dpa.alphabet().proposition_names().unwrap(), names);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, place, words) in [
        ("G(a -> F b", "1:2", "never closed"),
        ("a U b)", "1:6", "closes nothing"),
        ("G(a ->\n", "1:7", "expected a formula, but the text ends"),
        ("a & & b", "1:5", "not `&`"),
        ("a and b", "1:3", "write `&`"),
        ("always (a -> eventually b)", "1:8", "write `G` for `always`"),
        ("G(a -> eventually b)", "1:19", "write `F` for `eventually`"),
        ("G(a -> WX b)", "1:11", "write `X`"),
        ("a since b", "1:3", "write `S`"),
        ("G preBool(FALSE, a)", "1:10", "`Y a`"),
        ("HO a", "1:4", "put a space"),
        ("a W[0,3] b", "1:4", "take bounds"),
        ("G(x - y > 3)", "1:5", "in double quotes as a whole"),
        ("G(x + y > 3)", "1:7", "holds arithmetic"),
        ("G(x = y * z)", "1:3", "holds arithmetic"),
        ("G(abs(x) < 1)", "1:6", "in double quotes as a whole"),
        ("G(1 < x < 5)", "1:9", "write a range as"),
        ("x > 5ms", "1:3", "without a unit"),
        ("3 == 4", "1:1", "a number stands"),
        ("id == 9007199254740993", "1:1", "put it in quotes"),
        ("F “a”", "1:3", "straight"),
        ("F \"a", "1:3", "quote is never closed"),
        ("a /* b", "1:3", "comment is never closed"),
        ("F[2] a", "1:4", "expected `:`"),
        ("2a", "1:1", "not `2a`"),
        ("UNREALIZABLE\n", "1:1", "no HOA automaton follows"),
        ("never { /* F a */\nT0_init: skip\n}", "1:1", "never claim"),
        ("INFO {\n  TITLE: \"x\"\n}", "1:1", "TLSF"),
    ] {
        assert_refused(text, place, words);
    }
    for empty in ["", " \n", "# only a comment\n"] {
        assert!(error_of(empty).cause().contains("no specification"));
    }
    assert!(error_of("\x7fELF\0\0").cause().contains("not text"));
}

#[test]
fn formulas_on_separate_lines_are_refused() {
    for second in ["F b", "!b", "(b)", "<> b", "Ready -> b", "Up", "Wait", "\"b\"", "[] b"] {
        assert_refused(&format!("G a # first\n\n{second}\n"), "3:1", "another formula starts here");
    }
}

#[test]
fn letters_make_one_name_hold_at_a_time() {
    let dpa = Dpa::from_ltl("G(req -> F grant)", &with_letters("idle,grant,req")).unwrap();
    let accepts = |word| dpa.accepts(&dpa.alphabet().parse_lasso(word).unwrap());
    assert!(accepts("cycle{req; idle; grant}") && accepts("cycle{idle}"));
    assert!(!accepts("grant; req; cycle{idle}"));
    assert_eq!(Dpa::from_ltl("F(a & b)", &with_letters("a,b")).unwrap().accepted_word(), None);

    let error =
        Dpa::from_ltl("G(req -> F grnat)", &with_letters("req,grant")).unwrap_err().to_string();
    assert!(
        error.starts_with("line 1, column 12") && error.contains("did you mean `grant`"),
        "{error}"
    );
}

#[test]
fn wide_and_long_formulas_get_small_automata() {
    for (formula, states, letters) in [
        (format!("G({})", chain("a#", " & ", 20)), 2, 2),
        (format!("GF({})", chain("a#", " | ", 200)), 1, 2),
        (chain("G a#", " & ", 200), 2, 2),
        (chain("GF a#", " | ", 20), 1, 2),
        (chain("G(a# -> F b)", " & ", 20), 2, 3),
        (chain("G(a# -> X b)", " & ", 20), 3, 4),
        (format!("G(r -> {})", chain("F a#", " | ", 20)), 2, 3),
        (format!("G({})", chain("(a# <-> b#)", " & ", 20)), 2, 2),
        (chain("GF a#", " & ", 6), 6, 64),
        (chain("G(a# -> F b#)", " & ", 4), 33, 81),
        (chain("(GF a# -> GF b#)", " & ", 3), 6, 27),
        ("G(r -> F[0:60] g)".to_owned(), 62, 3),
        ("GF(a <-> X[5] a)".to_owned(), 32, 2),
    ] {
        let dpa = read(&formula);
        assert!(dpa.state_count() <= states, "{} states for {formula}", dpa.state_count());
        assert_eq!(dpa.alphabet().len(), letters, "{formula}");
    }
}

#[test]
fn past_capitals_are_names_where_they_can_be() {
    for (text, meant) in [
        ("Y U Z & G(H -> F O)", r#""Y" U "Z" & G("H" -> F "O")"#),
        ("H Ub", r#""H" U b"#),
        ("X(S S T)", r#"X("S" S "T")"#),
        ("X(O S a)", r#"X("O" S a)"#),
        ("X(O S & a)", r#"X(("S" | Y "S") & a)"#),
        ("X(Y Y & Ya)", r#""Y" & X "Ya""#),
        ("X Y !a & X Z(b)", "!a & b"),
        ("G(a -> O Ready) & X Y a", r#"G(a -> O "Ready") & a"#),
    ] {
        assert_means(text, meant);
    }
}

#[test]
fn a_formula_about_the_past_alone_holds_at_every_step() {
    assert_means("b -> Y a", "!b & G(X b -> a)");
    assert_means("O a", "a");
    assert_means("(b -> Y a) & X true", "!b");
}

#[test]
fn a_window_is_a_counter() {
    assert_eq!(read("b -> O[0,3000] a").state_count(), 3002);
    assert_eq!(read("!(H[0,100] a & H[0,99] Y true)").state_count(), 102);
}
