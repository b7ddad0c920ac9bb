//! Specifications as people have them. The content tells the format.

use crate::{
    Alphabet, Dpa, Error, Limits, Result, did_you_mean, files, format::Format, hoa, json, ltl,
    message, option,
};
use std::path::Path;

/// What marks the last hypothesis of a run that ended early.
pub const UNFINISHED: &str =
    "unfinished: the last hypothesis, whose language and ranks may be wrong";

pub(crate) fn warn_of_unfinished() {
    tracing::warn!("the automaton is marked as {UNFINISHED}");
}

/// How to read a specification.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpecOptions {
    /// Names of which exactly one holds at each step. By default a letter is a valuation.
    pub letters: Option<Vec<String>>,
    /// Which automaton of an HOA stream to take, counted from 0.
    pub automaton: Option<usize>,
    /// Bounds on the translation to a DPA.
    pub limits: Limits,
}

impl SpecOptions {
    fn expect_single(&self) -> Result<()> {
        match self.automaton {
            None | Some(0) => Ok(()),
            Some(index) => {
                Err(Error::input(format!("there is no automaton {index}")).with_help(message![
                    "leave out ",
                    option("automaton"),
                    ": only an HOA stream holds several"
                ]))
            }
        }
    }
}

impl Dpa {
    /// Reads a file in HOA, JSON or LTL, or standard input for `-`.
    pub fn from_file(path: impl AsRef<Path>, options: &SpecOptions) -> Result<Self> {
        let path = path.as_ref();
        let text = files::read_text(path)?;
        Self::from_text(&text, options).map_err(|error| error.in_file(files::display_name(path)))
    }

    /// Reads text in HOA, JSON or LTL.
    pub fn from_text(text: &str, options: &SpecOptions) -> Result<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        match Format::of(text)? {
            Format::Hoa(offset) => hoa::read(text, offset, options),
            Format::Ltl => Self::from_ltl(text, options),
            Format::Json => {
                options.expect_single()?;
                json::read(text)?.reduced().with_letters(options)
            }
        }
    }

    /// Translates an LTL formula in Spot's syntax.
    pub fn from_ltl(formula: &str, options: &SpecOptions) -> Result<Self> {
        options.expect_single()?;
        ltl::read(formula, options)
    }

    /// The automaton over the letters of `options`, if it gives any. Letters that have names
    /// already can only be put in another order.
    pub(crate) fn with_letters(self, options: &SpecOptions) -> Result<Self> {
        let Some(names) = &options.letters else { return Ok(self) };
        let (old, new) = (self.alphabet(), Alphabet::named(names)?);
        let propositions = old.proposition_names();
        let own =
            propositions.clone().unwrap_or_else(|| old.letters().map(|l| old.name(l)).collect());
        if let Some(name) = own.iter().find(|name| new.letter(name).is_none()) {
            let cause = format!("the automaton uses `{name}`, which is not among the letters");
            let help = message![
                "add it to ",
                option("letters"),
                ", or leave that option out; ",
                did_you_mean(name, names)
            ];
            return Err(Error::input(cause).with_help(help));
        }
        let letters = names.iter().map(|name| {
            let found = old.letter_of_valuation(|p| own[p] == name).or_else(|| old.letter(name));
            found.ok_or_else(|| {
                Error::input(format!(
                    "the automaton names its own letters, and `{name}` is not one"
                ))
                .with_help(message![
                    "leave out ",
                    option("letters"),
                    "; ",
                    did_you_mean(name, &own)
                ])
            })
        });
        let letters = letters.collect::<Result<Vec<_>>>()?;
        options.limits.check_work("the automaton", self.state_count(), letters.len())?;
        let renamed = Self::from_fn(new, self.state_count(), |state, letter| {
            let (target, priority) = self.step(crate::State::new(state), letters[letter.index()]);
            (target.index(), priority)
        });
        Ok(renamed?.reduced())
    }
}
