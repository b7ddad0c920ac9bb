//! Where configurations come from.

use super::ages::Ages;
use crate::{InfixRanks, VigorDpa, infix::DpaRanks};
use vigor_automata::{Alphabet, Dpa, Letter, Limits, Rank, Result, State};

/// How many numbers the attempt to build the whole automaton may write. That takes some 20 ms, and
/// is enough for thousands of states, where everyday specifications have at most 150.
const WHOLE_WORK: usize = 1 << 23;

/// What looking up one configuration costs, counted in numbers written.
const LOOKUP_WORK: usize = 8;

/// Computes the successors of configurations.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// A configuration is one state. A small language may have a DPA on which suffixes go through
    /// very many configurations, so the minimal automaton is used where it comes cheaply.
    Whole(VigorDpa),
    Suffixes(Box<Ages>),
}

impl Source {
    pub fn new(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        let ranks = DpaRanks::over_fewest_letters(dpa, limits)?;
        let width = ranks.dpa.alphabet().len();
        let is_cheap = |states: usize, mean_length: usize| {
            (states * width * (mean_length + LOOKUP_WORK) <= WHOLE_WORK).then_some(()).ok_or(())
        };
        let (alphabet, classes) = (ranks.dpa.alphabet().clone(), ranks.classes.clone());
        let whole = InfixRanks::determinise(alphabet, classes, &ranks.edges(), is_cheap)
            .and_then(|infix_ranks| VigorDpa::explore(&infix_ranks, is_cheap));
        Ok(whole.map_or_else(|()| Self::Suffixes(Box::new(Ages::new(ranks))), Self::Whole))
    }

    /// Follows the suffixes however small the automaton is.
    #[cfg(test)]
    pub fn suffixes(dpa: &Dpa) -> Self {
        let ranks = DpaRanks::over_fewest_letters(dpa, &Limits::default()).unwrap();
        Self::Suffixes(Box::new(Ages::new(ranks)))
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Whole(vigor) => vigor.alphabet(),
            Self::Suffixes(ages) => ages.dpa().alphabet(),
        }
    }

    /// Makes `out` the configuration of the empty word, and returns its rank.
    pub fn start(&self, out: &mut Vec<u32>) -> Rank {
        out.clear();
        match self {
            Self::Whole(vigor) => write_state(vigor, VigorDpa::START, out),
            Self::Suffixes(ages) => ages.start(out),
        }
    }

    /// Makes `out` the configuration after `letter` in the vigor DPA, and returns its rank.
    pub fn next(&self, configuration: &[u32], letter: Letter, out: &mut Vec<u32>) -> Rank {
        out.clear();
        match self {
            Self::Whole(vigor) => {
                let state = State::new(configuration[0] as usize);
                write_state(vigor, vigor.automaton().next(state, letter), out)
            }
            Self::Suffixes(ages) => ages.next(configuration, letter, out),
        }
    }
}

fn write_state(vigor: &VigorDpa, state: State, out: &mut Vec<u32>) -> Rank {
    out.push(state.index() as u32);
    vigor.automaton().rank(state)
}
