//! Which candidate is the likeliest target of a transition.
//!
//! In real protocols, transitions with the same output mostly do the same: an alert leads to the
//! closed state, and silence changes nothing.

use rustc_hash::FxHashMap;
use vigor_automata::{Letter, State, mealy::Output};

/// The weight of a candidate with no vote. This and the next were fitted on protocol models.
const PRIOR: f64 = 0.1;

/// The vote of a transition with another input. One with the same input has 1.
const OTHER_INPUTS_VOTE: f64 = 0.3;

/// A transition, but for its target.
#[derive(Clone, Copy)]
pub struct Step {
    pub source: State,
    pub input: Letter,
    pub output: Output,
}

/// What a transition expects of others with its output.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Vote {
    Stay,
    GoTo(State),
}

/// The votes of the identified transitions, counted by output, and by output and input.
#[derive(Default)]
pub struct Likelihood {
    by_output: FxHashMap<(Output, Vote), i32>,
    by_input_too: FxHashMap<(Output, Vote, Letter), i32>,
}

impl Likelihood {
    pub fn add(&mut self, step: Step, target: State) {
        self.change(step, target, 1);
    }

    pub fn remove(&mut self, step: Step, target: State) {
        self.change(step, target, -1);
    }

    fn change(&mut self, Step { source, input, output }: Step, target: State, by: i32) {
        let vote = if target == source { Vote::Stay } else { Vote::GoTo(target) };
        *self.by_output.entry((output, vote)).or_default() += by;
        *self.by_input_too.entry((output, vote, input)).or_default() += by;
    }

    /// How likely it is that `step` leads to `candidate`, up to a factor.
    pub fn weight(&self, Step { source, input, output }: Step, candidate: State) -> f64 {
        let votes = |vote| {
            let all = self.by_output.get(&(output, vote)).copied().unwrap_or(0);
            let same = self.by_input_too.get(&(output, vote, input)).copied().unwrap_or(0);
            f64::from(same) + OTHER_INPUTS_VOTE * f64::from(all - same)
        };
        let to_stay = if candidate == source { votes(Vote::Stay) } else { 0.0 };
        PRIOR + votes(Vote::GoTo(candidate)) + to_stay
    }
}
