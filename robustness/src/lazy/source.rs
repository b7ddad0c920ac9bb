//! Where configurations come from.

use super::ages::Ages;
use crate::{InfixRanks, VigorDpa, infix::DpaRanks};
use vigor_automata::{Alphabet, Dpa, Letter, Limits, Rank, Result, State, dpa::join_alike_letters};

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
        let ranks = DpaRanks::new(dpa.reduced(), limits)?;
        if let Some(vigor) = build_if_cheap(&ranks) {
            return Ok(Self::Whole(vigor));
        }
        // Comparing letters can be quadratic in the DPA even where the vigor DPA is not.
        Self::following_suffixes(ranks, limits)
            .or_else(|_too_large| VigorDpa::build(dpa, limits).map(Self::Whole))
    }

    fn following_suffixes(mut ranks: DpaRanks, limits: &Limits) -> Result<Self> {
        if let Some(joined) = join_alike_letters(&ranks.dpa, ranks.classes.table(), limits)? {
            drop(ranks);
            ranks = DpaRanks::new(joined.reduced(), limits)?;
        }
        Ok(Self::Suffixes(Box::new(Ages::new(ranks))))
    }

    /// Follows the suffixes however small the automaton is.
    #[cfg(test)]
    pub fn suffixes(dpa: &Dpa) -> Self {
        let limits = Limits::default();
        Self::following_suffixes(DpaRanks::new(dpa.clone(), &limits).unwrap(), &limits).unwrap()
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

fn build_if_cheap(ranks: &DpaRanks) -> Option<VigorDpa> {
    let stays_cheap = |alphabet: &Alphabet| {
        let width = alphabet.len();
        move |states: usize, mean_length: usize| {
            (states * width * (mean_length + LOOKUP_WORK) <= WHOLE_WORK).then_some(()).ok_or(())
        }
    };
    let (alphabet, classes) = (ranks.dpa.alphabet(), ranks.classes.clone());
    let infix_ranks =
        InfixRanks::determinise(alphabet.clone(), classes, &ranks.edges(), stays_cheap(alphabet));
    let infix_ranks = infix_ranks.ok()?.with_letters_merged();
    VigorDpa::explore(&infix_ranks, stays_cheap(infix_ranks.alphabet())).ok()
}

fn write_state(vigor: &VigorDpa, state: State, out: &mut Vec<u32>) -> Rank {
    out.push(state.index() as u32);
    vigor.automaton().rank(state)
}
