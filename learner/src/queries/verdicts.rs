//! Verdicts on lassos, from `member` and from counterexamples.

use super::{Queries, contradiction};
use crate::{Answer, Examples, Query, QueryKind, probe::Pair};
use vigor_automata::{Error, Lasso, Letter, RankedDpa, Result};

/// The verdict on a lasso, and how it came to be known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    pub accepted: bool,
    pub(super) origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Member,
    Counterexample,
    Example,
}

impl Queries<'_> {
    /// For each pair, whether spoke · period^ω is in the language. No infinite word is asked about
    /// twice, however it is spelled, and the verdict on a counterexample is known already.
    ///
    /// # Panics
    ///
    /// If a period is empty.
    pub fn members<'w>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'w [Letter], &'w [Letter])>,
    ) -> Result<Vec<bool>> {
        let words: Vec<Lasso> =
            pairs.into_iter().map(|(spoke, period)| Lasso::new(spoke, period).shortest()).collect();
        let is_open =
            |word: &&Lasso| self.sample.get(*word).is_none_or(|k| k.origin == Origin::Member);
        let open: Vec<&Lasso> = words.iter().filter(is_open).collect();
        let queries =
            open.iter().map(|word| Query::Member { spoke: word.spoke(), period: word.period() });
        let answers = self.ask_yes_or_no(&queries.collect::<Vec<_>>())?;
        for (word, accepted) in open.into_iter().zip(answers) {
            if !self.sample.contains_key(word) {
                self.sample.insert(word.clone(), Known { accepted, origin: Origin::Member });
            }
        }
        Ok(words.iter().map(|word| self.sample[word].accepted).collect())
    }

    pub(crate) fn member(&mut self, pair: Pair) -> Result<bool> {
        Ok(self.members([pair])?[0])
    }

    /// The verdict on a word, if it is known. The learner relies on it from now on.
    pub(crate) fn known_verdict(&mut self, (spoke, period): Pair) -> Option<bool> {
        let word = Lasso::new(spoke, period).shortest();
        let accepted = self.sample.get(&word)?.accepted;
        self.rely_on_verdict(&word);
        Some(accepted)
    }

    /// What `member` said of a word in its shortest spelling, if it was asked.
    pub(crate) fn asked_verdict(&self, word: &Lasso) -> Option<bool> {
        let known = self.sample.get(word)?;
        (known.origin == Origin::Member).then_some(known.accepted)
    }

    /// Takes verdicts as known, so that they are not asked and every hypothesis fits them.
    pub(crate) fn add_examples(&mut self, examples: &Examples) -> Result<()> {
        if examples.alphabet() != self.alphabet() {
            return Err(Error::input("the examples have other letters than the teacher")
                .with_help("read them with the teacher's alphabet"));
        }
        let known = |(word, accepted): (&Lasso, bool)| {
            (word.clone(), Known { accepted, origin: Origin::Example })
        };
        self.sample.extend(examples.iter().map(known));
        Ok(())
    }

    fn is_example(&self, word: &Lasso) -> bool {
        self.sample.get(word).is_some_and(|known| known.origin == Origin::Example)
    }

    /// The verdict on all words whose verdict is known, if there are any and they have the same.
    pub(crate) fn unanimous_verdict(&self) -> Option<bool> {
        let mut verdicts = self.sample.values().map(|known| known.accepted);
        verdicts.next().filter(|&first| verdicts.all(|other| other == first))
    }

    /// The shortest word with a known verdict that `hypothesis` misjudges.
    pub(crate) fn known_counterexample(&self, hypothesis: &RankedDpa) -> Option<Lasso> {
        let wrong =
            self.sample.iter().filter(|(word, known)| hypothesis.accepts(word) != known.accepted);
        wrong.map(|(word, _)| word).min_by_key(|word| word.letter_count()).cloned()
    }

    /// The teacher's counterexample to `hypothesis`, if it has one.
    pub(crate) fn equivalent(&mut self, hypothesis: &RankedDpa) -> Result<Option<Lasso>> {
        self.check_offered(QueryKind::Equivalent)?;
        let mut counterexample = None;
        self.channel.ask(&[Query::Equivalent { hypothesis }], &mut |_, answer| {
            if let Answer::Counterexample(word) = answer {
                counterexample = Some(word);
            }
            Ok(())
        })?;
        Ok(counterexample)
    }

    fn last_accepts(&self, word: &Lasso) -> bool {
        self.record.last_hypothesis.as_ref().is_some_and(|hypothesis| hypothesis.accepts(word))
    }

    /// Notes that the last hypothesis misjudges `word`, which is in its shortest spelling, and
    /// fails if the teacher has said otherwise. With `verify`, a program is asked about its first
    /// counterexample, which shows an `equivalent` that is miswired.
    pub(crate) fn take_counterexample(&mut self, word: &Lasso, verify: bool) -> Result<()> {
        if word.spoke().iter().chain(word.period()).any(|l| l.index() >= self.alphabet().len()) {
            return Err(Error::input("the counterexample has a letter that the teacher lacks"));
        }
        let accepted = !self.last_accepts(word);
        let is_new = !self.sample.contains_key(word);
        let is_first = self.record.stats.rounds == 0;
        if is_new
            && verify
            && is_first
            && self.offers(QueryKind::Member)
            && self.teacher().is_exact()
        {
            self.member((word.spoke(), word.period()))?;
        }
        self.rely_on_verdict(word);
        let known = self.sample.entry(word.clone());
        let known = known.or_insert(Known { accepted, origin: Origin::Counterexample });
        if known.accepted == accepted {
            // An answer that is still to be confirmed keeps its origin.
            if is_new && !self.confirms {
                known.origin = Origin::Counterexample;
            }
            return Ok(());
        }
        let error = self.false_counterexample(word);
        if self.is_example(word) {
            return Err(error);
        }
        Err(match self.asked_verdict(word) {
            Some(verdict) => error.with_clash(self.describe_member(word), verdict),
            None => error.with_note(format!(
                "it was a counterexample before, to one that {} it",
                verb(accepted)
            )),
        })
    }

    /// The error for a counterexample to the last hypothesis that other answers speak against.
    pub(crate) fn false_counterexample(&self, word: &Lasso) -> Error {
        if self.is_example(word) {
            let (spelled, accepted) =
                (self.alphabet().spell_lasso(word), self.sample[word].accepted);
            return Error::contradiction("the teacher disagrees with an example")
                .with_clash(format!("example({spelled})"), accepted)
                .with_clash(self.describe_member(word), !accepted)
                .with_help("mend the example or the teacher");
        }
        contradiction(
            "the counterexample seems to be none",
            "`equivalent` must answer with a word on which the hypothesis and the language differ",
        )
        .with_clash(
            format!("equivalent(a hypothesis that {} the word)", verb(self.last_accepts(word))),
            Answer::Counterexample(word.clone()).describe(self.alphabet()),
        )
    }

    /// A membership query, for messages.
    pub(crate) fn describe_member(&self, word: &Lasso) -> String {
        let query = Query::Member { spoke: word.spoke(), period: word.period() };
        query.describe_briefly(self.alphabet())
    }

    /// Warns if a teacher gave one verdict on every word, as a miswired checker does.
    pub(crate) fn warn_if_unanimous(&self) {
        let Some(first) = self.unanimous_verdict() else { return };
        let is_trivial = self.record.last_hypothesis.as_ref().is_some_and(|hypothesis| {
            hypothesis.ranks().iter().all(|rank| rank.is_even() == first || rank.level().is_none())
        });
        if self.teacher().is_automaton() || !is_trivial {
            return;
        }
        let (cause, help) = match first {
            true => (
                "every answer was yes: the teacher rejected no word",
                "a checker that prints its verdict and always exits with 0 gives this; mend it",
            ),
            false => (
                "every answer was no: the teacher accepted no word",
                "a checker that exits with 1 whenever it fails gives this; mend it",
            ),
        };
        // A person knows what they have answered.
        if !self.teacher().is_exact() {
            return tracing::warn!("{cause}");
        }
        let journal = if self.channel.journal.is_some() { ", and start a new journal" } else { "" };
        Error::teacher(cause).with_help(format!("{help}{journal}")).warn();
    }
}

fn verb(accepted: bool) -> &'static str {
    if accepted { "accepts" } else { "rejects" }
}
