//! Comparisons and events: their syntax, the letters that they leave, and saved automata.

mod support;

use rand::{RngExt, SeedableRng};
use support::{assert_means, assert_refused, chain, read};
use vigor_automata::{
    Dpa, Lasso, Letter, Limits, Operand, Proposition, SeededRng, SpecOptions, hoa, json,
};

fn spelled(dpa: &Dpa) -> Vec<String> {
    dpa.alphabet().propositions().unwrap().iter().map(ToString::to_string).collect()
}

fn accepts(dpa: &Dpa, word: &str) -> bool {
    dpa.accepts(&dpa.alphabet().parse_lasso(word).unwrap_or_else(|error| panic!("{error}")))
}

fn saved(dpa: &Dpa) -> [String; 2] {
    let ranked = dpa.to_ranked(&Limits::default()).unwrap();
    [json::write(&ranked, |_, _| ()).unwrap(), hoa::write(&ranked).unwrap()]
}

#[test]
fn each_spelling_gives_its_proposition() {
    for (formula, propositions) in [
        ("G(latency>2e2 -> F a.b<=-0.50)", &["latency > 200", "a.b <= -0.5"][..]),
        ("G(-30.0 <= wind & 7 != wind)", &["wind >= -30", "wind == 7"]),
        (r#"s = 'A' | s == "A" | s == A"#, &[r#"s == "A""#, "s == A"]),
        (r#"F "the text" contains "time out""#, &[r#""the text" contains "time out""#]),
        ("H Fuel > 3 & G X<1 & V=1", &["Fuel > 3", "X < 1", "V == 1"]),
        ("x=1 U y=0", &["x", "y"]),
        ("x=1 U (x=2 | y=0)", &["x == 1", "x == 2", "y"]),
        ("FC=1 | FC=2", &["FC == 1", "FC == 2"]),
        (r#""x > 3" U x > 3"#, &[r#""x > 3""#, "x > 3"]),
    ] {
        let dpa = read(formula);
        assert_eq!(spelled(&dpa), propositions, "{formula}");
        saved(&dpa)
            .iter()
            .for_each(|text| assert_eq!(spelled(&read(text)), propositions, "{text}"));
    }
    assert_means("G x != 2", "G !(x == 2)");
    assert_means("!x<3->y>1", "(!(x < 3)) -> (y > 1)");
}

#[test]
fn impossible_letters_do_not_exist() {
    for (formula, is_possible) in [
        ("F(x > 5 & x < 3)", false),
        ("F(x >= 5 & x <= 5 & x != 5)", false),
        ("F(x > 5 & x < 6)", true),
        ("F(s == 'a' & s == 'b')", false),
        ("F(s == a & s == b)", true),
        ("F(s contains 'a' & s == 'b')", true),
        (r#"F("x > 5" & "x < 3")"#, true),
        ("F(Y x > 5 & Y x < 3)", false),
        ("F(Y x > 5 & x < 3)", true),
    ] {
        assert_eq!(read(formula).accepted_word().is_some(), is_possible, "{formula}");
    }
    assert_eq!(read(&chain("(s == # -> Z s != #)", " & ", 30)).alphabet().len(), 31);
    let values = read(&chain("G(state == # -> X state != #)", " & ", 30));
    assert_eq!(values.alphabet().len(), 31);
    saved(&values).iter().for_each(|text| assert_eq!(read(text).alphabet(), values.alphabet()));
}

#[test]
fn events_exclude_each_other() {
    let mut options = SpecOptions::default();
    options.events = true;
    let dpa = Dpa::from_ltl(&chain("G(e# -> X !e#)", " & ", 30), &options).unwrap();
    assert_eq!(dpa.alphabet().len(), 31);
    assert!(accepts(&dpa, "cycle{e1; e2; {}}") && !accepts(&dpa, "e7; e7; cycle{{}}"));
    assert!(dpa.alphabet().parse_letter("{e1, e2}").is_err());
    let both = &saved(&read("F(a & b)"))[1];
    assert_eq!(Dpa::from_text(both, &options).unwrap().accepted_word(), None);
}

/// The letter of a step at which the fields `x` and `y` have these values.
fn letter(dpa: &Dpa, [x, y]: [f64; 2]) -> Letter {
    let holds = |proposition: &Proposition| {
        let Proposition::Comparison(comparison) = proposition else { unreachable!() };
        let Operand::Number(number) = comparison.operand else { unreachable!() };
        comparison.relation.admits(if comparison.field == "x" { x } else { y }.total_cmp(&number))
    };
    let alphabet = dpa.alphabet();
    alphabet.letter_of_valuation(|p| holds(&alphabet.propositions().unwrap()[p])).unwrap()
}

#[test]
fn comparisons_agree_with_values_also_after_saving() {
    const SIGNS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];
    let halves = || (-1..6).map(|half| f64::from(half) / 2.0);
    let records: Vec<[f64; 2]> = halves().flat_map(|x| halves().map(move |y| [x, y])).collect();
    for seed in 0..60 {
        let mut rng = SeededRng::seed_from_u64(seed);
        let atoms = [(); 4].map(|()| [2, 6, 3].map(|choices| rng.random_range(0..choices)));
        let [a, b, c, d] = atoms.map(|[f, s, n]| format!("{} {} {n}", ["x", "y"][f], SIGNS[s]));
        let formula = format!("G(({a} | {b}) -> Z({c} xor {d}))");
        let truths = |record: [f64; 2]| {
            atoms.map(|[field, sign, number]| {
                let (v, n) = (record[field], number as f64);
                [v == n, v != n, v < n, v <= n, v > n, v >= n][sign]
            })
        };
        let original = read(&formula);
        for dpa in saved(&original).iter().map(|text| read(text)).chain([original]) {
            let mut unseen: Vec<Letter> = dpa.alphabet().letters().collect();
            for &first in &records {
                let second = records[rng.random_range(0..records.len())];
                let ([_, _, c, d], [a, b, c2, d2]) = (truths(first), truths(second));
                let expected = !(a || b) || (c != d && c2 != d2);
                let word = Lasso::new([letter(&dpa, first)], [letter(&dpa, second)]);
                assert_eq!(dpa.accepts(&word), expected, "{formula} on {first:?} {second:?}");
                let text = format!("x == {} & y == {}", first[0], first[1]);
                if let Ok(written) = dpa.alphabet().parse_letter(&text) {
                    assert_eq!(written, letter(&dpa, first), "{formula} on {text}");
                }
                unseen.retain(|&other| other != letter(&dpa, first));
            }
            assert_eq!(unseen, [], "{formula} has a letter that no values give");
            for letter in dpa.alphabet().letters() {
                assert_eq!(
                    dpa.alphabet().parse_letter(dpa.alphabet().name(letter)).unwrap(),
                    letter
                );
            }
        }
    }
}

#[test]
fn a_word_may_give_a_field_its_value() {
    let dpa = read("G(status >= 500 -> X mode == 'safe')");
    assert!(accepts(&dpa, "{status == 503}; cycle{{status == 200, mode == 'safe'}}"));
    assert!(!accepts(&dpa, r#"status == 503 & mode == "a;b"; cycle{{}}"#));
    assert!(dpa.alphabet().parse_letter("status > 600 & status < 500").is_err());
}

#[test]
fn a_saved_list_of_comparisons_is_checked() {
    let [json, hoa] = saved(&read("G(x > 3 -> a)"));
    assert_refused(&json.replace("ons\": [0]", "ons\": [1]"), "3:17", "is no comparison");
    assert_refused(&hoa.replace("sons: 0", "sons: 4000000000"), "7:1", "is no comparison");
}
