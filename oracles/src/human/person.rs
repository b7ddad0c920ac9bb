//! The questions put to a person, and the commands that work at every prompt.

use super::{
    answers::Answers,
    console::{Console, say, show},
    words::{self, phrase, plain, unrolled},
};
use std::cell::{Cell, RefCell};
use vigor_automata::{Alphabet, Error, Lasso, Letter, Rank, RankedDpa, Result};
use vigor_learner::{
    Answer, BatchSink, Offers, Query, QueryKind, Teacher, TeacherError, answer_by_batch,
};

const COMMANDS: &str = "\
At any prompt:
  ?           explains the question
  bad STEPS   says that every run that starts with these steps is bad; good STEPS says the opposite
  history     lists your answers; change N changes one, and undo takes back the last
  show        prints my guess
  quit        saves and leaves";

const RANK_HELP: &str = "\
Think of the runs that go through the history and then repeat, for ever, a loop that starts with
the infix and after which the same continuations are acceptable as after the history.
  -2     every continuation of the history and the infix is acceptable
  -1     none is
  inf    there is no such loop
  0 1 …  the greatest natural rank of those runs: even for an acceptable run and odd for any other,
         and the higher, the more often longer and longer loops can flip the verdict";

/// The person at the terminal, as a teacher. The session and the learner both talk to them.
pub(super) struct Person<'a> {
    pub alphabet: &'a Alphabet,
    pub answers: &'a Answers<'a>,
    pub seed: u64,
    /// The latest one, for `show`.
    pub guess: RefCell<Option<RankedDpa>>,
    /// Whether the learner was stopped because an answer has changed.
    pub has_amended: Cell<bool>,
    expert: bool,
    console: RefCell<Console>,
}

impl<'a> Person<'a> {
    pub fn greet(alphabet: &'a Alphabet, expert: bool, seed: u64, answers: &'a Answers) -> Self {
        let letters: Vec<_> = alphabet.letters().collect();
        let journal = answers.journal.borrow();
        let path = journal.path().display();
        say(&format!(
            "Think of a rule for infinite runs of these steps: {}",
            plain(alphabet, &letters)
        ));
        say(&match journal.answer_count() {
            0 => format!("Your answers are saved in {path}, and the same command resumes."),
            count => {
                format!("Resuming from {path} (answers so far: {count}). Delete it to start over.")
            }
        });
        say(COMMANDS);
        let (guess, has_amended, console) = (None.into(), false.into(), Console::new().into());
        Self { alphabet, answers, seed, guess, has_amended, expert, console }
    }

    /// The next line that is not one of the commands.
    pub fn prompt(&self, prompt: &str, help: &str) -> Result<String> {
        loop {
            let line = self.console.borrow_mut().ask(prompt).unwrap_or_else(|| "quit".to_owned());
            let (command, rest) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
            match (&*command.to_lowercase(), rest.trim()) {
                // A step may have the name of a command.
                (_, rest) if !rest.is_empty() && words::parse(self.alphabet, &line).is_ok() => {
                    return Ok(line);
                }
                ("?" | "help", "") => say(&format!("{help}\n{COMMANDS}")),
                ("show", "") => match &*self.guess.borrow() {
                    Some(guess) => show(guess),
                    None => say("There is no automaton yet: the first guess needs more answers."),
                },
                ("history", "") => self.show_history(),
                ("change", number) => self.change_number(number)?,
                ("undo", "") => self.undo()?,
                ("good", steps) => self.settle(steps, true)?,
                ("bad", steps) => self.settle(steps, false)?,
                ("quit" | "exit", "") => {
                    let journal = self.answers.journal.borrow();
                    return Err(Error::stopped(format!(
                        "Saved in {} (answers so far: {}). Run the same command to resume.",
                        journal.path().display(),
                        journal.answer_count()
                    )));
                }
                _ => return Ok(line),
            }
        }
    }

    pub fn yes_or_no(&self, question: &str, help: &str) -> Result<bool> {
        loop {
            match &*self.prompt(question, help)?.to_lowercase() {
                "y" | "yes" => return Ok(true),
                "n" | "no" => return Ok(false),
                _ => say("Please type y or n, or ? for help."),
            }
        }
    }

    /// The number of the next question, counted over all sittings.
    fn number(&self) -> usize {
        self.answers.history().len() + 1
    }

    pub fn ask_member(&self, word: &Lasso) -> Result<bool> {
        say(&format!("\n{}. {}", self.number(), unrolled(self.alphabet, word)));
        self.judge_run(word)
    }

    pub fn judge_run(&self, word: &Lasso) -> Result<bool> {
        let (alphabet, period) = (self.alphabet, plain(self.alphabet, word.period()));
        let start = match word.spoke() {
            [] => String::new(),
            spoke => format!("starts with `{}`, and then ", plain(alphabet, spoke)),
        };
        let help = format!(
            "This run {start}repeats `{period}` without end.\nAs a word it is {}\n\
             Type y if the whole infinite run keeps your rule, and n if it breaks it.",
            alphabet.spell_lasso(word)
        );
        self.yes_or_no(&format!("{}: acceptable? [y/n] ", phrase(alphabet, word)), &help)
    }

    pub fn infix_phrase(&self, spoke: &[Letter], infix: &[Letter]) -> String {
        let infix = match infix {
            [] => "the empty infix".to_owned(),
            infix => format!("the infix `{}`", plain(self.alphabet, infix)),
        };
        match spoke {
            [] => format!("{infix} at the start"),
            spoke => format!("{infix} after the history `{}`", plain(self.alphabet, spoke)),
        }
    }

    fn ask_rank(&self, spoke: &[Letter], infix: &[Letter]) -> Result<Rank> {
        let question = format!("{}. {}: rank? ", self.number(), self.infix_phrase(spoke, infix));
        loop {
            match self.prompt(&question, RANK_HELP)?.parse() {
                Ok(rank) => return Ok(rank),
                Err(_) => say("Please type a whole number from -2 up, or inf, or ? for help."),
            }
        }
    }
}

impl Teacher for &Person<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    fn offers(&self) -> Offers {
        let words = if self.expert { QueryKind::InfixRank } else { QueryKind::Member };
        Offers::of([words, QueryKind::Equivalent])
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_by_batch(self, query)
    }

    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        for (index, query) in queries.iter().enumerate() {
            let answer = match *query {
                Query::Member { spoke, period: period @ [_, ..] } => {
                    self.doubt()?;
                    Answer::Bool(self.ask_member(&Lasso::new(spoke, period))?)
                }
                Query::InfixRank { spoke, infix } => Answer::Rank(self.ask_rank(spoke, infix)?),
                Query::Equivalent { hypothesis } => {
                    self.judge(hypothesis)?.map_or(Answer::Bool(true), Answer::Counterexample)
                }
                _ => return Err(Error::teacher(format!("{} is not offered", query.kind()))),
            };
            sink(index, answer)?;
        }
        Ok(())
    }

    fn is_exact(&self) -> bool {
        false
    }
}
