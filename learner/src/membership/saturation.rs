//! Whether a family gives all spellings of a word one verdict (Bohn, Li, Löding and Schewe).

use super::MembershipLearner;
use crate::{Queries, halt::Outcome, probe::Probe};
use rustc_hash::FxHashSet;
use vigor_automata::{Letter, State};

impl MembershipLearner {
    /// Pairs of spellings of one word that the family judges differently, shortest first.
    pub(super) fn saturation_faults(&self, queries: &Queries) -> Outcome<Vec<[Probe; 2]>> {
        let mut faults: Vec<_> =
            State::range(self.machine.states.len()).filter_map(|q| self.power_fault(q)).collect();
        for class in self.classes.automaton.table().states() {
            for letter in queries.alphabet().letters() {
                faults.extend(self.rotation_fault(queries, class, letter)?);
            }
        }
        faults.sort_by_key(|[_, longer]| longer.letter_count());
        Ok(faults)
    }

    /// A loop a·w at `class` must have the verdict of w·a one letter later.
    fn rotation_fault(
        &self,
        queries: &Queries,
        class: State,
        letter: Letter,
    ) -> Outcome<Option<[Probe; 2]>> {
        let (machine, later) = (&self.machine, self.classes.automaton.table().next(class, letter));
        let start = machine.next(machine.start(class.index()), letter);
        let start = start.map(|first| ([first, machine.start(later.index())], ()));
        let differ = |[before, after]: [State; 2]| {
            let rotated = || machine.next(after, letter).map(|state| machine.rank(state));
            self.class_of(before) == class && Some(machine.rank(before)) != rotated()
        };
        let spoke = self.classes.representative(class.index());
        Ok(machine.find_pair(start, differ, &queries.options().limits)?.map(|((), rest)| {
            let (first, rest) = (&[letter][..], &rest[..]);
            [
                Probe::new(spoke, [first, rest].concat()),
                Probe::new([spoke, first].concat(), [rest, first].concat()),
            ]
        }))
    }

    /// A loop must have the verdict of its powers. Given rotation, one word for each state is enough.
    fn power_fault(&self, state: State) -> Option<[Probe; 2]> {
        let (machine, access) = (&self.machine, self.machine.state(state));
        let (mut seen, mut power) = (FxHashSet::default(), state);
        while self.is_looping(state) && seen.insert(power) {
            power = machine.run(power, &access.word)?;
            if machine.rank(power) != access.rank {
                let spoke = self.classes.representative(access.origin);
                return Some(
                    [1, seen.len() + 1].map(|times| Probe::new(spoke, access.word.repeat(times))),
                );
            }
        }
        None
    }
}
