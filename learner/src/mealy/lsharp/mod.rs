//! L# (Vaandrager, Garhewal, Rot and Wißmann, "A New Approach for Active Automata Learning Based on
//! Apartness", 2022).
//!
//! The learner works on the observation tree itself. Two nodes are *apart* if some word has had
//! different outputs after them. The *basis* holds nodes that are pairwise apart, which are the
//! states. Their other children are the *frontier*. A frontier node is *identified* when one state
//! is left that it is not apart from, and it becomes a state when none is.

mod adaptive;
mod basis;
mod conflict;
mod likelihood;

use super::{cache::Cache, tree::Node};
use adaptive::Candidate;
use basis::Basis;
use likelihood::{Likelihood, Step};
use vigor_automata::{Error, Result, State, mealy::Mealy, message, option};

/// An exact teacher corrects a wrong guess cheaply, so a candidate with this share of the weight is
/// taken as the target. Tests would need many words for that, so under them nothing is guessed.
const SHARE_TO_GUESS: f64 = 0.9;

pub struct LSharp {
    basis: Basis,
    likelihood: Likelihood,
    /// How many transitions, from the first, have been played and identified once.
    explored: usize,
}

impl LSharp {
    pub fn new(input_count: usize) -> Self {
        Self { basis: Basis::new(input_count), likelihood: Likelihood::default(), explored: 0 }
    }

    /// Learns until it has a hypothesis that fits the whole tree. That hypothesis is minimal.
    pub fn hypothesis(&mut self, cache: &mut Cache) -> Result<Mealy> {
        loop {
            self.identify_all(cache)?;
            match self.basis.conflict(&cache.tree) {
                Some(word) => conflict::blame_transition(&self.basis, cache, word)?,
                None => break,
            }
        }
        cache.end_word()?;
        let (channel, basis) = (&cache.channel, &self.basis);
        let step = |&state: &State, input| {
            let node = basis.transition(state, input).node.expect("it has been played");
            (basis.next(state, input), channel.name(cache.tree.output(node)))
        };
        Mealy::from_fn(channel.system.inputs(), State::new(0), &channel.options.limits, step)
    }

    /// Goes round the transitions until a whole turn adds no state. New ones always come first,
    /// since what they show about the states makes the others cheaper to identify.
    fn identify_all(&mut self, cache: &mut Cache) -> Result<()> {
        let (mut index, mut quiet) = (0, 0);
        while quiet < self.basis.transitions.len() {
            while self.explored < self.basis.transitions.len() {
                self.identify(self.explored, cache)?;
                (self.explored, quiet) = (self.explored + 1, 0);
            }
            self.identify(index, cache)?;
            (index, quiet) = ((index + 1) % self.explored, quiet + 1);
        }
        Ok(())
    }

    /// Gives a transition a target, which may be a new state.
    fn identify(&mut self, index: usize, cache: &mut Cache) -> Result<()> {
        if self.basis.transitions[index].is_in_basis {
            return Ok(());
        }
        let (source, input) = (self.basis.source(index), self.basis.input(index));
        let node = cache.step(self.basis.node(source), input)?;
        let step = Step { source, input, output: cache.tree.output(node) };
        self.basis.transitions[index].node = Some(node);
        if let Some(earlier) = self.basis.transitions[index].target.take() {
            self.likelihood.remove(step, earlier);
        }
        let may_guess = cache.channel.system.machine().is_some();
        let target = loop {
            let states = match self.basis.update_candidates(index, node, &cache.tree) {
                [] => break self.promote(index, node, cache)?,
                [only] => break *only,
                several => several.to_vec(),
            };
            let candidate = |&state| Candidate {
                node: self.basis.node(state),
                weight: self.likelihood.weight(step, state),
            };
            let candidates: Vec<_> = states.iter().map(candidate).collect();
            let enough = SHARE_TO_GUESS * candidates.iter().map(|c| c.weight).sum::<f64>();
            match candidates.iter().position(|candidate| candidate.weight >= enough) {
                Some(likeliest) if may_guess => break states[likeliest],
                _ => adaptive::distinguish(cache, node, candidates)?,
            }
        };
        self.basis.transitions[index].target = Some(target);
        self.likelihood.add(step, target);
        Ok(())
    }

    fn promote(&mut self, index: usize, node: Node, cache: &Cache) -> Result<State> {
        let (options, is_exact) =
            (&cache.channel.options, cache.channel.system.machine().is_some());
        options.limits.check_deadline()?;
        let (cause, limit) = if self.basis.nodes.len() >= options.limits.max_states {
            (format!("the model has more than {} states", options.limits.max_states), "max_states")
        } else if !is_exact && cache.tree.word(node).len() > options.max_depth {
            (
                format!("a state is more than {} steps from the reset", options.max_depth),
                "max_depth",
            )
        } else {
            return Ok(self.basis.promote(index, node));
        };
        Err(Error::limit(cause).with_help(message![
            "if the system counts or stores without bound, hide that in its outputs or bound it; \
             otherwise raise ",
            option(limit)
        ]))
    }
}
