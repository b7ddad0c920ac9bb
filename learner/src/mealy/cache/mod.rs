//! The way to the system. Whatever the observation tree or the journal knows is not asked again,
//! and whatever the system repeats on the way to something new is checked against them.

mod channel;
mod dispute;
mod resume;

pub use channel::Channel;
pub use dispute::first_difference;

use super::{
    journal::{Run, RunLog},
    tree::{Node, Tree},
};
use resume::Journal;
use vigor_automata::{Error, Letter, Result, mealy::Output, message, option};

/// The most steps that the tree holds. At 20 bytes each, they take less than 700 MB.
const MOST_NODES: usize = 33_000_000;

pub struct Cache<'s> {
    pub channel: Channel<'s>,
    pub tree: Tree,
    journal: Option<Journal<'s>>,
    /// The word that the system has had since its reset, if it may go on from there.
    position: Option<Node>,
    /// The end of a word that is still growing, and is not in the journal yet.
    unrecorded: Option<Node>,
    /// The youngest node that the learner has seen, or `None` while it works and sees them all.
    pub learners_horizon: Option<Node>,
    /// Whether a vote has corrected an output that the learner has seen.
    pub is_mended: bool,
}

impl<'s> Cache<'s> {
    pub fn new(channel: Channel<'s>) -> Self {
        let (tree, journal, position, unrecorded) = Default::default();
        let learners_horizon = Some(Node::ROOT);
        Self { channel, tree, journal, position, unrecorded, learners_horizon, is_mended: false }
    }

    pub fn resume(&mut self, log: Box<dyn RunLog + 's>) -> Result<()> {
        self.position = None;
        self.journal = Some(Journal::resume(log, &mut self.channel)?);
        Ok(())
    }

    /// The child of `node` for `input`. The system is reset only if its word so far is no prefix
    /// of that. If a vote corrects the tree, the error interrupts the learner.
    pub fn step(&mut self, node: Node, input: Letter) -> Result<Node> {
        if let Some(child) = self.tree.child(node, input) {
            return Ok(child);
        }
        let mut word = self.tree.word(node);
        word.push(input);
        if !self.recall(&word) {
            self.extend(&word)?;
        }
        Ok(self.tree.walk(Node::ROOT, &word).last().expect("the word has been added"))
    }

    /// Leads the system through `word`, of which the tree lacks only the last step.
    fn extend(&mut self, word: &[Letter]) -> Result<()> {
        let path: Vec<Node> = self.tree.walk(Node::ROOT, word).collect();
        let position = self.position.take();
        let done = path.iter().position(|&node| Some(node) == position).map_or(0, |last| last + 1);
        if done == 0 {
            self.end_word()?;
            self.check_size()?;
            self.channel.reset()?;
        }
        let mut seen = self.tree.outputs(&word[..done]);
        for (step, &input) in word.iter().enumerate().skip(done) {
            seen.push(self.channel.step(input)?);
            if path.get(step).is_some_and(|&node| self.tree.output(node) != seen[step]) {
                return self.accept(word, seen).and_then(|()| self.interrupt_if_mended());
            }
        }
        self.tree.insert(word, &seen);
        self.position = Some(self.tree.youngest());
        self.unrecorded = self.position;
        Ok(())
    }

    /// Records the learner's latest word. A system that needs votes plays it twice, since one
    /// wrong output would add a state, whose queries would bring more wrong outputs.
    pub fn end_word(&mut self) -> Result<()> {
        match self.record_latest()? {
            Some(word) if self.channel.votes() > 1 => self.confirm(&word)?,
            _ => {}
        }
        self.interrupt_if_mended()
    }

    fn interrupt_if_mended(&self) -> Result<()> {
        match self.is_mended {
            true => Err(Error::contradiction("a vote has corrected an earlier output")),
            false => Ok(()),
        }
    }

    /// Makes sure that the tree has all these words. Those that are new go out as one batch.
    pub fn play_all(&mut self, words: &[Vec<Letter>]) -> Result<()> {
        let mut new: Vec<_> = words.iter().filter(|word| !self.recall(word)).cloned().collect();
        // A word comes with any longer one that starts with it.
        new.sort_unstable_by(|left, right| right.cmp(left));
        new.dedup_by(|word, longer| longer.starts_with(word));
        let mut rest = new.as_slice();
        while !rest.is_empty() {
            self.check_size()?;
            let (batch, later) = rest.split_at(rest.len().min(self.channel.allowance()?));
            let mut seen = Vec::new();
            self.position = None;
            let outcome = self.channel.play(batch, &mut seen);
            let mut ended = batch.iter().zip(seen).filter_map(|(word, seen)| Some((word, seen?)));
            let accepted = ended.try_for_each(|(word, seen)| self.accept(word, seen));
            outcome.and(accepted)?;
            rest = later;
        }
        Ok(())
    }

    /// Plays a word of the tree a second time, unless an earlier run has played it.
    pub fn confirm(&mut self, word: &[Letter]) -> Result<()> {
        let recorded = self.journal.as_ref().map(|journal| journal.earlier.outputs(word).len());
        if recorded == Some(word.len()) || self.channel.system.machine().is_some() {
            return Ok(());
        }
        self.position = None;
        let seen = self.channel.play_again(&[word.to_vec()])?.remove(0);
        self.accept(word, seen)
    }

    /// Adds what the journal has of `word` to the tree, and returns whether all of it is there.
    fn recall(&mut self, word: &[Letter]) -> bool {
        let known = self.tree.outputs(word);
        let recorded = self.journal.as_ref().map(|journal| journal.earlier.outputs(word));
        match recorded.filter(|recorded| recorded.starts_with(&known)) {
            None => known.len() == word.len(),
            Some(recorded) => {
                self.tree.insert(word, &recorded);
                self.channel.stats.journal_hits += (recorded.len() - known.len()) as u64;
                recorded.len() == word.len()
            }
        }
    }

    /// Takes in a run of `word`, which may have been broken off where it contradicted the tree.
    fn accept(&mut self, word: &[Letter], seen: Vec<Output>) -> Result<()> {
        let known = self.tree.outputs(word);
        let outputs = match first_difference(&known, &seen) {
            Some(_) => self.channel.settle(word, &known, &seen)?,
            None => seen,
        };
        if outputs != known {
            self.record(word, &outputs)?;
        }
        if let Some(corrected) = self.tree.insert(word, &outputs) {
            self.is_mended |= self.learners_horizon.is_none_or(|horizon| corrected <= horizon);
            self.unrecorded = None;
            self.journal.iter_mut().for_each(|journal| _ = journal.earlier.insert(word, &outputs));
        }
        Ok(())
    }

    fn record(&mut self, word: &[Letter], outputs: &[Output]) -> Result<()> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        journal.log.record(&Run { inputs: word.to_vec(), outputs: self.channel.names(outputs) })
    }

    fn record_latest(&mut self) -> Result<Option<Vec<Letter>>> {
        let Some(word) = self.unrecorded.take().map(|node| self.tree.word(node)) else {
            return Ok(None);
        };
        self.record(&word, &self.tree.outputs(&word)).map(|()| Some(word))
    }

    /// Makes sure that all that was seen survives a crash.
    pub fn save(&mut self) -> Result<()> {
        self.record_latest()?;
        self.journal.as_mut().map_or(Ok(()), |journal| journal.log.sync())
    }

    fn check_size(&self) -> Result<()> {
        if self.tree.size() <= MOST_NODES {
            return Ok(());
        }
        Err(Error::limit(format!("more than {MOST_NODES} steps would have to be remembered"))
            .with_help(message!["use fewer inputs, or lower ", option("tests")]))
    }
}
