//! Having a person judge a hypothesis.

use super::{
    console::{READABLE_STATES, say, show},
    person::Person,
    words::{self, phrase},
};
use std::collections::HashSet;
use vigor_automata::{Lasso, Letter, RankedDpa, Result};
use vigor_learner::{Answer, AnswerLog, Query};

/// How many runs of each verdict are shown. With the automaton, they fill one screen.
const EXAMPLES: usize = 3;
/// Three runs of each verdict. A person who is still unsure can ask for another quiz.
const QUIZ_LENGTH: usize = 6;

/// A counterexample, if the person has given one.
type Finding = Result<Option<Lasso>>;

fn verdict(accepted: bool) -> &'static str {
    if accepted { "accepts" } else { "rejects" }
}

fn member(word: &Lasso) -> Query<'_> {
    Query::Member { spoke: word.spoke(), period: word.period() }
}

impl Person<'_> {
    /// `None` means that the person accepts the hypothesis.
    pub fn judge(&mut self, hypothesis: &RankedDpa) -> Finding {
        let examples = self.present(hypothesis);
        let letters = [0, self.alphabet.len() - 1].map(Letter::new);
        let sample = Lasso::new(&letters[..1], &letters[1..]);
        let help = format!(
            "  y         my guess is right on every run, so learning ends\n  \
               quiz      ask me about a few more runs\n  \
               a number  that example is on the wrong side\n  \
               a run     one that my guess gets wrong: it accepts the run and you would not, or the\n            \
               other way round. Write it as `{}` or as `{}`.",
            phrase(self.alphabet, &sample),
            self.alphabet.spell_lasso(&sample)
        );
        loop {
            let line =
                self.prompt("Is that your rule? [y, quiz, or a run it gets wrong] ", &help)?;
            let example = line.parse().ok().and_then(|n: usize| examples.get(n.checked_sub(1)?));
            let finding = match (&*line.to_lowercase(), example) {
                ("y" | "yes" | "accept", _) => return Ok(None),
                ("quiz", _) => self.quiz(hypothesis)?,
                ("n" | "no" | "", _) => {
                    say(&format!(
                        "If it is wrong, I need a run that shows it. Type one of these:\n{help}"
                    ));
                    None
                }
                (_, Some(word)) => self.try_counterexample(hypothesis, word)?,
                _ => match words::parse(self.alphabet, &line) {
                    Ok(word) => self.try_counterexample(hypothesis, &word.shortest())?,
                    Err(error) => {
                        say(&format!("I cannot read that as a run; ? explains.\n{error}"));
                        None
                    }
                },
            };
            if let Some(word) = finding {
                say(&format!(
                    "My guess {} that run, so I will mend it.",
                    verdict(hypothesis.accepts(&word))
                ));
                return Ok(Some(word));
            }
        }
    }

    /// Shows the hypothesis with numbered examples, and returns those.
    fn present(&self, hypothesis: &RankedDpa) -> Vec<Lasso> {
        say("\nHere is my guess.");
        match hypothesis.state_count() {
            ..=READABLE_STATES => show(hypothesis),
            states => say(&format!("It has {states} states; show prints them.")),
        }
        let mut words = words::sample(hypothesis, self.seed);
        // The person learns nothing from a word that they have judged.
        words.sort_by_cached_key(|w| (self.judged(w).is_some(), w.letter_count()));
        let mut examples = Vec::new();
        for accepted in [true, false] {
            let mut side: Vec<_> =
                words.iter().filter(|word| hypothesis.accepts(word) == accepted).collect();
            // Examples that end alike say little.
            let mut periods = HashSet::new();
            side.sort_by_cached_key(|word| !periods.insert(word.period()));
            let rest = if side.is_empty() { " no run." } else { ", for example:" };
            say(&format!("It {}{rest}", verdict(accepted)));
            for word in side.into_iter().take(EXAMPLES) {
                examples.push(word.clone());
                say(&format!("  ({}) {}", examples.len(), phrase(self.alphabet, word)));
            }
        }
        examples
    }

    fn judged(&self, word: &Lasso) -> Option<bool> {
        self.shared.journal.borrow().verdict(word)
    }

    fn ask_and_keep(&mut self, word: &Lasso) -> Result<bool> {
        let acceptable = self.ask_member(word)?;
        let mut journal = self.shared.journal.borrow_mut();
        journal.record(&member(word), &Answer::Bool(acceptable))?;
        journal.sync()?;
        Ok(acceptable)
    }

    fn try_counterexample(&mut self, hypothesis: &RankedDpa, word: &Lasso) -> Finding {
        let (accepted, earlier) = (hypothesis.accepts(word), self.judged(word));
        if earlier.map_or_else(|| self.ask_and_keep(word), Ok)? != accepted {
            return Ok(Some(word.clone()));
        }
        say(&format!(
            "That is no counterexample: {} it is {}acceptable, and my guess {} it too.\n\
             I need a run on which we disagree.",
            if earlier.is_some() { "you said before that" } else { "you say that" },
            if accepted { "" } else { "not " },
            verdict(accepted)
        ));
        Ok(None)
    }

    fn quiz(&mut self, hypothesis: &RankedDpa) -> Finding {
        let round = self.shared.journal.borrow().answer_count() as u64;
        let mut words = words::sample(hypothesis, self.seed.wrapping_add(round));
        // An early hypothesis mostly errs by ignoring the spoke. So prefer short runs whose first
        // letter, if it were repeated for ever, would get the other verdict than the run.
        words.sort_by_cached_key(|word| {
            let start = Lasso::new([], word.letters().take(1).collect::<Vec<_>>());
            let start_agrees = hypothesis.accepts(&start) == hypothesis.accepts(word);
            (word.period().len(), word.spoke().len(), start_agrees)
        });
        for turn in 0..QUIZ_LENGTH {
            // Accepted and rejected runs take turns.
            let fresh = words.iter().filter(|word| self.judged(word).is_none());
            let Some(word) = fresh.min_by_key(|word| hypothesis.accepts(word) == (turn % 2 == 1))
            else {
                say("You have judged all the short runs that I can think of.");
                return Ok(None);
            };
            if self.ask_and_keep(word)? != hypothesis.accepts(word) {
                return Ok(Some(word.clone()));
            }
        }
        say("\nMy guess agrees with you on all of those.");
        Ok(None)
    }
}
