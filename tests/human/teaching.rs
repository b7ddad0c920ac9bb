//! Questions, guesses, and stopping and resuming.

use crate::{
    LEARN,
    sitting::{Prompt, Sitting},
    support::scratch::{Scratch, named_case},
};
use std::collections::HashSet;

#[test]
fn response_takes_at_most_18_answers_and_12_more_after_any_one_slip() {
    let case = named_case("response");
    let answers = |reads_tables, slip| {
        let scratch = Scratch::new();
        let mut sitting = Sitting::start(&scratch, &case, "--stats stats.json");
        sitting.reads_tables = reads_tables;
        let mut prompt = sitting.prompt();
        for line in 1..=slip {
            let reply = match (&*sitting.reply(&prompt), &prompt) {
                (right, _) if line < slip => right.to_owned(),
                ("1", Prompt::Guess(_)) => "2".to_owned(),
                (_, Prompt::Guess(_)) => "1".to_owned(),
                (right, _) => if right == "y" { "n" } else { "y" }.to_owned(),
            };
            prompt = sitting.say(&reply);
        }
        let lines = slip + sitting.finish(prompt, &mut HashSet::new());
        case.assert_is_json(&scratch.read("result"), &format!("a slip at {slip}"));
        assert_eq!(scratch.json("stats.json")["verdict"], "tested");
        lines
    };
    for reads_tables in [true, false] {
        let flawless = answers(reads_tables, 0);
        // A sitting mostly waits for its terminal.
        let slipped: Vec<_> = std::thread::scope(|scope| {
            let start = |slip| scope.spawn(move || answers(reads_tables, slip));
            let sittings: Vec<_> = (1..=flawless).map(start).collect();
            sittings.into_iter().map(|sitting| sitting.join().unwrap()).collect()
        });
        let is_short = |&lines: &usize| lines <= flawless + 12;
        assert!(flawless <= 18 && slipped.iter().all(is_short), "{flawless}, {slipped:?}");
    }
}

#[test]
fn typos_undo_quitting_and_resuming_lose_nothing() {
    let (scratch, case) = (Scratch::new(), named_case("inf-ab"));
    let mut sitting = Sitting::start(&scratch, &case, "");
    let first = sitting.prompt();
    for line in ["undo", "yse", "", "?", "show"] {
        assert_eq!(sitting.say(line), first);
    }
    let wrong = if sitting.reply(&first) == "y" { "n" } else { "y" };
    assert_ne!(sitting.say(wrong), first);
    assert_eq!(sitting.say("undo"), first);
    // Backspace and the arrow keys edit the line.
    let second = sitting.say(&format!("x\x1b[D{}\x1b[C\x7f", sitting.reply(&first)));
    assert_ne!(second, first);
    let Prompt::Ended(farewell) = sitting.say("quit") else { panic!("it goes on") };
    assert!(farewell.contains("vigor-journal.jsonl (answers so far: 1). Run the same command"));

    for key in ['c', 'd'] {
        let mut sitting = Sitting::start(&scratch, &case, "");
        assert_eq!(sitting.prompt(), second);
        sitting.terminal.send_control(key).unwrap();
        assert!(matches!(sitting.prompt(), Prompt::Ended(_)));
    }
    let mut sitting = Sitting::start(&scratch, &case, "");
    assert_eq!(sitting.prompt(), second);
    assert_eq!(sitting.say("undo"), first, "undo reaches into an earlier sitting");
    sitting.finish(first, &mut HashSet::new());
    case.assert_is_json(&scratch.read("result"), "a person");
}

