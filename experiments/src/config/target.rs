//! What one `[[targets]]` table says, once it is checked.
//!
//! Its digest is taken from its JSON, so a name here never changes, and a field that is added must
//! be `None` by default.

use super::numbers::{Numbers, Seconds};
use crate::method::{Answers, Subject};
use serde::Serialize;
use std::{
    num::{NonZeroU32, NonZeroUsize},
    path::Path,
};
use vigor_automata::Limits;
use vigor_oracles::ProcessOptions;

#[derive(Debug, Serialize)]
pub struct Entry {
    pub name: Option<String>,
    pub group: Option<String>,
    pub letters: Option<Vec<String>>,
    pub automaton: Option<usize>,
    pub kind: Kind,
}

#[derive(Debug, Serialize)]
pub enum Kind {
    Files(Vec<String>),
    Formulas(Vec<String>),
    Generated { family: Family, sizes: Numbers },
    Program(Program),
    Models(Vec<String>),
    System(System),
}

impl Kind {
    pub fn subject(&self) -> Subject {
        match self {
            Self::Models(_) | Self::System(_) => Subject::Model,
            _ => Subject::Language,
        }
    }

    /// The files of the targets themselves, or of a black box's reference.
    pub fn patterns(&self) -> &[String] {
        match self {
            Self::Files(patterns) | Self::Models(patterns) => patterns,
            Self::Program(Program { black_box, .. }) | Self::System(System { black_box, .. }) => {
                black_box.reference.as_slice()
            }
            Self::Formulas(_) | Self::Generated { .. } => &[],
        }
    }

    /// The other files that results depend on.
    pub fn dependencies(&self) -> Vec<String> {
        match self {
            Self::Program(program) => program.black_box.depends.clone(),
            Self::System(system) => {
                [&system.black_box.depends, system.inputs_file.as_slice()].concat()
            }
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub enum Family {
    Random { alphabet_size: usize, priorities: u32, instances: usize, seed: u64 },
    EachLetter,
    Infix,
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random { .. } => "random",
            Self::EachLetter => "each_letter",
            Self::Infix => "infix",
        }
    }
}

/// A teacher program.
#[derive(Debug, Serialize)]
pub struct Program {
    pub command: String,
    /// Whether it is started for each membership query.
    pub each: bool,
    pub offers: Answers,
    #[serde(flatten)]
    pub black_box: BlackBox,
}

/// A live system.
#[derive(Debug, Serialize)]
pub struct System {
    /// Its command, or its address.
    pub endpoint: String,
    pub is_address: bool,
    /// Empty if there is a file of them.
    pub inputs: Vec<String>,
    pub inputs_file: Option<String>,
    pub reset: Option<String>,
    pub no_reset_reply: bool,
    #[serde(flatten)]
    pub black_box: BlackBox,
}

/// What programs and live systems have in common.
#[derive(Debug, Serialize)]
pub struct BlackBox {
    pub reference: Option<String>,
    pub depends: Vec<String>,
    pub timeout: Option<Seconds>,
    pub jobs: Option<NonZeroUsize>,
    pub retries: Option<u32>,
    pub votes: Option<NonZeroU32>,
}

impl BlackBox {
    /// How to run it in the config's folder, until the deadline in `limits`.
    pub fn process_options(&self, folder: &Path, limits: &Limits) -> ProcessOptions {
        let mut options = ProcessOptions::default();
        options.timeout = self.timeout.map(Seconds::duration);
        options.jobs = self.jobs.map_or(options.jobs, usize::from);
        options.retries = self.retries.unwrap_or(options.retries);
        options.directory = Some(folder.to_owned());
        options.deadline = limits.deadline;
        options
    }

    pub fn votes(&self) -> u32 {
        self.votes.map_or(1, u32::from)
    }
}
