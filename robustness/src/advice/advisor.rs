//! Following a run, and ranking its next letters.

use super::{
    merging, plan::Plan, position::Position, prospect::Prospect, strategy, witness::Witness,
};
use crate::{Color, TraceVerdict, VigorDpa};
use std::{cmp::Reverse, sync::Arc};
use vigor_automata::{Letter, Limits, Result};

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

/// Follows a run and ranks the letters that may come next.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{Color, VigorDpa, advice::Advisor};
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// let mut advisor = Advisor::new(&vigor, &Limits::default())?;
/// advisor.step(vigor.alphabet().letter("req & !grant").unwrap());
///
/// let best = advisor.advise()[0];
/// assert_eq!((vigor.alphabet().name(best.letter), best.color), ("grant", Color::Green));
/// assert!(best.prospect.accepted);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        Self::with_budget(vigor, limits, merging::BUDGET)
    }

    pub(super) fn with_budget(vigor: &VigorDpa, limits: &Limits, budget: usize) -> Result<Self> {
        let plan = Arc::new(Plan::new(vigor, limits, budget)?);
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
            let (prospect, _) = strategy::best(&self.plan, &position, verdict);
            Advice { letter, color, prospect }
        });
        let mut advice: Vec<Advice> = advice.collect();
        advice.sort_by_key(|advice| Reverse(advice.prospect));
        advice
    }

    /// A word that bears out the advice on `letter`. It takes time linear in the history and the
    /// automaton.
    ///
    /// ```
    /// # use vigor_automata::{Dpa, Limits, SpecOptions};
    /// # use vigor_robustness::{VigorDpa, advice::Advisor};
    /// let dpa = Dpa::from_ltl("GF tick", &SpecOptions::default())?;
    /// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
    /// let advisor = Advisor::new(&vigor, &Limits::default())?;
    ///
    /// let best = advisor.advise()[0];
    /// let witness = advisor.witness(best.letter);
    /// assert_eq!(vigor.alphabet().spell_lasso(&witness.word), "cycle{tick}");
    /// assert_eq!(witness.value.period, best.prospect.period);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn witness(&self, letter: Letter) -> Witness {
        let (position, verdict, _) = self.after(letter);
        let (_, strategy) = strategy::best(&self.plan, &position, verdict);
        let read = [&self.history[..], &[letter]].concat();
        self.plan.witness(read, position.node, strategy)
    }

    fn after(&self, letter: Letter) -> (Position, TraceVerdict, Color) {
        let graph = &self.plan.graph;
        assert!(letter.index() < graph.table.width(), "the letter is of another alphabet");
        let edge = graph.edge(self.position.node, letter);
        let color = graph.color(edge);
        (self.position.take(&self.plan, edge), self.verdict.after(color), color)
    }
}
