//! Taking up a journal, after checking that it is about this system.

use super::{channel::Channel, dispute::first_difference};
use crate::mealy::{
    journal::{Run, RunLog},
    tree::Tree,
};
use rustc_hash::FxHashSet;
use vigor_automata::{Error, Letter, Result, mealy::Output, message, option};

/// How many words are played again. A change that touches a fifth of them is then noticed 199 times
/// in 200. Later words check the rest, wherever they pass through it.
const SAMPLE_SIZE: usize = 24;

/// A log, and what it held at the start. The learner is given those outputs only as it asks for
/// them, so a resumed run takes the same course as an unbroken one.
pub struct Journal<'s> {
    pub log: Box<dyn RunLog + 's>,
    pub earlier: Tree,
}

/// A run on record.
struct Claim {
    index: usize,
    word: Vec<Letter>,
    outputs: Vec<Output>,
}

impl<'s> Journal<'s> {
    /// An exact teacher checks every run, since that costs nothing. Any other system plays a
    /// sample, unless the journal is trusted.
    pub fn resume(mut log: Box<dyn RunLog + 's>, channel: &mut Channel) -> Result<Self> {
        let (mut earlier, mut claims) = (Tree::default(), Vec::new());
        for (index, Run { inputs: word, outputs }) in log.runs()?.into_iter().enumerate() {
            let input_count = channel.system.inputs().len();
            if word.len() != outputs.len() || word.iter().any(|input| input.index() >= input_count)
            {
                let error = Error::input("this run does not pair the system's inputs with outputs");
                return Err(log.locate(index, error.with_help("remove it from the journal")));
            }
            let outputs: Vec<_> = outputs.into_iter().map(|text| channel.number(text)).collect();
            earlier.insert(&word, &outputs);
            claims.push(Claim { index, word, outputs });
        }
        claims.retain(|claim| earlier.outputs(&claim.word) == claim.outputs);
        let mut journal = Self { log, earlier };
        if let Some(machine) = channel.system.machine().cloned() {
            for claim in &claims {
                let texts = machine.run(&claim.word).into_iter();
                let seen: Vec<_> = texts.map(|text| channel.number(text.into())).collect();
                if seen != claim.outputs {
                    return Err(journal.changed(claim, &seen, channel));
                }
            }
        } else if !channel.options.trust_journal && journal.check(&sample(&claims), channel)? {
            // A vote has overturned a run of the sample, so others may be wrong as well.
            journal.check(&Vec::from_iter(&claims), channel)?;
        }
        Ok(journal)
    }

    /// Plays these runs again, and returns whether a vote has overturned any.
    fn check(&mut self, claims: &[&Claim], channel: &mut Channel) -> Result<bool> {
        let words: Vec<_> = claims.iter().map(|claim| claim.word.clone()).collect();
        let mut is_overturned = false;
        for (claim, seen) in claims.iter().zip(channel.play_again(&words)?) {
            let known = self.earlier.outputs(&claim.word);
            if first_difference(&known, &seen).is_none() {
                continue;
            }
            if channel.votes() == 1 {
                return Err(self.changed(claim, &seen, channel));
            }
            let settled = channel.settle(&claim.word, &known, &seen)?;
            if self.earlier.insert(&claim.word, &settled).is_some() {
                self.log.record(&Run {
                    inputs: claim.word.clone(),
                    outputs: channel.names(&settled),
                })?;
                is_overturned = true;
            }
        }
        Ok(is_overturned)
    }

    fn changed(&self, claim: &Claim, seen: &[Output], channel: &Channel) -> Error {
        let error = Error::contradiction("the system no longer gives the outputs in the journal")
            .with_help(message![
                "if the system has changed, start a new journal; if it just slips now and then, ",
                option("votes").set_to(3),
                " settles such disputes by majority"
            ]);
        self.log.locate(claim.index, channel.with_runs(error, &claim.word, &claim.outputs, seen))
    }
}

/// Runs that are likely to show a change. Most runs are alike, so half are taken from those that
/// were the first to show some output for some input. The others are spread over the rest.
fn sample(claims: &[Claim]) -> Vec<&Claim> {
    let mut seen = FxHashSet::default();
    let (novel, usual): (Vec<_>, Vec<_>) = claims.iter().partition(|claim| {
        let before = seen.len();
        seen.extend(claim.word.iter().copied().zip(claim.outputs.iter().copied()));
        seen.len() > before
    });
    let mut chosen = Vec::new();
    for (claims, total) in [(novel, SAMPLE_SIZE / 2), (usual, SAMPLE_SIZE)] {
        let share = (total - chosen.len()).min(claims.len());
        chosen.extend((1..=share).map(|step| claims[step * claims.len() / share - 1]));
    }
    chosen
}
