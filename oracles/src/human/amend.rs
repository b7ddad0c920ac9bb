//! Looking back at answers, changing them, and settling whole starts of runs.

use super::{
    answers::{Said, Start, member},
    console::say,
    person::Person,
    rivals,
    words::{self, phrase, plain},
};
use vigor_automata::{Error, Lasso, Result};
use vigor_learner::{Answer, AnswerLog, Query};

impl Person<'_> {
    /// Such as `3. idle for ever: acceptable`.
    fn recall(&self, said: &Said) -> String {
        let query = said.question.query();
        let [spoke, infix] = query.words();
        let text = match (said.verdict(), said.start()) {
            (Some((word, good)), _) => {
                format!(
                    "{}: {}acceptable",
                    phrase(self.alphabet, &word),
                    if good { "" } else { "not " }
                )
            }
            (_, Some(Start { steps: steps @ [_, ..], is_good })) => {
                let verdict = if is_good { "good" } else { "bad" };
                format!("every run that starts with `{}`: {verdict}", plain(self.alphabet, steps))
            }
            _ => format!(
                "{}: rank {}",
                self.infix_phrase(spoke, infix),
                said.answer.describe(self.alphabet)
            ),
        };
        format!("{}. {text}", said.number)
    }

    pub fn show_history(&self) {
        let lines: Vec<_> = self.answers.history().iter().map(|said| self.recall(said)).collect();
        say(&if lines.is_empty() { "There is no answer yet.".into() } else { lines.join("\n") });
    }

    /// Stops the learner, which has used an answer that no longer stands. It then starts again.
    fn start_again(&self) -> Result<()> {
        self.has_amended.set(true);
        Err(Error::stopped("an answer was changed"))
    }

    pub fn undo(&self) -> Result<()> {
        let Some(said) = self.answers.history().pop() else {
            say("There is no answer to take back.");
            return Ok(());
        };
        self.take_back(&said).and_then(|()| self.start_again())
    }

    fn take_back(&self, said: &Said) -> Result<()> {
        say(&format!("Took back your answer {}", self.recall(said)));
        self.answers.write(|journal| journal.retract(&said.question.query()))
    }

    /// The command `change N`.
    pub fn change_number(&self, number: &str) -> Result<()> {
        let history = self.answers.history();
        let Some(said) = history.iter().find(|said| number.parse() == Ok(said.number)) else {
            say("Type change and the number of an answer. history lists them.");
            return Ok(());
        };
        match self.answers.source(&said.question.query()) {
            Some(source) if source.number != said.number => self.offer_to_change(&source),
            _ => self.change(said),
        }
    }

    /// Turns a verdict round. Any other answer is taken back, and asked again if it is needed.
    fn change(&self, said: &Said) -> Result<()> {
        match said.answer {
            Answer::Bool(old) => self.replace(said, Answer::Bool(!old))?,
            _ => self.take_back(said)?,
        }
        self.start_again()
    }

    fn replace(&self, said: &Said, answer: Answer) -> Result<()> {
        self.answers.write(|journal| journal.record(&said.question.query(), &answer))?;
        let now = Said { number: said.number, question: said.question.clone(), answer };
        say(&format!("Changed to {}", self.recall(&now)));
        Ok(())
    }

    /// Returns only if the person keeps the answer.
    pub fn offer_to_change(&self, said: &Said) -> Result<()> {
        say(&format!("That goes against your answer {}", self.recall(said)));
        let help = "Type y if that answer was a slip, and n to keep it.";
        if self.yes_or_no("Change that answer? [y/n] ", help)? { self.change(said) } else { Ok(()) }
    }

    /// Asks once more about each answer that looks like a slip.
    pub fn doubt(&self) -> Result<()> {
        let known = self.answers.verdicts();
        let doubtable = |word: &Lasso| {
            let source = self.answers.source(&member(word));
            source.filter(|said| said.verdict().is_some() && !self.answers.is_repeated(word))
        };
        while let Some(word) =
            rivals::suspect(self.alphabet, &known, |word| doubtable(word).is_some())
            && let Some(said) = doubtable(word)
        {
            say(&format!(
                "\nYour rule would be simpler but for your answer {}\nPlease look at it once more.",
                self.recall(&said)
            ));
            match Answer::Bool(self.judge_run(word)?) == said.answer {
                true => self.answers.write(|journal| journal.repeat(&member(word)))?,
                false => self.change(&said)?,
            }
        }
        Ok(())
    }

    /// The commands `good STEPS` and `bad STEPS`.
    pub fn settle(&self, text: &str, is_good: bool) -> Result<()> {
        let steps = match words::parse_steps(self.alphabet, text) {
            Ok(steps) => steps,
            Err(error) => {
                say(&format!(
                    "After good or bad, type the first steps that settle a run.\n{error}"
                ));
                return Ok(());
            }
        };
        let start = Start { steps: &steps, is_good };
        let contradicts =
            |query: &Query, answer: &Answer| start.implies(query).is_some_and(|own| own != *answer);
        let mut examples = self.answers.examples();
        if let Some((word, _)) =
            examples.find(|&(word, good)| contradicts(&member(word), &Answer::Bool(good)))
        {
            say(&format!("The examples say otherwise of: {}", phrase(self.alphabet, word)));
            return Ok(());
        }
        let mut clashes = self.answers.history();
        clashes.retain(|said| {
            let covering = said.start().and_then(|other| other.implies(&start.query()));
            contradicts(&said.question.query(), &said.answer)
                || covering.is_some_and(|answer| contradicts(&start.query(), &answer))
        });
        if !clashes.is_empty() {
            let list: Vec<_> = clashes.iter().map(|said| self.recall(said)).collect();
            say(&format!("That goes against what you said before:\n{}", list.join("\n")));
            let help =
                "Type y if what is listed was a slip, and n to drop what you have just typed.";
            if !self.yes_or_no("Change what you said before? [y/n] ", help)? {
                return Ok(());
            }
        }
        for said in &clashes {
            match start.implies(&said.question.query()) {
                Some(answer) => self.replace(said, answer)?,
                None => self.take_back(said)?,
            }
        }
        let rank = start.implies(&start.query()).expect("a start covers itself");
        self.answers.write(|journal| journal.record(&start.query(), &rank))?;
        say(&format!(
            "I will ask nothing about runs that start with `{}`.",
            plain(self.alphabet, &steps)
        ));
        self.start_again()
    }
}
