//! A simulated person.

use crate::support::{
    Case,
    scratch::{PATIENCE, Scratch},
};
use omega_vigor::{Dpa, InfixRanks, Lasso, Letter, Limits};
use rexpect::{reader::Options, session::PtySession, spawn_with_options};
use std::collections::{HashMap, HashSet};

/// A person at a terminal who knows a case's language, and reads nothing but the screen.
pub struct Sitting<'a> {
    pub terminal: PtySession,
    case: &'a Case,
    /// Whether they judge a guess by its table too, or by its examples alone.
    pub reads_tables: bool,
}

#[derive(Debug, PartialEq)]
pub enum Prompt {
    Word(String),
    /// A word that is asked about once more.
    Doubt(String),
    /// The offer to change an earlier answer.
    Change,
    Rank(String),
    /// With all that was printed since the last prompt.
    Guess(String),
    Ended(String),
}

impl<'a> Sitting<'a> {
    pub fn start(scratch: &Scratch, case: &'a Case, options: &str) -> Self {
        let alphabet = case.dpa.alphabet();
        let letters: Vec<_> = alphabet.letters().map(|letter| alphabet.name(letter)).collect();
        let letters = letters.join(",");
        let mut command =
            scratch.command(&format!("learn --human --letters {letters} --json {options} >result"));
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        let timeout = Some(PATIENCE.as_millis() as u64);
        let options = Options::new().timeout_ms(timeout).strip_ansi_escape_codes(false);
        Self { terminal: spawn_with_options(command, options).unwrap(), case, reads_tables: true }
    }

    pub fn prompt(&mut self) -> Prompt {
        let ends = r": acceptable\? \[y/n\] |that answer\? \[y/n\] |: rank\? |gets wrong\] |tested, not proved|Saved in ";
        let (screen, end) = self.terminal.exp_regex(ends).unwrap();
        // The editor clears the line before it draws a prompt.
        let line = screen.rsplit("\x1b[K").next().unwrap().to_owned();
        match &end[..4] {
            ": ac" if screen.contains("once more") => Prompt::Doubt(line),
            ": ac" => Prompt::Word(line),
            "that" => Prompt::Change,
            ": ra" => Prompt::Rank(line),
            "gets" => Prompt::Guess(screen),
            _ => Prompt::Ended(end + &self.terminal.exp_eof().unwrap()),
        }
    }

    /// Types a line, and skips the editor's redrawing of it.
    pub fn say(&mut self, line: &str) -> Prompt {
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

    /// The right reply. A guess is judged by what is on the screen.
    pub fn reply(&self, prompt: &Prompt) -> String {
        let (dpa, limits) = (&self.case.dpa, Limits::default());
        match prompt {
            Prompt::Word(phrase) | Prompt::Doubt(phrase) => {
                if self.truth(phrase) { "y" } else { "n" }.to_owned()
            }
            Prompt::Change => "y".to_owned(),
            Prompt::Rank(line) => {
                let quoted = |after| line.split_once(after).and_then(|(_, s)| s.split('`').next());
                let [spoke, infix] =
                    ["history `", "infix `"].map(|s| self.word(quoted(s).unwrap_or("")));
                InfixRanks::of(dpa, &limits).unwrap().rank(&spoke, &infix).to_string()
            }
            Prompt::Guess(screen) => {
                let by_table = || {
                    let table = self.reads_tables.then(|| self.read_table(screen))?;
                    Some(dpa.alphabet().spell_lasso(&dpa.difference(&table, &limits).unwrap()?))
                };
                self.wrong_example(screen).or_else(by_table).unwrap_or("y".to_owned())
            }
            Prompt::Ended(screen) => panic!("{screen}"),
        }
    }

    fn wrong_example(&self, screen: &str) -> Option<String> {
        let (accepted, rejected) = screen.split_once("It rejects")?;
        let examples = accepted.lines().map(|line| (line, true));
        examples.chain(rejected.lines().map(|line| (line, false))).find_map(|(line, verdict)| {
            let (number, phrase) = line.strip_prefix("  (")?.trim().split_once(") ")?;
            (self.truth(phrase) != verdict).then(|| number.to_owned())
        })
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
    pub fn finish(mut self, mut prompt: Prompt, asked: &mut HashSet<String>) -> usize {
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
