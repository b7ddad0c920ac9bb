//! Random tests that follow the hypothesis.

use super::{batches::first_failure, separation::Separation};
use crate::{EquivalenceOracle, mealy::session::ModelSession};
use indexmap::IndexMap;
use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use vigor_automata::{Letter, Result, SeededRng, State, graph::ShortestPaths, mealy::Mealy};

/// On protocol models of up to 25 states, 30 let 2% of the runs end wrong, and 100 hardly any.
const TESTS_FOR_EACH_TRANSITION: u64 = 100;

/// The mean number of steps after a walk's first. It was fitted on the same models.
const MEAN_WALK: f64 = 6.0;

/// Most sinks are real, such as a closed connection, so most walks stop one step into one. This
/// share goes on, or a state that only looks like a sink for a step could never be found.
const SHARE_THROUGH_SINKS: f64 = 0.25;

/// The equivalence oracle that tests at random. A test goes to a state of the hypothesis, walks a
/// few steps, and ends with a word that tells the state it should be in from another.
///
/// ```
/// # use vigor_automata::{Limits, mealy::Mealy};
/// # use vigor_learner::mealy::{ConformanceTests, ModelOptions, ModelSession, Simulation};
/// let parity = Mealy::from_fn(["0", "1"], 0, &Limits::default(), |sum, bit| {
///     ((sum + bit.index()) % 2, sum.to_string())
/// })?;
/// let mut session = ModelSession::new(Simulation::black_box(parity), &ModelOptions::default())?;
/// let stats = session.run(ConformanceTests::new(Some(50), 0))?.stats;
/// assert_eq!((stats.states, stats.tests_passed), (2, 50));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConformanceTests {
    tests: Option<u64>,
    seed: u64,
}

impl ConformanceTests {
    /// A hypothesis must pass this many tests, or by default 100 for each of its transitions.
    pub fn new(tests: Option<u64>, seed: u64) -> Self {
        Self { tests, seed }
    }
}

impl EquivalenceOracle<ModelSession<'_>> for ConformanceTests {
    fn find_counterexample(&mut self, session: &mut ModelSession) -> Result<Option<Vec<Letter>>> {
        let hypothesis = session.hypothesis()?.clone();
        let transitions = hypothesis.table().targets().len() as u64;
        let count = self.tests.unwrap_or(TESTS_FOR_EACH_TRANSITION * transitions);
        // Each round has tests of its own.
        let round = session.cache.channel.stats.rounds as u64;
        let mut rng = SeededRng::seed_from_u64(self.seed ^ round.rotate_left(u64::BITS / 2));
        let walks = Walks::new(&hypothesis);
        first_failure(session, (0..count).map(|_| walks.draw(&mut rng)))
    }
}

struct Walks<'m> {
    machine: &'m Mealy,
    paths: ShortestPaths,
    separation: Separation<'m>,
    /// For each state, its inputs, grouped by target and output. Most inputs of a protocol are
    /// ignored or refused alike, so a walk that draws a group first gets much further.
    moves: Vec<Vec<Vec<Letter>>>,
}

impl<'m> Walks<'m> {
    fn new(machine: &'m Mealy) -> Self {
        let moves = |state| {
            let mut groups: IndexMap<_, Vec<Letter>> = IndexMap::new();
            for input in Letter::range(machine.inputs().len()) {
                groups.entry(machine.step(state, input)).or_default().push(input);
            }
            groups.into_values().collect()
        };
        Self {
            machine,
            paths: machine.table().shortest_paths(machine.initial()),
            separation: Separation::new(machine),
            moves: machine.table().states().map(moves).collect(),
        }
    }

    fn draw(&self, rng: &mut SeededRng) -> Vec<Letter> {
        let (table, states) = (self.machine.table(), self.machine.state_count());
        let mut state = State::new(rng.random_range(0..states));
        let mut word = self.paths.word_to(state);
        let stops_in_sinks = states > 1 && !rng.random_bool(SHARE_THROUGH_SINKS);
        loop {
            let is_sink = table.row(state).iter().all(|&target| target == state);
            let group = self.moves[state.index()].choose(rng).expect("there are inputs");
            let input = *group.choose(rng).expect("a group has inputs");
            word.push(input);
            state = table.next(state, input);
            if is_sink && stops_in_sinks || rng.random_bool(1.0 / (1.0 + MEAN_WALK)) {
                break;
            }
        }
        if states > 1 {
            let other = State::new((state.index() + rng.random_range(1..states)) % states);
            let choose = |inputs: &[Letter]| *inputs.choose(rng).expect("some input separates");
            word.extend(self.separation.word([state, other], choose));
        }
        word
    }
}
