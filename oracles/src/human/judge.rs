//! Having a person judge a hypothesis.

use super::{
    answers::member,
    console::{READABLE_STATES, say, show},
    person::Person,
    rivals,
    words::{self, phrase},
};
use vigor_automata::{Lasso, Letter, RankedDpa, Result};
use vigor_learner::{Answer, AnswerLog};

/// How many new runs of each verdict are shown, or asked in a quiz, besides the cross-checks.
const EXAMPLES: usize = 3;

/// A counterexample, if the person has given one.
type Finding = Result<Option<Lasso>>;

fn verdict(accepted: bool) -> &'static str {
    if accepted { "accepts" } else { "rejects" }
}

impl Person<'_> {
    /// `None` means that the person accepts the hypothesis.
    pub fn judge(&self, hypothesis: &RankedDpa) -> Finding {
        self.doubt()?;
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
            let line = self.prompt(
                "Is that your rule? [y, quiz, or the number or a run that it gets wrong] ",
                &help,
            )?;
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
                (_, Some(word)) if self.answers.is_settled(word) => {
                    self.try_counterexample(hypothesis, word)?
                }
                (_, Some(word)) => {
                    self.keep(word, !hypothesis.accepts(word))?;
                    Some(word.clone())
                }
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
                    "My guess {} `{}`, so I will mend it.",
                    verdict(hypothesis.accepts(&word)),
                    phrase(self.alphabet, &word)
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
        let (sides, mut examples) = (self.edge_cases(hypothesis), Vec::new());
        for accepted in [true, false] {
            let mut side = sides[usize::from(accepted)].clone();
            if side.is_empty() {
                let words = words::sample(hypothesis, self.seed).into_iter();
                side.extend(
                    words.filter(|word| hypothesis.accepts(word) == accepted).take(EXAMPLES),
                );
            }
            let rest = if side.is_empty() { " no run." } else { ", for example:" };
            say(&format!("It {}{rest}", verdict(accepted)));
            for word in side {
                say(&format!("  ({}) {}", examples.len() + 1, phrase(self.alphabet, &word)));
                examples.push(word);
            }
        }
        examples
    }

    /// Runs that the hypothesis rejects, and runs that it accepts, where it is most likely wrong.
    /// Most are one step from a known run, and a nearly as small rival judges them otherwise.
    fn edge_cases(&self, hypothesis: &RankedDpa) -> [Vec<Lasso>; 2] {
        let guess = hypothesis.to_dpa().reduced_over_same_letters();
        let is_open = |word: &Lasso| !self.answers.is_settled(word);
        let mut known = self.answers.verdicts();
        let near = rivals::neighbours(&guess, &known, is_open);
        let mut checks = rivals::cross_checks(&guess, &known, &near);
        // A second answer can be the slip too, and no question comes back to it.
        let is_repeated = |word: &&Lasso| self.answers.is_repeated(word);
        checks.extend(known.iter().rev().map(|(word, _)| word).find(is_repeated).cloned());
        let random = words::sample(hypothesis, self.seed).into_iter().filter(is_open);
        let disputed = near.iter().map(|word| (word.clone(), true));
        let others = near.iter().cloned().chain(random).map(|word| (word, false));
        let mut sides = [Vec::new(), Vec::new()];
        for (word, needs_rival) in disputed.chain(others) {
            let accepted = guess.accepts(&word);
            let side = &mut sides[usize::from(accepted)];
            if side.len() < EXAMPLES
                && !side.contains(&word)
                && (!needs_rival
                    || rivals::is_disputed(&guess, &known, &word, guess.state_count() + 1))
            {
                // The next one then needs another rival.
                known.push((word.clone(), accepted));
                side.push(word);
            }
        }
        for word in checks {
            let side = &mut sides[usize::from(guess.accepts(&word))];
            side.extend((!side.contains(&word)).then_some(word));
        }
        sides
    }

    fn keep(&self, word: &Lasso, acceptable: bool) -> Result<bool> {
        self.answers.write(|journal| journal.record(&member(word), &Answer::Bool(acceptable)))?;
        Ok(acceptable)
    }

    fn try_counterexample(&self, hypothesis: &RankedDpa, word: &Lasso) -> Finding {
        let accepted = hypothesis.accepts(word);
        // A hypothesis is shown only if it agrees with all that is known.
        if self.answers.examples().any(|(example, _)| example == word) {
            say("That run is among the examples, and my guess follows them. Mend their file.");
        } else if let Some(said) = self.answers.source(&member(word)) {
            self.offer_to_change(&said)?;
        } else if self.keep(word, self.ask_member(word)?)? != accepted {
            return Ok(Some(word.clone()));
        } else {
            say(&format!(
                "That is no counterexample: you say that it is {}acceptable, and my guess {} it too.\n\
                 I need a run on which we disagree.",
                if accepted { "" } else { "not " },
                verdict(accepted)
            ));
        }
        Ok(None)
    }

    fn quiz(&self, hypothesis: &RankedDpa) -> Finding {
        let mut words = self.edge_cases(hypothesis).concat();
        words.retain(|word| !self.answers.is_settled(word));
        words.sort_by_key(Lasso::letter_count);
        for word in &words {
            if self.keep(word, self.ask_member(word)?)? != hypothesis.accepts(word) {
                return Ok(Some(word.clone()));
            }
        }
        say(match words.is_empty() {
            true => "You have judged all the short runs that I can think of.",
            false => "\nMy guess agrees with you on all of those.",
        });
        Ok(None)
    }
}
