//! The `family` learner, which learns the machines v ↦ Ω(u, v) and builds the vigor DPA from them.
//!
//! All classes share one machine with a start for each, and one tree for each class that a word can
//! be in. Infixes with the same future are one state wherever they started, so the machines are
//! minimal together.

mod deduction;
mod hypothesis;

pub(crate) use hypothesis::from_machines;

use crate::{
    Queries,
    classes::Classes,
    halt::{Halt, Outcome},
    machine::{Machine, Shape, Store},
    probe::{Pair, Probe, unrollings},
    stage::Stage,
};
use deduction::{InfixTarget, Knowledge};
use std::rc::Rc;
use vigor_automata::{ErrorKind, Lasso, Letter, Rank, RankedDpa, State};

/// A hypothesis may have this many states before the `tree` learner takes over. Wrong
/// machines can give a far larger hypothesis than the result, and one of this size takes a second.
const MAX_HYPOTHESIS: usize = 250_000;
/// With no more letters than this, copying transitions saves fewer queries than it costs rounds.
const FEW_LETTERS: usize = 3;

pub(crate) struct FamilyLearner {
    classes: Rc<Classes>,
    machine: Machine,
    knowledge: Knowledge,
}

impl FamilyLearner {
    pub fn new(queries: &mut Queries, classes: Rc<Classes>) -> Outcome<Self> {
        let (automaton, handling) = (&classes.automaton, queries.options().counterexamples);
        let mut shape =
            Shape { starts: (0..classes.count()).collect(), ..Shape::of(automaton.table()) };
        for class in automaton.table().states() {
            if automaton.component(class).is_some() && automaton.ceiling(class) == Rank::INFINITE {
                return Err(classes.unfitting_rank(
                    queries,
                    (classes.representative(class.index()), &[]),
                    Rank::INFINITE,
                ));
            }
            let outer =
                queries.alphabet().letters().filter(|&letter| !automaton.is_inner(class, letter));
            outer.for_each(|letter| shape.next[automaton.table().edge(class, letter)] = None);
        }
        let mut knowledge = Knowledge::new(&classes);
        // With one class, letters into it are not alike: they are all that there is to learn.
        let copies = queries.refutes_guesses()
            && classes.is_exact()
            && classes.count() > 1
            && queries.alphabet().len() > FEW_LETTERS;
        let store = if copies { Store::TreesWithCopies } else { Store::Trees };
        let target = &mut InfixTarget { queries, classes: &classes, knowledge: &mut knowledge };
        let machine = Machine::new(shape, store, handling, target)?;
        Ok(Self { machine, classes, knowledge })
    }

    fn predict(&self, (spoke, infix): Pair) -> Rank {
        let automaton = &self.classes.automaton;
        let class = automaton.class_of(spoke);
        let outer = || automaton.outer_rank(automaton.table().run(class, infix));
        self.machine.output(class.index(), infix).unwrap_or_else(outer)
    }

    /// Makes the classes and the machine right about an infix whose `rank` the teacher gave.
    /// Returns whether they were wrong.
    fn correct(
        &mut self,
        queries: &mut Queries,
        pair @ (spoke, infix): Pair,
        rank: Rank,
    ) -> Outcome<bool> {
        let (classes, predicted) = (&*Rc::clone(&self.classes), self.predict(pair));
        if rank == predicted {
            return Ok(false);
        }
        let (class, canonical) =
            (classes.automaton.class_of(spoke), (classes.canonical(spoke), infix));
        if queries.rank(canonical)? != rank {
            return Err(Halt::wrong_class(Probe::new(spoke, infix)));
        }
        if !classes.stays(class, infix) {
            return match self.lacks_way_back(pair, rank) {
                true => Ok(false),
                false => Err(classes.unfitting_rank(queries, canonical, rank)),
            };
        }
        let mut target = InfixTarget { queries, classes, knowledge: &mut self.knowledge };
        target.accept(class.index(), infix, rank)?;
        self.machine.refine(&mut target, class.index(), infix, &[])
    }

    /// Whether the teacher's `rank` says that the classes lack a way back after this infix. With
    /// guessed classes there is no searching for it, and it changes no verdict.
    fn lacks_way_back(&self, pair: Pair, rank: Rank) -> bool {
        let (spoke, infix) = pair;
        !self.classes.is_exact()
            && !rank.is_negative()
            && self.predict(pair) == Rank::INFINITE
            && !self.classes.stays(self.classes.automaton.class_of(spoke), infix)
    }

