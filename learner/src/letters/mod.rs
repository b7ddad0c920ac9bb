//! The `table` and `tree` learners, which learn the letter ranks themselves.

mod local;
mod rank;

use crate::{
    Queries,
    classes::Classes,
    halt::{Halt, Outcome},
    machine::{Machine, Shape, Store, Target, Words},
    probe::{Probe, unrollings},
    stage::Stage,
};
use rank::LetterRanks;
use std::rc::Rc;
use vigor_automata::{Lasso, Letter, RankedDpa};
use vigor_robustness::VigorDpa;

/// Learns the machine from a word to the rank of its last letter, with one table or tree a class.
pub(crate) struct LetterLearner {
    classes: Rc<Classes>,
    machine: Machine,
    store: Store,
}

impl LetterLearner {
    pub fn new(queries: &mut Queries, classes: Rc<Classes>, store: Store) -> Outcome<Self> {
        let (shape, handling) =
            (Shape::of(classes.automaton.table()), queries.options().counterexamples);
        let target = &mut LetterRanks { queries, classes: &classes, verify: false };
        let machine = Machine::new(shape, store, handling, target)?;
        Ok(Self { classes, machine, store })
    }

    /// Makes the classes and then the machine right about `word`. Returns whether they were wrong.
    fn correct(&mut self, queries: &mut Queries, word: &[Letter]) -> Outcome<bool> {
        let classes = &*self.classes;
        let mut target = LetterRanks { queries, classes, verify: !classes.is_exact() };
        if target.verify {
            let ceiling = classes.automaton.ceiling(classes.automaton.class_of(word));
            target.verify(&[(word, &[])], &[ceiling])?;
            target.measure_one(0, &[word])?;
            target.verify = false;
        }
        self.machine.refine(&mut target, 0, word, &[])
    }
}

impl Stage for LetterLearner {
    fn hypothesis(&mut self, queries: &mut Queries) -> Outcome<RankedDpa> {
        Ok(vigor_automata::ranked::from_table(
            queries.alphabet().clone(),
            self.machine.table(),
            self.machine.ranks(),
        ))
    }

    /// Some prefix has a letter rank or a ceiling that the hypothesis gets wrong.
    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Outcome<bool> {
        let (spoke, period) = (word.spoke().len(), word.period().len());
        let longest = spoke + period * unrollings(period).last().unwrap_or(1);
        let unrolled: Vec<Letter> = word.letters().take(longest).collect();
        for length in 1..=longest {
            if self.correct(queries, &unrolled[..length])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn failures<'t>(&self, queries: &mut Queries, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let classes = &*self.classes;
        let own = queries.ranks(tests.iter().map(Probe::pair))?;
        let canonical = queries
            .ranks(tests.iter().map(|test| (classes.canonical(&test.spoke), &test.infix[..])))?;
        if let Some(index) = (0..tests.len()).find(|&index| own[index] != canonical[index]) {
            return Ok(vec![&tests[index]]);
        }
        let mut words = Words::default();
        tests.iter().for_each(|test| words.push(0, &[&test.spoke, &test.infix]));
        let ranks = LetterRanks { queries, classes, verify: false }.measure(&words)?;
        let wrong = words
            .iter()
            .zip(ranks)
            .map(|((_, word), rank)| self.machine.output(0, word) != Some(rank));
        Ok(tests.iter().zip(wrong).filter_map(|(test, wrong)| wrong.then_some(test)).collect())
    }

    fn learn_from_test(&mut self, queries: &mut Queries, test: &Probe) -> Outcome {
        if queries.rank(test.pair())?
            != queries.rank((self.classes.canonical(&test.spoke), &test.infix))?
        {
            return Err(Halt::wrong_class(test.clone()));
        }
        self.correct(queries, &[&test.spoke[..], &test.infix].concat()).map(drop)
    }

    fn machine(&self) -> Option<&Machine> {
        Some(&self.machine)
    }

    fn finish(self: Box<Self>, queries: &mut Queries, accepted: &RankedDpa) -> Outcome<VigorDpa> {
        local::finish(queries, accepted, self.machine, self.store)
    }
}
