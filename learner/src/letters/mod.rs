//! The `table` and `tree` learners, which learn the letter ranks themselves.

mod local;
mod rank;

pub(crate) use local::Finisher;

use crate::{
    classes::Classes,
    learner::{Halt, Learner, Outcome, unrollings},
    machine::{Machine, Shape, Store, Target, Words},
    oracle::{Oracle, Probe},
};
use rank::LetterRanks;
use vigor_automata::{Lasso, Letter, RankedDpa};

/// Learns the machine from a word to the rank of its last letter, with one table or tree a class.
pub(crate) struct LetterLearner<'c> {
    classes: &'c Classes,
    pub machine: Machine,
}

impl<'c> LetterLearner<'c> {
    pub fn new(oracle: &mut Oracle, classes: &'c Classes, store: Store) -> Outcome<Self> {
        let (shape, handling) =
            (Shape::of(classes.automaton.table()), oracle.options.counterexamples);
        let target = &mut LetterRanks { oracle, classes, verify: false };
        Ok(Self { classes, machine: Machine::new(shape, store, handling, target)? })
    }

    /// Makes the classes and then the machine right about `word`. Returns whether they were wrong.
    fn correct(&mut self, oracle: &mut Oracle, word: &[Letter]) -> Outcome<bool> {
        let classes = self.classes;
        let mut target = LetterRanks { oracle, classes, verify: !classes.is_exact() };
        if target.verify {
            let ceiling = classes.automaton.ceiling(classes.automaton.class_of(word));
            target.verify(&[(word, &[])], &[ceiling])?;
            target.measure_one(0, &[word])?;
            target.verify = false;
        }
        self.machine.refine(&mut target, 0, word, &[])
    }
}

impl Learner for LetterLearner<'_> {
    fn hypothesis(&mut self, oracle: &mut Oracle) -> Outcome<RankedDpa> {
        Ok(RankedDpa::new(oracle.alphabet.clone(), self.machine.table(), self.machine.ranks()))
    }

    /// Some prefix has a letter rank or a ceiling that the hypothesis gets wrong.
    fn refine(&mut self, oracle: &mut Oracle, word: &Lasso) -> Outcome<bool> {
        let (spoke, period) = (word.spoke().len(), word.period().len());
        let longest = spoke + period * unrollings(period).last().unwrap_or(1);
        let unrolled: Vec<Letter> = word.letters().take(longest).collect();
        for length in 1..=longest {
            if self.correct(oracle, &unrolled[..length])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn failures<'t>(&self, oracle: &mut Oracle, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let classes = self.classes;
        let own = oracle.ranks(tests.iter().map(Probe::pair))?;
        let canonical = oracle
            .ranks(tests.iter().map(|test| (classes.canonical(&test.spoke), &test.infix[..])))?;
        if let Some(index) = (0..tests.len()).find(|&index| own[index] != canonical[index]) {
            return Ok(vec![&tests[index]]);
        }
        let mut words = Words::default();
        tests.iter().for_each(|test| words.push(0, &[&test.spoke, &test.infix]));
        let ranks = LetterRanks { oracle, classes, verify: false }.measure(&words)?;
        let wrong = words
            .iter()
            .zip(ranks)
            .map(|((_, word), rank)| self.machine.output(0, word) != Some(rank));
        Ok(tests.iter().zip(wrong).filter_map(|(test, wrong)| wrong.then_some(test)).collect())
    }

    fn retake(&mut self, oracle: &mut Oracle, test: &Probe) -> Outcome<bool> {
        if oracle.rank(test.pair())?
            != oracle.rank((self.classes.canonical(&test.spoke), &test.infix))?
        {
            return Err(Halt::wrong_class(test.clone()));
        }
        self.correct(oracle, &[&test.spoke[..], &test.infix].concat())
    }

    fn machine(&self) -> &Machine {
        &self.machine
    }
}