    fn ask_and_correct(&mut self, queries: &mut Queries, (spoke, infix): Pair) -> Outcome<bool> {
        let classes = Rc::clone(&self.classes);
        let spoke = if classes.is_exact() { classes.canonical(spoke) } else { spoke };
        let rank = queries.rank((spoke, infix))?;
        self.correct(queries, (spoke, infix), rank)
    }

    /// A class and a word to which the machines give a higher rank than to the same word without its
    /// first letter. No language does that, and such machines can make a hypothesis explode.
    fn rising_rank(&self, queries: &Queries) -> Outcome<Option<(usize, Vec<Letter>)>> {
        let (machine, table) = (&self.machine, self.classes.automaton.table());
        let steps =
            table.states().flat_map(|class| queries.alphabet().letters().map(move |l| (class, l)));
        let starts = steps.filter_map(|(class, letter)| {
            let longer = machine.next(machine.start(class.index()), letter)?;
            Some((
                [longer, machine.start(table.next(class, letter).index())],
                (class.index(), letter),
            ))
        });
        let rises = |[longer, shorter]: [State; 2]| machine.rank(longer) > machine.rank(shorter);
        let found = machine.find_pair(starts, rises, &queries.options().limits)?;
        Ok(found.map(|((class, letter), rest)| (class, [&[letter], &rest[..]].concat())))
    }
}

impl Stage for FamilyLearner {
    fn hypothesis(&mut self, queries: &mut Queries) -> Outcome<RankedDpa> {
        let classes = &*Rc::clone(&self.classes);
        while let Some((class, word)) = self.rising_rank(queries)? {
            let spoke = classes.representative(class);
            let longer = (spoke, &word[..]);
            let shorter = (classes.canonical(&[spoke, &word[..1]].concat()), &word[1..]);
            if !self.ask_and_correct(queries, longer)? && !self.ask_and_correct(queries, shorter)? {
                return Err(classes.rising_rank(
                    queries,
                    (longer, self.predict(longer)),
                    (shorter, self.predict(shorter)),
                ));
            }
        }
        let limits = &queries.options().limits;
        let limits = limits.clone().with_max_states(limits.max_states.min(MAX_HYPOTHESIS));
        let class_of: Vec<State> =
            self.machine.states.iter().map(|state| State::new(state.group)).collect();
        let states = (&self.machine.ranks()[..], &class_of[..]);
        let built =
            from_machines(queries, classes.automaton.clone(), &self.machine, states, &limits);
        limits.check_deadline()?;
        let within_limit = |hypothesis: RankedDpa| {
            limits.check_result("the hypothesis", hypothesis.state_count()).map(|()| hypothesis)
        };
        built.and_then(within_limit).map_err(|error| match error.kind() {
            ErrorKind::Limit => Halt::TooLarge(error),
            _ => Halt::Error(error),
        })
    }

    /// As no rank rises, the hypothesis judges a lasso by the rank of a high power of its period. So
    /// the machines are wrong about some power.
    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Outcome<bool> {
        let Probe { spoke, infix: period } = self.classes.align((word.spoke(), word.period()));
        for times in unrollings(period.len()) {
            let spoke = [&spoke[..], &period.repeat(times - 1)].concat();
            if self.ask_and_correct(queries, (&spoke, &period.repeat(times)))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn failures<'t>(&self, queries: &mut Queries, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let mut ranks = queries.ranks(tests.iter().map(Probe::pair))?.into_iter();
        Ok(tests.iter().filter(|test| ranks.next() != Some(self.predict(test.pair()))).collect())
    }

    fn excuses(&self, queries: &mut Queries, test: &Probe) -> Outcome<bool> {
        // The rank that was just given is in the cache, and looking at it is no hit.
        let Some(rank) = queries.known_rank(test.pair()) else { return Ok(false) };
        let canonical = (self.classes.canonical(&test.spoke), &test.infix[..]);
        Ok(self.lacks_way_back(test.pair(), rank) && queries.rank(canonical)? == rank)
    }

    fn learn_from_test(&mut self, queries: &mut Queries, test: &Probe) -> Outcome {
        let rank = queries.rank(test.pair())?;
        self.correct(queries, test.pair(), rank).map(drop)
    }

    fn machine(&self) -> Option<&Machine> {
        Some(&self.machine)
    }
}
