//! The questions put to a person, and the commands that work at every prompt.

use super::{
    console::{Console, say, show},
    words::{phrase, plain, unrolled},
};
use crate::Journal;
use std::cell::{Cell, RefCell};
use vigor_automata::{Alphabet, Error, Lasso, Letter, Rank, RankedDpa, Result};
use vigor_learner::{
    Answer, AnswerLog, BatchSink, LogEntry, Offers, Query, QueryKind, Teacher, TeacherError,
    answer_by_batch,
};

const COMMANDS: &str =
    "At any prompt: ? explains, undo takes back an answer, show prints the automaton, quit saves.";

const RANK_HELP: &str = "\
Think of the runs that go through the history and then repeat, for ever, a loop that starts with
the infix and after which the same continuations are acceptable as after the history.
  -2     every continuation of the history and the infix is acceptable
  -1     none is
  inf    there is no such loop
  0 1 …  the greatest natural rank of those runs: even for an acceptable run and odd for any other,
         and the higher, the more often longer and longer loops can flip the verdict";

/// What the dialogue and the session both use. It outlasts the restart that follows an undo.
pub(super) struct Shared {
    pub journal: RefCell<Journal>,
    /// The latest one, for `show`.
    pub hypothesis: RefCell<Option<RankedDpa>>,
    /// Whether the learner was stopped by an undo.
    pub undone: Cell<bool>,
}

impl Shared {
    pub fn new(journal: Journal) -> Self {
        Self {
            journal: RefCell::new(journal),
            hypothesis: RefCell::default(),
            undone: false.into(),
        }
    }
}

/// The person at the terminal, as a teacher.
pub(super) struct Person<'a> {
    pub alphabet: &'a Alphabet,
    pub shared: &'a Shared,
    pub seed: u64,
    expert: bool,
    console: Console,
}

impl<'a> Person<'a> {
    pub fn greet(alphabet: &'a Alphabet, expert: bool, seed: u64, shared: &'a Shared) -> Self {
        let letters: Vec<_> = alphabet.letters().collect();
        let journal = shared.journal.borrow();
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
        Self { alphabet, shared, seed, expert, console: Console::new() }
    }

    /// The next line that is not one of the commands.
    pub fn prompt(&mut self, prompt: &str, help: &str) -> Result<String> {
        loop {
            let line = self.console.ask(prompt).unwrap_or_else(|| "quit".to_owned());
            match &*line.to_lowercase() {
                "?" | "help" => say(&format!("{help}\n{COMMANDS}")),
                "show" => match &*self.shared.hypothesis.borrow() {
                    Some(hypothesis) => show(hypothesis),
                    None => say("There is no automaton yet: the first guess needs more answers."),
                },
                "undo" => self.undo()?,
                "quit" | "exit" => {
                    let journal = self.shared.journal.borrow();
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

    /// Stops the learner, which has used the answer, unless there is none to take back.
    fn undo(&mut self) -> Result<()> {
        let mut journal = self.shared.journal.borrow_mut();
        let newest = journal.entries().into_iter().rev().find_map(|entry| match entry {
            LogEntry::Words(question, _) => Some(question),
            _ => None,
        });
        let Some(query) = newest.as_ref().map(|question| question.query()) else {
            say("There is no answer to take back.");
            return Ok(());
        };
        journal.retract(&query)?;
        journal.sync()?;
        let [first, second] = query.words();
        let question = match query.kind() {
            QueryKind::Member => phrase(self.alphabet, &Lasso::new(first, second)),
            _ => self.infix_phrase(first, second),
        };
        say(&format!("Took back your answer on: {question}"));
        self.shared.undone.set(true);
        Err(Error::stopped("an answer was taken back"))
    }

    /// The number of the next question, counted over all sittings.
    fn number(&self) -> usize {
        self.shared.journal.borrow().answer_count() + 1
    }

    pub fn ask_member(&mut self, word: &Lasso) -> Result<bool> {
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
        say(&format!("\n{}. {}", self.number(), unrolled(alphabet, word)));
        let question = format!("{}: acceptable? [y/n] ", phrase(alphabet, word));
        loop {
            match &*self.prompt(&question, &help)?.to_lowercase() {
                "y" | "yes" => return Ok(true),
                "n" | "no" => return Ok(false),
                _ => say("Please type y or n, or ? for help."),
            }
        }
    }

    fn infix_phrase(&self, spoke: &[Letter], infix: &[Letter]) -> String {
        let infix = match infix {
            [] => "the empty infix".to_owned(),
            infix => format!("the infix `{}`", plain(self.alphabet, infix)),
        };
        match spoke {
            [] => format!("{infix} at the start"),
            spoke => format!("{infix} after the history `{}`", plain(self.alphabet, spoke)),
        }
    }

    fn ask_rank(&mut self, spoke: &[Letter], infix: &[Letter]) -> Result<Rank> {
        let question = format!("{}. {}: rank? ", self.number(), self.infix_phrase(spoke, infix));
        loop {
            match self.prompt(&question, RANK_HELP)?.parse() {
                Ok(rank) => return Ok(rank),
                Err(_) => say("Please type a whole number from -2 up, or inf, or ? for help."),
            }
        }
    }
}

impl Teacher for Person<'_> {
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
