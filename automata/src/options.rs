//! The choices that every reader of specifications takes.

use crate::{Error, Limits, Result, alphabet::Reading, message, option};

/// How to read a specification.
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
///
/// let mut options = SpecOptions::default();
/// options.events = true;
/// let dpa = Dpa::from_ltl("F(open & close)", &options)?;
/// assert_eq!(dpa.accepted_word(), None);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpecOptions {
    /// Names of which exactly one holds at each step. By default a letter is a valuation.
    pub letters: Option<Vec<String>>,
    /// Which automaton of an HOA stream to take, counted from 0.
    pub automaton: Option<usize>,
    /// Which requirement of a file to take. By default, all.
    pub requirement: Option<String>,
    /// Whether the [flags](crate::Proposition::Flag) name events, of which at most one happens at
    /// a step. Named letters exclude each other anyway.
    pub events: bool,
    /// Whether the alphabet takes the propositions that a written letter leaves open as false.
    /// By default such a letter is an error if they matter.
    pub open_as_false: bool,
    /// Bounds on the translation to a DPA.
    pub limits: Limits,
}

impl SpecOptions {
    pub(crate) fn reading(&self) -> Reading {
        Reading { events: self.events, open_as_false: self.open_as_false, others: None }
    }

    /// Refuses a choice among automata, for a text that is no HOA stream.
    pub(crate) fn expect_no_stream(&self) -> Result<()> {
        let Some(index @ 1..) = self.automaton else { return Ok(()) };
        let help =
            message!["leave out ", option("automaton"), ": only an HOA stream holds several"];
        Err(Error::input(format!("there is no automaton {index}")).with_help(help))
    }

    /// Refuses a choice among requirements, for a text that names none.
    pub(crate) fn expect_no_requirements(&self) -> Result<()> {
        let Some(name) = &self.requirement else { return Ok(()) };
        let help = message![
            "leave out ",
            option("requirement"),
            ", or name each formula, as in `answered: G(req -> F grant)`"
        ];
        Err(Error::input(format!("there is no requirement `{name}`")).with_help(help))
    }
}