#[test]
fn no_word_is_asked_twice_after_quizzes_and_a_break() {
    let (scratch, case) = (Scratch::new(), named_case("danger"));
    let (mut sitting, mut asked) = (Sitting::start(&scratch, &case, ""), HashSet::new());
    let (mut prompt, mut quizzes) = (sitting.prompt(), 0);
    while quizzes < 3 {
        if let Prompt::Word(phrase) = &prompt {
            assert!(asked.insert(phrase.clone()), "{phrase} is asked twice");
            prompt = sitting.say(&sitting.reply(&prompt));
        } else if let Prompt::Doubt(_) = prompt {
            prompt = sitting.say(&sitting.reply(&prompt));
        } else {
            prompt = sitting.say("quiz");
            assert!(matches!(prompt, Prompt::Word(_)));
            quizzes += 1;
        }
    }
    sitting.say("quit");
    let mut sitting = Sitting::start(&scratch, &case, "");
    let prompt = sitting.prompt();
    sitting.finish(prompt, &mut asked);
    case.assert_is_json(&scratch.read("result"), "a person");
}

#[test]
fn one_quiz_shows_that_the_first_guess_forgets_a_request() {
    let case = named_case("response");
    for seed in 0..5 {
        let scratch = Scratch::new();
        let mut sitting = Sitting::start(&scratch, &case, &format!("--seed {seed}"));
        let mut prompt = sitting.prompt();
        while matches!(prompt, Prompt::Word(_)) {
            prompt = sitting.say(&sitting.reply(&prompt));
        }
        let (mut prompt, forgotten) =
            (sitting.say("quiz"), Prompt::Word("a, then c for ever".into()));
        while prompt != forgotten {
            assert!(matches!(prompt, Prompt::Word(_)), "seed {seed}: the quiz ended too soon");
            prompt = sitting.say(&sitting.reply(&prompt));
        }
    }
}

#[test]
fn an_expert_gives_ranks() {
    let (scratch, case) = (Scratch::new(), named_case("inf-ab"));
    let mut sitting = Sitting::start(&scratch, &case, "--expert");
    let first = sitting.prompt();
    assert!(matches!(first, Prompt::Rank(_)));
    assert_eq!(sitting.say("-7"), first);
    sitting.say("5");
    assert_eq!(sitting.say("undo"), first);
    sitting.finish(first, &mut HashSet::new());
    case.assert_is_json(&scratch.read("result"), "an expert");
}

/// Through a pipe, accepts each word until the first guess, which then accepts everything.
fn reach_first_guess(scratch: &Scratch) {
    let reached = (0..20).any(|_| {
        let ran = scratch.run_with_input(LEARN, "y\r\n").ends(130, &["same command to resume"]);
        assert_eq!(ran.stdout, "");
        ran.stderr.contains("It rejects no run.")
    });
    assert!(reached);
}

#[test]
fn what_is_no_counterexample_is_explained_and_asked_again() {
    let scratch = Scratch::new();
    reach_first_guess(&scratch);
    let input = "n\ncycle{c}\na b\nb b a, then a b b for ever\ny\nbba(abb)^w\nn\ny\n";
    let ran = scratch.run_with_input(LEARN, input).ends(
        0,
        &[
            "I need a run that shows it",
            "unknown letter `c`",
            "no counterexample: you say that it is acceptable, and my guess accepts it too",
            "That goes against your answer 3. b b a, then a b b for ever: acceptable",
        ],
    );
    assert_eq!(ran.stderr.matches("acceptable? [y/n]").count(), 1);
    assert!(ran.stdout.contains("tested, not proved"));
}

#[test]
fn a_counterexample_can_be_taken_back() {
    let scratch = Scratch::new();
    reach_first_guess(&scratch);
    scratch.run_with_input(LEARN, "bb(abb)^w\nn\n").ends(130, &["I will mend it"]);
    let ran = scratch.run_with_input(LEARN, "show\nundo\ny\n");
    let ran = ran.ends(0, &["Took back your answer 3. b b a for ever: not acceptable"]);
    let (before, after) = ran.stderr.split_once("Took back").unwrap();
    assert!(before.contains("hypothesis: ") && after.contains("It rejects no run."));
}
