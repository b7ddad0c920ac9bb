//! Which letter to choose next: the best value that each leaves within reach.
//!
//! An accepted word ends in a strongly connected set of edges whose least rank is even, or passes a
//! white letter and may then end anywhere. [`periods`] finds the best cycle mean of each such set,
//! and the *goals*, where accepting cycles have that mean. [`twins`] finds where a period in a goal
//! can begin, and [`spokes`] the best way to such a place.

mod arena;
mod mean;
mod periods;
mod spokes;
#[cfg(test)]
mod tests;
mod twins;
mod witness;

pub use witness::Witness;

use crate::{Color, Rational, TraceVerdict, VigorDpa};
use arena::Arena;
use periods::Periods;
use spokes::{Onset, Position, Route};
use std::{cmp::Reverse, sync::Arc};
use twins::Twins;
use vigor_automata::{Letter, Limits, Result};

/// The least upper bound of the [values](crate::Value) of all lasso words with a given beginning.
/// Greater is better: the fields are compared in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Prospect {
    /// Whether any of the words is accepted. If so, the other fields are about the accepted ones.
    pub accepted: bool,
    /// The least upper bound of their period values.
    pub period: [Rational; 2],
    /// The best spoke value among those with that period value. It is `None` if there are none:
    /// the period value is only approached, because acceptance needs a detour now and then.
    pub spoke: Option<Spoke>,
}

/// The best spoke value of some words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spoke {
    /// One of the words has it, and none has more.
    Exactly([Rational; 2]),
    /// None has more. The automaton is too large to find out whether one has as much.
    AtMost([Rational; 2]),
    /// There is no best: a rejecting loop scores more than the period, and a word may stay in it
    /// for any finite time.
    Unbounded,
}

impl Ord for Spoke {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let key = |spoke: &Self| match *spoke {
            Self::AtMost(value) => (false, Some((value, false))),
            Self::Exactly(value) => (false, Some((value, true))),
            Self::Unbounded => (true, None),
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Spoke {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// What choosing one letter leaves within reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// The letter.
    pub letter: Letter,
    /// The colour that it would get.
    pub color: Color,
    /// The best value of the words that go on with it.
    pub prospect: Prospect,
}

/// What is worked out once for an automaton.
#[derive(Debug)]
struct Plan {
    vigor: VigorDpa,
    arena: Arena,
    periods: Periods,
    twins: Twins,
    routes: Vec<Option<Route>>,
}

/// How a word gets a [`Prospect`], or near it.
#[derive(Clone, Copy, Debug)]
enum Strategy {
    /// It goes round a rejecting cycle, with rare detours.
    Approach,
    /// It goes round a windfall before it settles in a goal.
    Linger,
    /// It follows the node's route.
    Route,
    /// It goes on with a period that has begun.
    Continue(Onset),
}

/// Follows a run and ranks the letters that may come next.
///
/// The time of [`step`](Self::step) and [`advise`](Self::advise) does not depend on the length of
/// the history. The history is kept, at four bytes a letter, for witnesses. Clones share the set-up.
#[derive(Clone, Debug)]
pub struct Advisor {
    plan: Arc<Plan>,
    position: Position,
    verdict: TraceVerdict,
    history: Vec<Letter>,
}

impl Advisor {
    /// An advisor at the empty history.
    pub fn new(vigor: &VigorDpa, limits: &Limits) -> Result<Self> {
        Self::with_budget(vigor, limits, twins::BUDGET)
    }

    fn with_budget(vigor: &VigorDpa, limits: &Limits, budget: usize) -> Result<Self> {
        let arena = Arena::new(vigor, limits)?;
        let periods = Periods::new(&arena, limits)?;
        let twins = Twins::new(&arena, &periods, budget);
        let routes = spokes::routes(&arena, &periods, &twins);
        let plan = Arc::new(Plan { vigor: vigor.clone(), arena, periods, twins, routes });
        let (position, verdict) = (Position::start(&plan), TraceVerdict::at_start(vigor));
        Ok(Self { plan, position, verdict, history: Vec::new() })
    }

    /// Adds a letter of the automaton's alphabet to the history.
    pub fn step(&mut self, letter: Letter) {
        (self.position, self.verdict, _) = self.after(letter);
        self.history.push(letter);
    }

    /// The letters so far.
    pub fn history(&self) -> &[Letter] {
        &self.history
    }

    /// The verdict on the history.
    pub fn verdict(&self) -> TraceVerdict {
        self.verdict
    }

    /// Advice on each letter, best first. Letters that tie stay in the alphabet's order.
    pub fn advise(&self) -> Vec<Advice> {
        let advice = self.plan.vigor.alphabet().letters().map(|letter| {
            let (position, verdict, color) = self.after(letter);
            Advice { letter, color, prospect: self.plan.best(&position, verdict).0 }
        });
        let mut advice: Vec<Advice> = advice.collect();
        advice.sort_by_key(|advice| Reverse(advice.prospect));
        advice
    }

    /// A word that bears out the advice on `letter`. It takes time linear in the history and the
    /// automaton.
    pub fn witness(&self, letter: Letter) -> Witness {
        let (position, verdict, _) = self.after(letter);
        let read = [&self.history[..], &[letter]].concat();
        self.plan.witness(read, position.node, self.plan.best(&position, verdict).1)
    }

    fn after(&self, letter: Letter) -> (Position, TraceVerdict, Color) {
        let arena = &self.plan.arena;
        assert!(letter.index() < arena.table.width(), "the letter is of another alphabet");
        let edge = arena.edge(self.position.node, letter);
        let color = arena.color(edge);
        (self.position.take(&self.plan, edge), self.verdict.after(color), color)
    }
}

impl Plan {
    fn best(&self, position: &Position, verdict: TraceVerdict) -> (Prospect, Strategy) {
        let Position { node, colors, ref onsets } = *position;
        let outlook = self.periods.outlook(node);
        let (spoke, strategy) = if !outlook.attained {
            (None, Strategy::Approach)
        } else if self.periods.windfall(node).is_some() {
            (Some(Spoke::Unbounded), Strategy::Linger)
        } else {
            let so_far = outlook.mean.gain(colors.score(), colors.total() as usize);
            let ahead = self.routes[node].map(|r| (so_far + r.gain, r.exact, Strategy::Route));
            let behind = onsets.iter().flatten().filter_map(|&onset| {
                let same = self.periods.outlook(self.arena.target(onset.entry)) == outlook;
                same.then_some((onset.gain, true, Strategy::Continue(onset)))
            });
            let best =
                ahead.into_iter().chain(behind).max_by_key(|&(gain, exact, _)| (gain, exact));
            let (gain, exact, strategy) = best.expect("a word that ends in a goal has a spoke");
            let spoke = if exact { Spoke::Exactly } else { Spoke::AtMost };
            (Some(spoke(outlook.mean.unscaled(gain))), strategy)
        };
        let accepted = verdict != TraceVerdict::Violated;
        (Prospect { accepted, period: outlook.mean.fractions(), spoke }, strategy)
    }
}
