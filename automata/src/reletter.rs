//! Putting an automaton that was read over the letters that its user means.

use crate::{
    Alphabet, Dpa, Error, Letter, Result, SpecOptions, State,
    alphabet::{Meanings, Reading},
    did_you_mean, message, option,
};

impl Dpa {
    /// The automaton over the letters of `options`, if it gives any. Letters that have names
    /// already can only be put in another order.
    pub(crate) fn with_letters(self, options: &SpecOptions) -> Result<Self> {
        let Some(names) = &options.letters else { return Ok(self) };
        let (old, new) = (self.alphabet(), Alphabet::named(names)?);
        let own = old.proposition_names();
        let own = own.unwrap_or_else(|| old.letters().map(|letter| old.name(letter)).collect());
        if let Some(name) = own.iter().find(|name| new.letter(name).is_none()) {
            let cause = format!("the automaton uses `{name}`, which is not among the letters");
            let nearest = did_you_mean(name, names);
            let help =
                message!["add it to ", option("letters"), ", or leave that option out; ", nearest];
            return Err(Error::input(cause).with_help(help));
        }
        let letters = names.iter().map(|name| {
            let found = old.letter_of_valuation(|p| own[p] == name).or_else(|| old.letter(name));
            found.ok_or_else(|| {
                let cause = format!("the automaton names its own letters, and `{name}` is not one");
                let nearest = did_you_mean(name, &own);
                Error::input(cause).with_help(message![
                    "leave out ",
                    option("letters"),
                    "; ",
                    nearest
                ])
            })
        });
        let letters = letters.collect::<Result<Vec<_>>>()?;
        options.limits.check_work("the automaton", self.state_count(), letters.len())?;
        Ok(self.over(new, &letters)?.reduced())
    }

    /// The automaton in which the propositions with these numbers are the comparisons that their
    /// names spell. It does nothing to named letters.
    pub(crate) fn with_comparisons(self, numbers: &[usize]) -> Result<Self> {
        let Some((propositions, _)) = self.alphabet().meanings() else { return Ok(self) };
        let meanings = Meanings::with_comparisons(propositions, numbers)?;
        self.with_meanings(meanings)
    }

    /// The automaton whose alphabet reads letters in this way.
    pub(crate) fn with_reading(self, reading: Reading) -> Result<Self> {
        let known = self.alphabet().meanings().filter(|_| !reading.is_default());
        let Some((propositions, meanings)) = known else { return Ok(self) };
        let meanings = Meanings::new(propositions, meanings.list.clone(), reading)?;
        self.with_meanings(meanings)
    }

    /// The automaton without the letters that `meanings` make impossible.
    fn with_meanings(self, meanings: Meanings) -> Result<Self> {
        if meanings.is_plain() {
            return Ok(self);
        }
        let (alphabet, kept) = self.alphabet().folded(meanings)?;
        let dpa = self.over(alphabet, &kept)?;
        Ok(if kept.len() < self.alphabet().len() { dpa.reduced() } else { dpa })
    }

    /// The automaton over `alphabet`, whose letters behave like these of its own.
    pub(crate) fn over(&self, alphabet: Alphabet, like: &[Letter]) -> Result<Self> {
        Self::from_fn(alphabet, self.state_count(), |state, letter| {
            let (target, priority) = self.step(State::new(state), like[letter.index()]);
            (target.index(), priority)
        })
    }
}
