//! From a hypothesis with the right language to the exact vigor classes.
//!
//! The accepted hypothesis is a DPA for the language, so it answers in the teacher's place.

use crate::{
    LearnOptions, Queries, TableSize,
    halt::{Halt, Outcome},
    machine::{Machine, Shape, Store, Target, Words},
    record::Checked,
};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use vigor_automata::{Dpa, Letter, Limits, Rank, RankedDpa};
use vigor_robustness::{InfixRanks, VigorDpa, learning};

/// Refines `machine` until its ranks are those of the `accepted` language, and gives the result.
pub(super) fn finish(
    queries: &mut Queries,
    accepted: &RankedDpa,
    machine: Machine,
    store: Store,
) -> Outcome<VigorDpa> {
    let options = &queries.options().clone();
    let ranks = InfixRanks::of(&accepted.to_dpa().reduced_over_same_letters(), &options.limits)?;
    let mut finisher = Finisher::new(ranks, machine, store, options)?;
    loop {
        let machine = &finisher.machine;
        if options.show_tables {
            let table = machine.show_over(queries.alphabet(), &[]);
            tracing::info!(target: LearnOptions::TABLES_TARGET, "\n{table}");
        }
        let (counterexamples, (rows, columns)) = (finisher.counterexamples(), machine.size());
        queries.record.stats.local_queries = finisher.target.answered;
        queries.end_round(Checked {
            states: machine.states.len(),
            size: TableSize { classes: finisher.class_count(), rows, columns },
            counterexample: counterexamples.first().map(Vec::len),
            local: true,
        });
        if counterexamples.is_empty() {
            return finisher.finish();
        }
        finisher.refine(&counterexamples)?;
    }
}

/// The letter ranks of the accepted language.
struct LocalRanks<'a> {
    truth: VigorDpa,
    limits: &'a Limits,
    answered: u64,
}

impl Target for LocalRanks<'_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        self.answered += words.count() as u64;
        self.limits.check_deadline()?;
        let truth = self.truth.automaton();
        Ok(words
            .iter()
            .map(|(_, word)| truth.rank(vigor_automata::ranked::table(truth).run(Dpa::START, word)))
            .collect())
    }

    fn admit(&mut self, states: usize, _depth: usize) -> Outcome {
        Ok(self.limits.check_work("the hypothesis", states, self.truth.alphabet().len())?)
    }
}

/// Goes on refining a machine, a round at a time.
struct Finisher<'a> {
    ranks: InfixRanks,
    target: LocalRanks<'a>,
    options: &'a LearnOptions,
    store: Store,
    machine: Machine,
}

impl<'a> Finisher<'a> {
    fn new(
        ranks: InfixRanks,
        machine: Machine,
        store: Store,
        options: &'a LearnOptions,
    ) -> Outcome<Self> {
        let limits = &options.limits;
        let truth = VigorDpa::over_same_letters(&ranks, limits)?;
        limits.check_result("the robustness DPA", truth.state_count())?;
        let target = LocalRanks { truth, limits, answered: 0 };
        let mut finisher = Self { ranks, target, options, store, machine };
        if finisher.machine.shape.group_count() != finisher.class_count() {
            finisher.start_again()?;
        }
        Ok(finisher)
    }

    /// Entries that were measured over wrong classes are of no use.
    fn start_again(&mut self) -> Outcome {
        let shape = Shape::of(learning::classes(&self.ranks).table());
        self.machine =
            Machine::new(shape, self.store, self.options.counterexamples, &mut self.target)?;
        Ok(())
    }

    fn class_count(&self) -> usize {
        self.target.truth.class_count()
    }

    /// Short words whose last letter the machine ranks wrongly. Taking many from one search keeps
    /// the rounds few.
    fn counterexamples(&self) -> Vec<Vec<Letter>> {
        let (truth, machine) = (self.target.truth.automaton(), &self.machine);
        let mut pairs: IndexMap<_, Option<(usize, Letter)>, FxBuildHasher> = IndexMap::default();
        pairs.insert((Dpa::START, machine.start(0)), None);
        let (mut found, mut done) = (Vec::new(), 0);
        while let Some((&(right, guessed), _)) = pairs.get_index(done) {
            if truth.rank(right) != machine.rank(guessed) {
                let steps = std::iter::successors(pairs[done], |&(before, _)| pairs[before]);
                let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
                word.reverse();
                found.push(word);
            } else if found.is_empty() || pairs.len() < 2 * truth.state_count() {
                for letter in truth.alphabet().letters() {
                    let next = (
                        truth.next(right, letter),
                        machine.next(guessed, letter).unwrap_or(guessed),
                    );
                    pairs.entry(next).or_insert(Some((done, letter)));
                }
            }
            done += 1;
        }
        found
    }

    fn refine(&mut self, counterexamples: &[Vec<Letter>]) -> Outcome {
        for word in counterexamples {
            match self.machine.refine(&mut self.target, 0, word, &[]) {
                Err(Halt::Inconsistent) => return self.start_again(),
                other => other?,
            };
        }
        Ok(())
    }

    /// The result, once there are no counterexamples.
    fn finish(self) -> Outcome<VigorDpa> {
        let learned = vigor_automata::ranked::from_table(
            self.ranks.alphabet().clone(),
            self.machine.table(),
            self.machine.ranks(),
        );
        Ok(learning::vigor_dpa(learned.minimised().0, &self.ranks, &self.options.limits)?)
    }
}
