//! What a session needs of a journal. The file itself is the business of the `oracles` crate.

use vigor_automata::{Error, Letter, Result};

/// What a system did after one reset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The inputs that it was given.
    pub inputs: Vec<Letter>,
    /// Its output for each of them.
    pub outputs: Vec<String>,
}

/// Runs that outlast a session. A `Vec<Run>` is one, in memory.
pub trait RunLog {
    /// All that is on record, oldest first. A session asks once. Where two runs disagree, a vote
    /// has corrected the earlier one.
    fn runs(&mut self) -> Result<Vec<Run>>;

    /// Puts a run on record.
    fn record(&mut self, run: &Run) -> Result<()>;

    /// Makes sure that what is on record survives a crash.
    fn sync(&mut self) -> Result<()> {
        Ok(())
    }

    /// Gives `error` the place of the run with this index in [`runs`](Self::runs).
    fn locate(&self, _index: usize, error: Error) -> Error {
        error
    }
}

impl RunLog for Vec<Run> {
    fn runs(&mut self) -> Result<Vec<Run>> {
        Ok(self.clone())
    }

    fn record(&mut self, run: &Run) -> Result<()> {
        self.push(run.clone());
        Ok(())
    }
}

macro_rules! forward_run_log {
    ($($pointer:ty),+) => {$(
        impl<L: RunLog + ?Sized> RunLog for $pointer {
            fn runs(&mut self) -> Result<Vec<Run>> {
                (**self).runs()
            }
            fn record(&mut self, run: &Run) -> Result<()> {
                (**self).record(run)
            }
            fn sync(&mut self) -> Result<()> {
                (**self).sync()
            }
            fn locate(&self, index: usize, error: Error) -> Error {
                (**self).locate(index, error)
            }
        }
    )+};
}

forward_run_log!(&mut L, Box<L>);
