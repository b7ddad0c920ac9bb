//! The learner for a person, whose every answer is dear and may be a slip.
//!
//! Its guess is a smallest DPA that fits the answers. It asks about a run only while an equally
//! small DPA would judge that run otherwise. It keeps no conclusions, so a changed answer loses none
//! of the others. Once no small DPA fits, the `membership` learner goes on.

use super::{
    person::Person,
    rivals::{self, Verdicts},
};
use vigor_automata::{Dpa, Lasso, RankedDpa, Result};
use vigor_learner::{Algorithm, Learner, Queries, membership_learner};

/// Larger automata have so many rivals that the `membership` learner asks fewer questions.
const MAX_STATES: usize = 2;

pub(super) struct Simplest<'a> {
    person: &'a Person<'a>,
    fallback: Option<Box<dyn Learner>>,
}

impl<'a> Simplest<'a> {
    pub fn new(person: &'a Person<'a>) -> Self {
        Self { person, fallback: None }
    }

    /// A smallest DPA that fits `known`, to which it adds what it needs of the settled starts.
    fn fit(&self, known: &mut Verdicts) -> Option<Dpa> {
        loop {
            let guess = rivals::fit(self.person.alphabet, known, MAX_STATES)?;
            let Some(word) = self.person.answers.refutation(&guess) else { return Some(guess) };
            let accepted = !guess.accepts(&word);
            known.push((word, accepted));
        }
    }

    /// Asks until no rival is as small as the guess. Gives `None` if it finds no guess.
    fn guess(&self, queries: &mut Queries) -> Result<Option<RankedDpa>> {
        let person = self.person;
        let loops: Vec<_> = person.alphabet.letters().map(|letter| [letter]).collect();
        queries.members(loops.iter().map(|period| (&[][..], &period[..])))?;
        loop {
            let mut known = person.answers.verdicts();
            let Some(guess) = self.fit(&mut known) else { return Ok(None) };
            let ranked = guess.to_ranked(&queries.options().limits)?.minimised().0;
            person.guess.replace(Some(ranked.clone()));
            let open = rivals::neighbours(&guess, &known, |word| !person.answers.is_settled(word));
            let is_disputed =
                |word: &&Lasso| rivals::is_disputed(&guess, &known, word, guess.state_count());
            let Some(word) = open.iter().find(is_disputed) else { return Ok(Some(ranked)) };
            queries.members([(word.spoke(), word.period())])?;
        }
    }
}

impl Learner for Simplest<'_> {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        if self.fallback.is_none()
            && let Some(guess) = self.guess(queries)?
        {
            return Ok(guess);
        }
        self.fallback.get_or_insert_with(membership_learner).hypothesis(queries)
    }

    /// The counterexample is in the journal, where the next guess finds it.
    fn refine(&mut self, queries: &mut Queries, counterexample: &Lasso) -> Result<()> {
        self.fallback.as_mut().map_or(Ok(()), |learner| learner.refine(queries, counterexample))
    }

    fn restart(&mut self) {
        self.fallback = None;
    }

    fn algorithm(&self) -> Algorithm {
        Algorithm::Membership
    }
}
