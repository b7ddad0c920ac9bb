//! The known verdicts, as verdicts on the sets of edges that lassos repeat.

use super::tour::{Edges, edges_along, tour};
use crate::{
    Queries,
    classes::Classes,
    halt::{Halt, Outcome},
    probe::Probe,
};
use indexmap::IndexMap;
use std::rc::Rc;
use vigor_automata::graph::Table;

/// A person is asked about no longer tour than this.
const LONGEST_FOR_A_PERSON: usize = 4;

/// A lasso whose period loops on the class of its spoke.
#[derive(Clone)]
pub(super) struct Loop {
    pub word: Probe,
    pub accepted: bool,
}

/// One lasso for each set of edges that a known lasso repeats.
pub(super) struct Loops {
    pub classes: Rc<Classes>,
    pub known: IndexMap<Edges, Loop>,
    /// How much of the sample has been taken in.
    read: usize,
}

impl Loops {
    pub fn new(classes: Rc<Classes>) -> Self {
        Self { classes, known: IndexMap::new(), read: 0 }
    }

    pub fn table(&self) -> &Table {
        self.classes.automaton.table()
    }

    /// Takes in the verdicts that have come since the last call.
    pub fn update(&mut self, queries: &mut Queries) -> Outcome {
        while let Some((word, known)) = queries.sample.get_index(self.read) {
            self.read += 1;
            let word = self.classes.align((word.spoke(), word.period()));
            let class = self.classes.automaton.class_of(&word.spoke);
            let (edges, new) = (
                edges_along(self.table(), class, &word.infix),
                Loop { word, accepted: known.accepted },
            );
            match self.known.get(&edges).cloned() {
                None => drop(self.known.insert(edges, new)),
                Some(old) if old.accepted == new.accepted => {}
                Some(old) => {
                    self.check_spoke(queries, &old.word)?;
                    self.check_spoke(queries, &new.word)?;
                    self.check_after(queries, &old.word, &new.word)?;
                    self.check_after(queries, &new.word, &old.word)?;
                    return Err(Halt::NeedsMemory);
                }
            }
        }
        Ok(())
    }

    /// Halts for finer classes if a period has another verdict after its spoke's representative.
    pub fn check_spoke(&self, queries: &mut Queries, word: &Probe) -> Outcome {
        let canonical = (self.classes.canonical(&word.spoke), &word.infix[..]);
        match queries.members([word.pair(), canonical])?[..] {
            [own, other] if own != other => Err(Halt::wrong_class(word.clone())),
            _ => Ok(()),
        }
    }

    /// The same for the period of `inner` after that of `outer`, which passes its class. A verdict
    /// that `outer` settles for good, as in a safety language, shows here.
    pub fn check_after(&self, queries: &mut Queries, outer: &Probe, inner: &Probe) -> Outcome {
        let automaton = &self.classes.automaton;
        let (start, wanted) = (automaton.class_of(&outer.spoke), automaton.class_of(&inner.spoke));
        let mut class = start;
        let more = outer.infix.iter().take_while(|&&letter| {
            let here = class;
            class = self.table().next(class, letter);
            here != wanted
        });
        let mut spoke = [self.classes.representative(start.index()), &outer.infix].concat();
        spoke.extend(more);
        self.check_spoke(queries, &Probe::new(spoke, &inner.infix[..]))
    }

    /// The verdict on each strongly connected set, from its tour if none is known. It is `None` if
    /// that is too long to ask.
    pub fn verdicts(
        &mut self,
        queries: &mut Queries,
        sets: &[Edges],
    ) -> Outcome<Vec<Option<bool>>> {
        let longest = if queries.teacher().is_exact() { usize::MAX } else { LONGEST_FOR_A_PERSON };
        let unknown = sets.iter().filter(|&edges| !self.known.contains_key(edges));
        let mut tours: Vec<_> = unknown.map(|edges| tour(self.table(), edges)).collect();
        tours.retain(|(_, word)| word.len() <= longest);
        queries.members(
            tours.iter().map(|(q, word)| (self.classes.representative(q.index()), &word[..])),
        )?;
        self.update(queries)?;
        Ok(sets.iter().map(|edges| self.known.get(edges).map(|known| known.accepted)).collect())
    }

    pub fn verdict(&mut self, queries: &mut Queries, edges: &Edges) -> Outcome<Option<bool>> {
        Ok(self.verdicts(queries, std::slice::from_ref(edges))?[0])
    }

    /// The known loops that keep to `edges`.
    pub fn within<'a>(&'a self, edges: &'a Edges) -> impl Iterator<Item = (&'a Edges, &'a Loop)> {
        self.known.iter().filter(|(own, _)| own.is_subset(edges))
    }
}
