//! Choosing the construction that turns an automaton into a DPA.

use super::{
    Automaton, breakpoint, buchi::Buchi, cycles::Decomposition, moves::Moves, parity, safra,
    simulation::Simulation,
};
use crate::{
    Dpa, Limits, Result,
    budget::{Budget, Effort},
};

/// Later work on so few states costs less than looking for a smaller automaton would.
const SMALL: usize = 64;

impl Automaton {
    /// A reduced DPA for the same language.
    pub fn to_dpa(&self, limits: &Limits) -> Result<Dpa> {
        self.to_dpa_with(Effort::Full, limits)
    }

    /// The same, but determinisation fails once it takes more than `effort`.
    pub fn to_dpa_with(&self, effort: Effort, limits: &Limits) -> Result<Dpa> {
        let cycles = Decomposition::new(self, limits)?;
        let useful = self.states_reaching(cycles.states_on_cycles(true));
        if self.is_deterministic(&useful) {
            return Ok(parity::transform(self, &cycles, &useful, limits)?.reduced());
        }
        let buchi = Buchi::new(self, &cycles, &useful, limits)?;
        let simulation = Simulation::new(&buchi, self.alphabet.len());
        let determiniser = Determiniser::new(self, buchi, simulation, limits);
        if !cycles.is_weak() {
            return determiniser.with_trees(effort);
        }
        // Trees order the runs by age, which can take factorially many, but they do well while few.
        let with_trees = determiniser.with_trees(Effort::Brief);
        smaller(with_trees, || determiniser.with_breakpoints(effort), limits)
    }

    /// What a weak automaton would get if it were too large for trees, with or without simulation.
    #[cfg(test)]
    pub fn to_dpa_with_breakpoints(&self, simulates: bool, limits: &Limits) -> Result<Dpa> {
        let cycles = Decomposition::new(self, limits)?;
        assert!(cycles.is_weak() && self.covers.is_some());
        let useful = self.states_reaching(cycles.states_on_cycles(true));
        let buchi = Buchi::new(self, &cycles, &useful, limits)?;
        let simulation = simulates.then(|| Simulation::new(&buchi, self.alphabet.len()));
        Determiniser::new(self, buchi, simulation.unwrap_or_default(), limits)
            .with_breakpoints(Effort::Full)
    }

    /// Whether it is deterministic once only the `useful` states are kept.
    fn is_deterministic(&self, useful: &[bool]) -> bool {
        let mut last_reader = vec![None; self.alphabet.len()];
        let mut edges = (0..).zip(&self.edges).filter(|(_, edge)| useful[edge.target.index()]);
        self.starts.iter().filter(|start| useful[start.index()]).count() <= 1
            && edges.all(|(index, edge)| {
                let mut letters = self.letters(index).iter();
                letters.all(|l| last_reader[l.index()].replace(edge.source) != Some(edge.source))
            })
    }
}

/// What both constructions for nondeterministic automata start from.
struct Determiniser<'a> {
    automaton: &'a Automaton,
    buchi: Buchi<'a>,
    simulation: Simulation,
    moves: Moves,
    limits: &'a Limits,
}

impl<'a> Determiniser<'a> {
    fn new(
        automaton: &'a Automaton,
        buchi: Buchi<'a>,
        simulation: Simulation,
        limits: &'a Limits,
    ) -> Self {
        let moves = Moves::new(&buchi, &simulation, automaton.alphabet.len());
        Self { automaton, buchi, simulation, moves, limits }
    }

    fn with_trees(&self, effort: Effort) -> Result<Dpa> {
        let Self { automaton, buchi, simulation, moves, limits } = self;
        safra::determinise(
            buchi,
            moves,
            simulation,
            &automaton.alphabet,
            limits,
            self.budget(effort),
        )?
        .shrunk(limits)
    }

    fn with_breakpoints(&self, effort: Effort) -> Result<Dpa> {
        let Self { automaton, buchi, simulation, moves, limits } = self;
        let simulates = |strong, weak| simulation.covers(strong, weak);
        let as_told = automaton.covers.as_ref().map(|covers| {
            |strong: usize, weak: usize| covers(buchi.origins[strong], buchi.origins[weak])
        });
        let covers: Option<breakpoint::Covers> = match &as_told {
            _ if simulation.is_known() => Some(&simulates),
            Some(as_told) => Some(as_told),
            None => None,
        };
        breakpoint::determinise(
            buchi,
            moves,
            covers,
            &automaton.alphabet,
            limits,
            self.budget(effort),
        )?
        .shrunk(limits)
    }

    fn budget(&self, effort: Effort) -> Budget<'a> {
        Budget::new("determinising the automaton", self.limits).cut_to(effort)
    }
}

/// The `first` DPA for a language if it is small, and else the smaller of it and a `second`. One
/// of the two may pass a limit on size.
pub(crate) fn smaller(
    first: Result<Dpa>,
    second: impl FnOnce() -> Result<Dpa>,
    limits: &Limits,
) -> Result<Dpa> {
    if first.as_ref().is_ok_and(|dpa| dpa.state_count() <= SMALL) {
        return first;
    }
    let second = second();
    limits.check_deadline()?;
    match (first, second) {
        (Ok(first), Ok(second)) if second.state_count() < first.state_count() => Ok(second),
        (Ok(first), _) => Ok(first),
        (Err(_), second) => second,
    }
}
