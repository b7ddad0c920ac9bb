//! `vigor learn --human`, through a real pseudo-terminal and through a pipe.
#![cfg(unix)]

mod support;

use omega_vigor::{Dpa, InfixRanks, Lasso, Letter, Limits};
use rexpect::{reader::Options, session::PtySession, spawn_with_options};
use std::collections::{HashMap, HashSet};
use support::{
    Case,
    scratch::{PATIENCE, Scratch, named_case},
};

const LEARN: &str = "learn --human --letters a,b";

/// A person at a terminal who knows a case's language, and reads nothing but the screen.
struct Sitting<'a> {
    terminal: PtySession,
    case: &'a Case,
}

#[derive(Debug, PartialEq)]
enum Prompt {
    Word(String),
    Rank(String),
    /// With all that was printed since the last prompt.
    Guess(String),
    Ended(String),
}

impl<'a> Sitting<'a> {
    fn start(scratch: &Scratch, case: &'a Case, options: &str) -> Self {
        let alphabet = case.dpa.alphabet();
        let letters: Vec<_> = alphabet.letters().map(|letter| alphabet.name(letter)).collect();
        let letters = letters.join(",");
        let mut command =
            scratch.command(&format!("learn --human --letters {letters} --json {options} >result"));
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        let timeout = Some(PATIENCE.as_millis() as u64);
        let options = Options::new().timeout_ms(timeout).strip_ansi_escape_codes(false);
        Self { terminal: spawn_with_options(command, options).unwrap(), case }
    }

    fn prompt(&mut self) -> Prompt {
        let ends = r": acceptable\? \[y/n\] |: rank\? |gets wrong\] |tested, not proved|Saved in ";
        let (screen, end) = self.terminal.exp_regex(ends).unwrap();
        // The editor clears the line before it draws a prompt.
        let line = screen.rsplit("\x1b[K").next().unwrap().to_owned();
        match &end[..4] {
            ": ac" => Prompt::Word(line),
            ": ra" => Prompt::Rank(line),
            "gets" => Prompt::Guess(screen),
            _ => Prompt::Ended(end + &self.terminal.exp_eof().unwrap()),
        }
    }

    /// Types a line, and skips the editor's redrawing of it.
    fn say(&mut self, line: &str) -> Prompt {
        self.terminal.send_line(line).unwrap();
        self.terminal.exp_string("\n").unwrap();
        self.prompt()
    }

    fn word(&self, names: &str) -> Vec<Letter> {
        let letter = |name| self.case.dpa.alphabet().letter(name).unwrap();
        names.split_whitespace().map(letter).collect()
    }

    fn truth(&self, phrase: &str) -> bool {
        let phrase = phrase.strip_suffix(" for ever").unwrap();
        let (spoke, period) = phrase.split_once(", then ").unwrap_or(("", phrase));
        self.case.dpa.accepts(&Lasso::new(self.word(spoke), self.word(period)))
    }

    /// The right reply. A guess is judged by the table on the screen.
    fn reply(&self, prompt: &Prompt) -> String {
        let (dpa, limits) = (&self.case.dpa, Limits::default());
        match prompt {
            Prompt::Word(phrase) => if self.truth(phrase) { "y" } else { "n" }.to_owned(),
            Prompt::Rank(line) => {
                let quoted = |after| line.split_once(after).and_then(|(_, s)| s.split('`').next());
                let [spoke, infix] =
                    ["history `", "infix `"].map(|s| self.word(quoted(s).unwrap_or("")));
                InfixRanks::of(dpa, &limits).unwrap().rank(&spoke, &infix).to_string()
            }
            Prompt::Guess(screen) => {
                match dpa.difference(&self.read_table(screen), &limits).unwrap() {
                    Some(word) => dpa.alphabet().spell_lasso(&word),
                    None => "y".to_owned(),
                }
            }
            Prompt::Ended(screen) => panic!("{screen}"),
        }
    }

    fn read_table(&self, screen: &str) -> Dpa {
        let rows = screen.lines().skip_while(|line| !line.starts_with("state ")).skip(1);
        let (mut ranks, mut edges) = (Vec::new(), HashMap::new());
        for row in rows.take_while(|row| !row.starts_with("The first")) {
            let mut cells: Vec<_> =
                row.split("  ").map(str::trim).filter(|c| !c.is_empty()).collect();
            if !row.starts_with(' ') {
                ranks.push(cells[1].parse::<i32>().unwrap_or(99));
                cells.drain(..2);
            }
            if let [letters, _, next] = cells[..] {
                let next: usize = next.split(',').next().unwrap().parse().unwrap();
                let letters = self.word(&letters.replace(',', " "));
                edges.extend(letters.into_iter().map(|letter| ((ranks.len() - 1, letter), next)));
            }
        }
        let edge = |state: usize, letter| {
            let next = edges.get(&(state, letter)).copied().unwrap_or(state);
            (next, (ranks[next] + 2) as u32)
        };
        Dpa::from_fn(self.case.dpa.alphabet().clone(), ranks.len(), edge).unwrap()
    }

    /// Answers rightly to the end. Returns how many lines that took.
    fn finish(mut self, mut prompt: Prompt, asked: &mut HashSet<String>) -> usize {
        let mut lines = 0;
        while !matches!(prompt, Prompt::Ended(_)) {
            if let Prompt::Word(phrase) = &prompt {
                assert!(asked.insert(phrase.clone()), "{phrase} is asked twice");
            }
            prompt = self.say(&self.reply(&prompt));
            lines += 1;
        }
        lines
    }
}

#[test]
fn a_person_teaches_response_in_at_most_25_answers() {
    let (scratch, case) = (Scratch::new(), named_case("response"));
    let mut sitting = Sitting::start(&scratch, &case, "--stats stats.json");
    let first = sitting.prompt();
    let lines = sitting.finish(first, &mut HashSet::new());
    case.assert_is_json(&scratch.read("result"), "a person");
    assert_eq!(scratch.json("stats.json")["verdict"], "tested");
    assert!(lines <= 25, "{lines} answers");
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
    let input = "n\ncycle{c}\na b\nb b a, then a b b for ever\ny\nbba(abb)^w\n1\ny\ny\n";
    let ran = scratch.run_with_input(LEARN, input).ends(
        0,
        &[
            "I need a run that shows it",
            "unknown letter `c`",
            "no counterexample: you say that it is acceptable, and my guess accepts it too",
            "no counterexample: you said before that it is acceptable",
        ],
    );
    assert_eq!(ran.stderr.matches("acceptable? [y/n]").count(), 2);
    assert!(ran.stdout.contains("tested, not proved"));
}

#[test]
fn a_counterexample_can_be_taken_back() {
    let scratch = Scratch::new();
    reach_first_guess(&scratch);
    scratch.run_with_input(LEARN, "bb(abb)^w\nn\n").ends(130, &["I will mend it"]);
    let ran = scratch.run_with_input(LEARN, "show\nundo\ny\n");
    let ran = ran.ends(0, &["Took back your answer on: b b a for ever"]);
    let (before, after) = ran.stderr.split_once("Took back").unwrap();
    assert!(before.contains("hypothesis: ") && after.contains("It rejects no run."));
}
