//! Two outputs for one word: an error that shows both, or a vote.

use super::channel::Channel;
use crate::{LearnOptions, majority};
use vigor_automata::{Error, Letter, Result, mealy::Output, message, option, printable};

/// A busy prefix is disputed so often that a single vote would go wrong in the end. So votes are
/// held until one upholds what was known, or two agree. Rare noise never needs this many.
const MOST_BALLOTS: usize = 6;

/// A slip is corrected once. An output that votes keep changing is the toss of a coin.
const MOST_CORRECTIONS: u32 = 3;

/// Where two runs of one word first differ.
pub fn first_difference<T: PartialEq>(
    left: impl IntoIterator<Item = T>,
    right: impl IntoIterator<Item = T>,
) -> Option<usize> {
    left.into_iter().zip(right).position(|(left, right)| left != right)
}

impl Channel<'_> {
    /// The size of a ballot, or 1 if there are no votes. An even number could tie.
    pub fn votes(&self) -> usize {
        self.options.votes.min(LearnOptions::MAX_VOTES) as usize | 1
    }

    /// The outputs for `word`, given two runs of its start that disagree.
    pub fn settle(
        &mut self,
        word: &[Letter],
        known: &[Output],
        seen: &[Output],
    ) -> Result<Vec<Output>> {
        let (cause, advised_votes) = match self.votes() {
            1 => ("the system gave two outputs for one word", 3),
            votes => match self.vote(word, known)? {
                Some(outputs) => return Ok(outputs),
                None => ("no outputs for this word have a steady majority", 2 * votes + 1),
            },
        };
        let error = Error::contradiction(cause).with_help(message![
            "outputs must depend only on the inputs since the reset, so check that it clears \
             everything, and keep times and ids out of them; if the system just slips now and then, ",
            option("votes").set_to(advised_votes),
            " settles such disputes by majority"
        ]);
        Err(self.with_runs(error, word, known, seen))
    }

    fn vote(&mut self, word: &[Letter], known: &[Output]) -> Result<Option<Vec<Output>>> {
        let mut challengers = Vec::new();
        for _ in 0..MOST_BALLOTS {
            let Some(outputs) = self.ballot(word)? else { continue };
            let Some(step) = first_difference(known, &outputs) else { return Ok(Some(outputs)) };
            if challengers.contains(&outputs) {
                let corrections = self.corrections.entry(word[..=step].to_vec()).or_default();
                *corrections += 1;
                return Ok((*corrections <= MOST_CORRECTIONS).then_some(outputs));
            }
            challengers.push(outputs);
        }
        Ok(None)
    }

    /// The majority's output at each step, if each has one.
    fn ballot(&mut self, word: &[Letter]) -> Result<Option<Vec<Output>>> {
        let runs = self.play_again(&vec![word.to_vec(); self.votes()])?;
        let winner = |step| majority(&Vec::from_iter(runs.iter().map(|run| run[step]))).copied();
        Ok((0..word.len()).map(winner).collect())
    }

    /// `error`, with both runs up to their first difference as the answers that clash.
    pub fn with_runs(
        &self,
        error: Error,
        word: &[Letter],
        known: &[Output],
        seen: &[Output],
    ) -> Error {
        let length = first_difference(known, seen).map_or(0, |step| step + 1);
        let list = |symbols: Vec<&str>| format!("[{}]", printable(&symbols.join(", ")));
        let inputs =
            list(word[..length].iter().map(|i| &*self.system.inputs()[i.index()]).collect());
        [known, seen].iter().fold(error, |error, run| {
            error.with_clash(&inputs, list(run[..length].iter().map(|&o| self.name(o)).collect()))
        })
    }
}
