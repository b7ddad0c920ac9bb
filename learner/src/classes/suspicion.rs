//! Ranks that cannot be if the classes are right, and the probes that show where they are wrong.

use super::Classes;
use crate::{
    Queries,
    halt::Halt,
    probe::{MAX_UNROLLED_LETTERS, Pair, Probe, unrollings},
    queries::contradiction,
};
use vigor_automata::{Error, Letter, Rank, State};

impl Classes {
    /// For an infix after a representative whose `rank` does not fit the way that it takes through
    /// the classes: natural inside a component, and otherwise negative or ∞.
    pub fn unfitting_rank(
        &self,
        queries: &Queries,
        pair @ (spoke, infix): Pair,
        rank: Rank,
    ) -> Halt {
        let (table, class) = (self.automaton.table(), self.automaton.class_of(spoke));
        let end: State = table.run(class, infix);
        let ceiling = ((self.representative(end.index()), &[][..]), self.automaton.ceiling(end));
        let error = contradiction(
            "a rank does not fit the classes",
            "a rank is negative exactly when the verdict is settled after the infix, and else inf \
             exactly when no word leads back from there to the class of the spoke",
        );
        let error = queries.with_ranks(error, &[(pair, rank), ceiling]);
        let mut probes = vec![Probe::new([spoke, infix].concat(), [])];
        if rank != Rank::INFINITE || self.is_exact() || !self.stays(class, infix) {
            return Halt::Classes(probes, error);
        }
        // An ω-regular language has finitely many components, so going round the supposed cycle
        // must come to a class that this infix does not leave.
        let cycle = [infix, &table.shortest_paths(end).word_to(class)].concat();
        let cycle = if cycle.is_empty() { self.cycle(class) } else { cycle };
        let turns = unrollings(cycle.len()).map(|times| [spoke, &cycle.repeat(times)].concat());
        probes.extend(turns.map(|spoke| Probe::new(spoke, infix)));
        let endless = Error::limit(format!(
            "{} = {rank}, and it stays inf over {MAX_UNROLLED_LETTERS} more letters",
            queries.describe_rank(pair)
        ))
        .with_help("the language seems to have endlessly many classes, so it is not ω-regular");
        Halt::Classes(probes, endless)
    }

    /// A non-empty word that leads from a class in a component back to it.
    fn cycle(&self, class: State) -> Vec<Letter> {
        let table = self.automaton.table();
        let mut inner = Letter::range(table.width()).filter(|&l| self.automaton.is_inner(class, l));
        let first = inner.next().unwrap_or_default();
        [&[first], &table.shortest_paths(table.next(class, first)).word_to(class)[..]].concat()
    }

    /// For an infix that has a higher rank after its representative than one of its suffixes has.
    pub fn rising_rank(
        &self,
        queries: &Queries,
        longer: (Pair, Rank),
        shorter: (Pair, Rank),
    ) -> Halt {
        let error = queries.with_ranks(rise(), &[longer, shorter]);
        let (((spoke, infix), _), ((_, part), _)) = (longer, shorter);
        let (skipped, suffix) = infix.split_at(infix.len() - part.len());
        let spoke = [self.canonical(spoke), skipped].concat();
        Halt::Classes(vec![Probe::new(spoke, suffix)], error)
    }
}

/// The error for an infix with a higher rank than a part of it.
pub(crate) fn rise() -> Error {
    contradiction(
        "a rank rises as the infix grows",
        "an infix cannot have a higher finite rank than a part of it has at the same place",
    )
}
