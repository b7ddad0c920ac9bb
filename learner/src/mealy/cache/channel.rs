//! The last stretch to the system, where resets and steps are counted and kept within the budget.

use crate::mealy::{options::ModelOptions, stats::ModelStats, system::System};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::time::Instant;
use vigor_automata::{Error, Letter, Result, mealy::Output, message, option};

pub struct Channel<'s> {
    pub system: Box<dyn System + 's>,
    pub options: ModelOptions,
    pub stats: ModelStats,
    /// Whether what is played now counts as testing.
    pub is_testing: bool,
    /// How often votes have changed the last output of a word.
    pub corrections: FxHashMap<Vec<Letter>, u32>,
    outputs: IndexSet<String, FxBuildHasher>,
}

impl<'s> Channel<'s> {
    pub fn new(system: Box<dyn System + 's>, options: ModelOptions) -> Self {
        let (stats, corrections, outputs) = Default::default();
        Self { system, options, stats, is_testing: false, corrections, outputs }
    }

    pub fn number(&mut self, output: String) -> Output {
        Output::new(self.outputs.insert_full(output).0)
    }

    pub fn name(&self, output: Output) -> &str {
        &self.outputs[output.index()]
    }

    pub fn names(&self, outputs: &[Output]) -> Vec<String> {
        outputs.iter().map(|&output| self.name(output).to_owned()).collect()
    }

    /// How many more words may be played. It is an error if none may.
    pub fn allowance(&self) -> Result<usize> {
        let (most, spent) =
            (self.options.max_queries, self.stats.resets - self.stats.confirming_resets);
        self.options.limits.report("resets", self.stats.resets as usize);
        self.options.limits.check_deadline()?;
        if spent < most {
            return Ok(usize::try_from(most - spent).unwrap_or(usize::MAX));
        }
        Err(Error::limit(format!("learning needs more than {most} resets"))
            .with_help(message!["raise ", option("max_queries")]))
    }

    pub fn reset(&mut self) -> Result<()> {
        self.allowance()?;
        self.timed(|system| system.reset())?;
        self.count(1, 0);
        Ok(())
    }

    pub fn step(&mut self, input: Letter) -> Result<Output> {
        let output = self.timed(|system| system.step(input))?;
        self.count(0, 1);
        Ok(self.number(output))
    }

    /// Plays each word after a reset. `seen` gets the outputs of all that ended, even if one fails.
    pub fn play(
        &mut self,
        words: &[Vec<Letter>],
        seen: &mut Vec<Option<Vec<Output>>>,
    ) -> Result<()> {
        let unfit =
            || Error::teacher("the system did not give one output for each input of a batch");
        let mut answers = vec![None; words.len()];
        let outcome = self.timed(|system| {
            system.run_batch(words, &mut |index, outputs| {
                words.get(index).filter(|word| word.len() == outputs.len()).ok_or_else(unfit)?;
                answers[index] = Some(outputs);
                Ok(())
            })
        });
        answers.iter().flatten().for_each(|outputs| self.count(1, outputs.len() as u64));
        let mut numbered = |texts: Vec<String>| texts.into_iter().map(|t| self.number(t)).collect();
        *seen = answers.into_iter().map(|answer| answer.map(&mut numbered)).collect();
        outcome?;
        if seen.contains(&None) { Err(unfit()) } else { Ok(()) }
    }

    /// Plays words that have been played before, outside the budget.
    pub fn play_again(&mut self, words: &[Vec<Letter>]) -> Result<Vec<Vec<Output>>> {
        self.options.limits.check_deadline()?;
        let mut seen = Vec::new();
        let outcome = self.play(words, &mut seen);
        self.stats.confirming_resets += seen.iter().flatten().count() as u64;
        outcome.map(|()| seen.into_iter().flatten().collect())
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut dyn System) -> T) -> T {
        let start = Instant::now();
        let outcome = work(&mut *self.system);
        self.stats.seconds.teacher += start.elapsed().as_secs_f64();
        outcome
    }

    fn count(&mut self, resets: u64, steps: u64) {
        self.stats.resets += resets;
        self.stats.steps += steps;
        if self.is_testing {
            self.stats.testing_resets += resets;
            self.stats.testing_steps += steps;
        }
    }
}
