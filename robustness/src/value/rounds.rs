//! Reading a lasso word's period until a state comes back.

use super::exact::{Rational, Value};
use crate::{Color, ColorCounts, Step};
use num_rational::Ratio;
use rustc_hash::FxHashMap;
use vigor_automata::{Dpa, Lasso, Letter, Rank, State};

/// What a robustness DPA does on a lasso word. A *round* is one reading of the period.
pub(crate) struct Rounds<'a> {
    word: &'a Lasso,
    /// For each round, the state in which it starts and the colours of all letters before it. The
    /// last round is the first that starts as an earlier one did.
    starts: Vec<(State, ColorCounts)>,
    /// The number of that earlier round.
    first_repeated: usize,
    accepted: bool,
}

/// A run in progress.
struct Reading {
    state: State,
    colors: ColorCounts,
    /// The rank of the first white or black letter.
    settled: Option<Rank>,
}

impl Reading {
    /// Reads some letters, and returns their least rank.
    fn read<E>(
        &mut self,
        letters: &[Letter],
        step: &mut impl FnMut(State, Letter) -> Result<Step, E>,
    ) -> Result<Rank, E> {
        let mut least = Rank::INFINITE;
        for &letter in letters {
            let Step { state, rank, color } = step(self.state, letter)?;
            (self.state, least) = (state, least.min(rank));
            self.colors.add(color);
            if self.settled.is_none() && rank.is_negative() {
                self.settled = Some(rank);
            }
        }
        Ok(least)
    }
}

impl<'a> Rounds<'a> {
    /// Reads a word in its [shortest](Lasso::shortest) spelling with the automaton's `step`.
    pub fn read<E>(
        word: &'a Lasso,
        step: &mut impl FnMut(State, Letter) -> Result<Step, E>,
    ) -> Result<Self, E> {
        let mut run = Reading { state: Dpa::START, colors: ColorCounts::default(), settled: None };
        run.read(word.spoke(), step)?;
        let (mut starts, mut least_ranks, mut round_of) = (vec![], vec![], FxHashMap::default());
        let first_repeated = loop {
            starts.push((run.state, run.colors));
            match round_of.insert(run.state, least_ranks.len()) {
                Some(earlier) => break earlier,
                None => least_ranks.push(run.read(word.period(), step)?),
            }
        };
        let deciding = run.settled.or(least_ranks[first_repeated..].iter().copied().min());
        Ok(Self { word, starts, first_repeated, accepted: deciding.is_some_and(Rank::is_even) })
    }

    /// The word's value.
    pub fn value<E>(
        &self,
        step: &mut impl FnMut(State, Letter) -> Result<Step, E>,
    ) -> Result<Value, E> {
        let spoke = self.spoke(step)?;
        // The rounds that repeat are a whole number of the decomposition's periods.
        let [(_, before), (_, after)] =
            [self.first_repeated, self.starts.len() - 1].map(|round| self.starts[round]);
        let length = (after.total() - before.total()) as i64;
        let period =
            [0, 1].map(|part| Rational::new(after.score()[part] - before.score()[part], length));
        let spoke = [0, 1].map(|part| gain(spoke.score()[part], spoke.total(), period[part]));
        Ok(Value { accepted: self.accepted, period, spoke })
    }

    /// The colours of the decomposition's spoke. It ends at the last letter whose colour is not
    /// the one that comes as many rounds later as repeat. It holds the word's own spoke, whose last
    /// letter is not the period's.
    pub fn spoke<E>(
        &self,
        step: &mut impl FnMut(State, Letter) -> Result<Step, E>,
    ) -> Result<ColorCounts, E> {
        for round in (0..self.first_repeated).rev() {
            let (mut state, mut colors) = self.starts[round];
            let (mut later, _) = self.starts[round + self.repeating_rounds()];
            let mut spoke = None;
            for &letter in self.word.period() {
                // From here on both runs are the same.
                if state == later {
                    break;
                }
                let (own, other) = (step(state, letter)?, step(later, letter)?);
                (state, later) = (own.state, other.state);
                colors.add(own.color);
                spoke = if own.color == other.color { spoke } else { Some(colors) };
            }
            if let Some(spoke) = spoke {
                return Ok(spoke);
            }
        }
        Ok(self.starts[0].1)
    }

    /// The length of the decomposition's period. Colours may repeat sooner than states do.
    pub fn period_length(&self, step: impl Fn(State, Letter) -> (State, Color)) -> u64 {
        let states = &self.starts[self.first_repeated..self.starts.len() - 1];
        let colors = |round: usize| {
            self.word.period().iter().scan(states[round].0, |state, &letter| {
                let color;
                (*state, color) = step(*state, letter);
                Some(color)
            })
        };
        let repeats_after = |&shift: &usize| {
            states.len().is_multiple_of(shift)
                && (shift..states.len()).all(|round| colors(round).eq(colors(round - shift)))
        };
        let rounds = (1..states.len()).find(repeats_after).unwrap_or(states.len());
        rounds as u64 * self.word.period().len() as u64
    }

    fn repeating_rounds(&self) -> usize {
        self.starts.len() - 1 - self.first_repeated
    }
}

/// `score − length × mean`, with room for the products on the way.
fn gain(score: i64, length: u64, mean: Rational) -> Rational {
    let mean = Ratio::new_raw(i128::from(*mean.numer()), i128::from(*mean.denom()));
    let gain = Ratio::from(i128::from(score)) - mean * i128::from(length);
    let narrow = |number: &i128| i64::try_from(*number).expect("the spoke value fits in 64 bits");
    Rational::new_raw(narrow(gain.numer()), narrow(gain.denom()))
}
