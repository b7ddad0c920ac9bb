//! The `family` learner, which learns the machines v ↦ Ω(u, v) and builds the vigor DPA from them.
//!
//! All classes share one machine with a start for each, and one tree for each class that a word can
//! be in. Infixes with the same future are one state wherever they started, so the machines are
//! minimal together.

mod deduction;
mod hypothesis;

pub(crate) use hypothesis::from_machines;

use crate::{
    classes::Classes,
    learner::{Halt, Learner, Outcome, unrollings},
    machine::{Machine, Shape, Store},
    oracle::{Oracle, Pair, Probe},
};
use deduction::{InfixTarget, Knowledge};
use vigor_automata::{Lasso, Letter, Rank, RankedDpa, State};

/// A hypothesis may have this many states before the `tree` learner takes over.
const MAX_HYPOTHESIS: usize = 250_000;

pub(crate) struct FamilyLearner<'c> {
    classes: &'c Classes,
    machine: Machine,
    knowledge: Knowledge,
}

impl<'c> FamilyLearner<'c> {
    pub fn new(oracle: &mut Oracle, classes: &'c Classes) -> Outcome<Self> {
        let (automaton, handling) = (&classes.automaton, oracle.options.counterexamples);
        let mut shape =
            Shape { starts: (0..classes.count()).collect(), ..Shape::of(automaton.table()) };
        for class in automaton.table().states() {
            if automaton.component(class).is_some() && automaton.ceiling(class) == Rank::INFINITE {
                return Err(classes.misfit(
                    oracle,
                    (classes.representative(class.index()), &[]),
                    Rank::INFINITE,
                ));
            }
            let outer =
                oracle.alphabet.letters().filter(|&letter| !automaton.is_inner(class, letter));
            outer.for_each(|letter| shape.next[automaton.table().edge(class, letter)] = None);
        }
        let mut knowledge = Knowledge::new(classes);
        let target = &mut InfixTarget { oracle, classes, knowledge: &mut knowledge };
        Ok(Self {
            machine: Machine::new(shape, Store::Trees, handling, target)?,
            classes,
            knowledge,
        })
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
        oracle: &mut Oracle,
        pair @ (spoke, infix): Pair,
        rank: Rank,
    ) -> Outcome<bool> {
        let (classes, predicted) = (self.classes, self.predict(pair));
        if rank == predicted {
            return Ok(false);
        }
        let (class, canonical) =
            (classes.automaton.class_of(spoke), (classes.canonical(spoke), infix));
        if oracle.rank(canonical)? != rank {
            return Err(Halt::wrong_class(Probe::new(spoke, infix)));
        }
        if !classes.stays(class, infix) {
            // A way back that guessed classes lack cannot be searched for. It changes no verdict.
            let unexplained =
                predicted == Rank::INFINITE && !rank.is_negative() && !classes.is_exact();
            return if unexplained {
                Ok(false)
            } else {
                Err(classes.misfit(oracle, canonical, rank))
            };
        }
        let mut target = InfixTarget { oracle, classes, knowledge: &mut self.knowledge };
        target.accept(class.index(), infix, rank)?;
        self.machine.refine(&mut target, class.index(), infix, &[])
    }

    fn ask_and_correct(&mut self, oracle: &mut Oracle, (spoke, infix): Pair) -> Outcome<bool> {
        let spoke = if self.classes.is_exact() { self.classes.canonical(spoke) } else { spoke };
        let rank = oracle.rank((spoke, infix))?;
        self.correct(oracle, (spoke, infix), rank)
    }

    /// A class and a word to which the machines give a higher rank than to the same word without its
    /// first letter. No language does that, and such machines can make a hypothesis explode.
    fn breach(&self, oracle: &Oracle) -> Outcome<Option<(usize, Vec<Letter>)>> {
        let (machine, table) = (&self.machine, self.classes.automaton.table());
        let steps =
            table.states().flat_map(|class| oracle.alphabet.letters().map(move |l| (class, l)));
        let starts = steps.filter_map(|(class, letter)| {
            let longer = machine.next(machine.start(class.index()), letter)?;
            Some((
                [longer, machine.start(table.next(class, letter).index())],
                (class.index(), letter),
            ))
        });
        let rises = |[longer, shorter]: [State; 2]| machine.rank(longer) > machine.rank(shorter);
        let found = machine.find_pair(starts, rises, &oracle.options.limits)?;
        Ok(found.map(|((class, letter), rest)| (class, [&[letter], &rest[..]].concat())))
    }
}

impl Learner for FamilyLearner<'_> {
    fn hypothesis(&mut self, oracle: &mut Oracle) -> Outcome<RankedDpa> {
        let classes = self.classes;
        while let Some((class, word)) = self.breach(oracle)? {
            let longer = (classes.representative(class), &word[..]);
            let shorter = (classes.canonical(&[longer.0, &word[..1]].concat()), &word[1..]);
            if !self.ask_and_correct(oracle, longer)? && !self.ask_and_correct(oracle, shorter)? {
                return Err(classes.breach(
                    oracle,
                    (longer, self.predict(longer)),
                    (shorter, self.predict(shorter)),
                ));
            }
        }
        let limits = &oracle.options.limits;
        let limits = limits.clone().with_max_states(limits.max_states.min(MAX_HYPOTHESIS));
        let class_of: Vec<State> =
            self.machine.states.iter().map(|state| State::new(state.sort)).collect();
        let states = (&self.machine.ranks()[..], &class_of[..]);
        let built =
            from_machines(oracle, classes.automaton.clone(), &self.machine, states, &limits);
        limits.check_deadline()?;
        built
            .ok()
            .filter(|hypothesis| hypothesis.state_count() <= limits.max_states)
            .ok_or(Halt::TooLarge)
    }

    /// With no breach, the hypothesis judges a lasso by the rank of a high power of its period. So
    /// the machines are wrong about some power.
    fn refine(&mut self, oracle: &mut Oracle, word: &Lasso) -> Outcome<bool> {
        let Probe { spoke, infix: period } = self.classes.align((word.spoke(), word.period()));
        for times in unrollings(period.len()) {
            let spoke = [&spoke[..], &period.repeat(times - 1)].concat();
            if self.ask_and_correct(oracle, (&spoke, &period.repeat(times)))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn failures<'t>(&self, oracle: &mut Oracle, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let mut ranks = oracle.ranks(tests.iter().map(Probe::pair))?.into_iter();
        Ok(tests.iter().filter(|test| ranks.next() != Some(self.predict(test.pair()))).collect())
    }

    fn retake(&mut self, oracle: &mut Oracle, test: &Probe) -> Outcome<bool> {
        let rank = oracle.rank(test.pair())?;
        self.correct(oracle, test.pair(), rank)
    }

    fn machine(&self) -> &Machine {
        &self.machine
    }
}
