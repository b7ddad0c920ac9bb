//! The direct construction against cases whose answers come from a separate program.

mod support;

use omega_vigor::{InfixRanks, Letter, Limits, VigorDpa, Word};
use serde_json::{Value, json};
use support::Case;

fn check(case: &Case) {
    let (alphabet, record, name) = (case.dpa.alphabet(), &case.record, &case.name);
    let vigor = VigorDpa::build(&case.dpa, &Limits::default()).unwrap();
    case.assert_is(&vigor, "build");

    let ranks = InfixRanks::of(&case.dpa, &Limits::default()).unwrap();
    let word = |names: &Value| -> Vec<Letter> {
        let names = names.as_array().unwrap().iter();
        names.map(|name| alphabet.letter(name.as_str().unwrap()).unwrap()).collect()
    };
    for sample in record["infix_ranks"].as_array().unwrap() {
        let rank = ranks.rank(&word(&sample["spoke"]), &word(&sample["infix"]));
        assert_eq!(json!(rank), sample["rank"], "{name}: {sample}");
    }
    for sample in record["values"].as_array().unwrap() {
        let lasso = alphabet.parse_lasso(sample["word"].as_str().unwrap()).unwrap();
        let mut value = json!(vigor.value(&lasso));
        value["word"] = sample["word"].clone();
        assert_eq!(&value, sample, "{name}");
    }
    let Ok(Word::Finite(word)) = alphabet.parse_word(record["explain"]["word"].as_str().unwrap())
    else {
        panic!("{name}: the explained word is finite");
    };
    let mut reports = json!(ranks.explain(&word));
    for report in reports.as_array_mut().unwrap() {
        report.as_object_mut().unwrap().remove("reset");
    }
    assert_eq!(reports, record["explain"]["letters"], "{name}");
}

#[test]
fn named_cases() {
    support::named_cases().iter().for_each(check);
}

#[test]
#[ignore = "needs VIGOR_CASES"]
fn external_cases() {
    for file in ["named.jsonl", "random.jsonl"] {
        support::read_cases(&support::external_cases(file)).iter().for_each(check);
    }
}
