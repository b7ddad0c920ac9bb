//! The direct construction against cases whose answers come from a separate program.

mod support;

use omega_vigor::{Dpa, InfixRanks, Letter, Limits, State, VigorDpa, Word};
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
fn random_cases() {
    support::random_cases().iter().for_each(check);
}

/// The vigor DPA over all valuations, as the public cases list it.
fn over_valuations(vigor: &VigorDpa, propositions: usize) -> Value {
    let (automaton, states) = (vigor.automaton(), || State::range(vigor.state_count()));
    let letter =
        |bits: usize| vigor.alphabet().letter_of_valuation(|p| bits >> p & 1 == 1).unwrap();
    let row = |state| {
        (0..1 << propositions).map(|bits| automaton.next(state, letter(bits)).index()).collect()
    };
    json!({
        "propositions": vigor.alphabet().proposition_names(),
        "classes": vigor.class_count(),
        "ranks": states().map(|state| automaton.rank(state)).collect::<Vec<_>>(),
        "next": states().map(row).collect::<Vec<Vec<_>>>(),
    })
}

#[test]
#[ignore = "needs VIGOR_CASES"]
fn public_files_that_other_tools_wrote() {
    let (folder, limits) = (support::external_cases("public"), Limits::default());
    let records = support::json_lines(&folder.join("expected.jsonl"));
    assert!(!records.is_empty());
    for record in records {
        let path = folder.join(record["file"].as_str().unwrap());
        let built =
            VigorDpa::build(&Dpa::from_file(&path, &Default::default()).unwrap(), &limits).unwrap();
        let found = over_valuations(&built, record["propositions"].as_array().unwrap().len());
        for (key, value) in found.as_object().unwrap() {
            assert_eq!(value, &record[key], "{key} of {}", path.display());
        }
        for command in ["build", "learn", "learn --algorithm tree", "learn --algorithm family"] {
            let arguments: Vec<_> =
                command.split(' ').chain([path.to_str().unwrap(), "--json"]).collect();
            assert_eq!(support::stdout_of(&arguments), built.to_json().unwrap(), "{arguments:?}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn all_cases_through_the_program() {
    for cases in [support::named_cases(), support::random_cases()] {
        for case in cases {
            for command in ["build", "learn"] {
                let mut vigor = support::vigor();
                let output = vigor
                    .args([command, "-", "--json"])
                    .write_stdin(case.record["spec"].to_string());
                case.assert_is_json(str::from_utf8(&output.ok().unwrap().stdout).unwrap(), command);
            }
        }
    }
}
