//! A complete test suite, by the method of harmonised state identifiers (Luo, Petrenko and
//! Bochmann, 1995).

use super::{batches::first_failure, separation::Separation};
use crate::{EquivalenceOracle, mealy::session::ModelSession};
use std::collections::BTreeSet;
use vigor_automata::{Error, Letter, Result, State, mealy::Mealy, message, option};

/// The equivalence oracle with a guarantee: a hypothesis that passes is right, unless the system
/// has more than the given number of states beyond the hypothesis's own. Each extra state
/// multiplies the cost by the number of inputs.
///
/// ```
/// # use vigor_automata::{Limits, mealy::Mealy};
/// # use vigor_learner::mealy::{CompleteSuite, ModelOptions, ModelSession, Simulation};
/// // A lock that opens on the third `a` in a row.
/// let lock = Mealy::from_fn(["a", "b"], 0, &Limits::default(), |&run, input| match input.index() {
///     0 if run == 2 => (0, "open"),
///     0 => (run + 1, "shut"),
///     _ => (0, "shut"),
/// })?;
/// let mut session = ModelSession::new(Simulation::black_box(lock), &ModelOptions::default())?;
/// assert_eq!(session.run(CompleteSuite::new(1))?.machine.state_count(), 1);
/// assert_eq!(session.run(CompleteSuite::new(2))?.machine.state_count(), 3);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompleteSuite {
    extra_states: usize,
}

impl CompleteSuite {
    /// The suite for systems with up to this many more states than the hypothesis.
    pub fn new(extra_states: usize) -> Self {
        Self { extra_states }
    }

    /// Refuses at once a suite that cannot end within the limits.
    fn check_size(&self, hypothesis: &Mealy, session: &ModelSession) -> Result<()> {
        let options = &session.cache.channel.options;
        // Each transition off the shortest paths is followed by every word of `extra_states` inputs.
        let starts = hypothesis.table().targets().len() + 1 - hypothesis.state_count();
        let least =
            starts as f64 * (hypothesis.inputs().len() as f64).powf(self.extra_states as f64);
        let (excess, limit) = if least > options.max_queries as f64 {
            (format!("needs more than {} resets", options.max_queries), "max_queries")
        } else if self.extra_states > options.max_depth {
            (format!("goes deeper than {} steps", options.max_depth), "max_depth")
        } else {
            return Ok(());
        };
        let cause = format!("the complete suite for {} extra states {excess}", self.extra_states);
        let help = message!["lower ", option("extra_states"), ", or raise ", option(limit)];
        Err(Error::limit(cause).with_help(help))
    }
}

impl EquivalenceOracle<ModelSession<'_>> for CompleteSuite {
    fn find_counterexample(&mut self, session: &mut ModelSession) -> Result<Option<Vec<Letter>>> {
        let hypothesis = &session.hypothesis()?.clone();
        self.check_size(hypothesis, session)?;
        let (table, start) = (hypothesis.table(), hypothesis.initial());
        let (paths, identifiers) = (&table.shortest_paths(start), &identifiers(hypothesis));
        // Go to each state, play each word of up to one more input than there are extra states, and
        // then each word that identifies the state which that should reach.
        let middles = (0..=self.extra_states + 1).flat_map(|length| words(table.width(), length));
        let stems = middles.flat_map(|middle| {
            table.states().map(move |state| [paths.word_to(state), middle.clone()].concat())
        });
        let tests = stems.flat_map(|stem| {
            let ends = &identifiers[table.run(start, &stem).index()];
            ends.iter().map(move |end| [stem.as_slice(), end].concat())
        });
        let counterexample = first_failure(session, tests)?;
        if counterexample.is_none() {
            session.cache.channel.stats.extra_states = Some(self.extra_states);
        }
        Ok(counterexample)
    }
}

/// For each state, words that tell it from all others. Any two states' lists have a common prefix
/// that tells those two apart.
fn identifiers(machine: &Mealy) -> Vec<Vec<Vec<Letter>>> {
    let (separation, states) = (Separation::new(machine), State::range(machine.state_count()));
    let identifier = |state| {
        let word = |other| separation.word([state, other], |inputs| inputs[0]);
        let sorted: BTreeSet<_> = states.clone().map(word).collect();
        let mut words: Vec<_> = sorted.into_iter().rev().collect();
        words.dedup_by(|word, longer| longer.starts_with(word));
        words
    };
    states.clone().map(identifier).collect()
}

/// All words of this length.
fn words(input_count: usize, length: usize) -> impl Iterator<Item = Vec<Letter>> {
    std::iter::successors(Some(vec![Letter::new(0); length]), move |word| {
        let raised = word.iter().rposition(|input| input.index() + 1 < input_count)?;
        let mut next = word[..raised].to_vec();
        next.push(Letter::new(word[raised].index() + 1));
        next.resize(length, Letter::new(0));
        Some(next)
    })
}
