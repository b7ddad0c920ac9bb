//! `history`, `change`, `good` and `bad`, and answers that are asked about again.

use crate::{
    LEARN,
    sitting::{Prompt, Sitting},
    support::scratch::{Scratch, named_case},
};
use std::collections::HashSet;

/// Types these lines and leaves. Gives all that was said to the person.
fn sit(scratch: &Scratch, options: &str, lines: &str) -> String {
    scratch.run_with_input(&format!("{LEARN} {options}"), lines).ends(130, &[]).stderr
}

#[track_caller]
fn assert_says(screen: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(screen.contains(part), "{part} in {screen}"));
}

#[test]
fn a_changed_answer_keeps_its_number_in_later_sittings() {
    let scratch = Scratch::new();
    let history = "1. a for ever: acceptable\n2. b for ever: not acceptable\n";
    let screen = sit(&scratch, "", "history\nn\nn\nchange 3\nchange\nchange 1\nhistory\n");
    assert_says(&screen, &["There is no answer yet", "history lists them", history]);
    assert_says(&sit(&scratch, "", "history\n"), &[history]);
}

#[test]
fn a_typed_run_offers_to_change_an_answer_even_after_the_end() {
    let scratch = Scratch::new();
    scratch.run_with_input(LEARN, "y\ny\ny\n").ends(0, &[]);
    let ran = scratch.run_with_input(&format!("{LEARN} --reopen --json"), "bb^w\ny\ny\ny\n");
    let ran = ran.ends(0, &["goes against your answer 2. b for ever: acceptable", "Changed to 2."]);
    named_case("inf-a").assert_is_json(&ran.stdout, "a person who changed their mind");
    assert_eq!(scratch.run(&format!("{LEARN} --json")).ends(0, &[]).stdout, ran.stdout);
}

#[test]
fn an_answer_that_is_confirmed_is_not_doubted_again() {
    let (scratch, case) = (Scratch::new(), named_case("danger"));
    let mut sitting = Sitting::start(&scratch, &case, "");
    let mut prompt = sitting.prompt();
    while !matches!(prompt, Prompt::Doubt(_)) {
        prompt = sitting.say(&sitting.reply(&prompt));
    }
    let next = sitting.say(&sitting.reply(&prompt));
    sitting.say("quit");
    assert!(next != prompt && Sitting::start(&scratch, &case, "").prompt() == next);
}

#[test]
fn nothing_is_asked_behind_a_settled_start() {
    for options in ["", "--algorithm membership", "--expert"] {
        let (scratch, case) = (Scratch::new(), named_case("avoid-debts"));
        let mut sitting = Sitting::start(&scratch, &case, options);
        sitting.prompt();
        sitting.say("good a");
        sitting.say("bad b, b");
        let (prompt, mut asked) = (sitting.say("bad c"), HashSet::new());
        sitting.finish(prompt, &mut asked);
        case.assert_is_json(&scratch.read("result"), options);
        let journal = crate::support::json_lines(&scratch.path("vigor-journal.jsonl"));
        for line in journal.iter().skip(4).filter(|line| line["query"] != "equivalent") {
            let parts = ["spoke", "infix", "period", "period"].map(|part| line[part].as_array());
            let steps: String =
                parts.into_iter().flatten().flatten().flat_map(|s| s.as_str()).collect();
            assert!(!["a", "bb", "c"].iter().any(|start| steps.starts_with(start)), "{line}");
        }
    }
}

#[test]
fn a_start_that_goes_against_earlier_answers_changes_them_or_is_dropped() {
    let scratch = Scratch::new();
    let screen = sit(&scratch, "", "y\nbad\nbad c\nbad a a\nn\nhistory\nbad aa\ny\nchange 1\nn\n");
    let rule = "2. every run that starts with `a a`: bad";
    assert_says(
        &screen,
        &[
            "`bad a a`",
            "unknown letter `c`",
            "before:\n1. a for ever: acceptable",
            "Changed to 1.",
            rule,
        ],
    );
    // A longer start can only overrule a shorter one by taking it back.
    let screen = sit(&scratch, "", "good a a b\ny\nhistory\n");
    assert_says(
        &screen,
        &[&format!("Took back your answer {rule}"), "2. every run that starts with `a a b`: good"],
    );

    scratch.write("examples", "+ b^w\n");
    let screen = sit(&scratch, "--examples examples", "bad b\n");
    assert_says(&screen, &["The examples say otherwise of: b for ever"]);
}
