//! What one `[[targets]]` table says, once it is checked.
//!
//! Its digest is taken from its JSON, so a name here never changes, and a field that is added must
//! be `None` by default.

use super::{
    limits::RunLimits,
    numbers::{Numbers, Seconds},
};
use crate::method::{Answers, Subject};
use serde::{Serialize, Serializer};
use std::{
    num::{NonZeroU32, NonZeroUsize},
    path::Path,
};
use vigor_automata::Limits;
use vigor_oracles::ProcessOptions;

#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    pub name: Option<String>,
    pub group: Option<String>,
    pub letters: Option<Vec<String>>,
    #[serde(serialize_with = "one_as_number")]
    pub automaton: Option<Numbers>,
    pub kind: Kind,
    /// Its values of the keys that have lists, such as `alphabet_size=3`.
    #[serde(skip)]
    pub variant: String,
    #[serde(skip)]
    pub limits: RunLimits,
}

fn one_as_number<S: Serializer>(numbers: &Option<Numbers>, to: S) -> Result<S::Ok, S::Error> {
    match numbers {
        Some(numbers) if numbers.len() == 1 => numbers.get(0).serialize(to),
        numbers => numbers.serialize(to),
    }
}

/// For keys that have been checked to suit the kind of target.
impl Entry {
    pub(super) fn random(&mut self) -> &mut Random {
        match &mut self.kind {
            Kind::Generated { family: Family::Random(random), .. } => random,
            _ => unreachable!("only random targets have such keys"),
        }
    }

    pub(super) fn black_box(&mut self) -> &mut BlackBox {
        match &mut self.kind {
            Kind::Program(Program { black_box, .. }) | Kind::System(System { black_box, .. }) => {
                black_box
            }
            _ => unreachable!("only programs and systems have such keys"),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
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
    Random(Random),
    EachLetter,
    Infix,
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random(_) => "random",
            Self::EachLetter => "each_letter",
            Self::Infix => "infix",
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Random {
    pub alphabet_size: usize,
    pub priorities: u32,
    pub instances: usize,
    pub seed: u64,
    /// It is never `Some(false)`.
    pub exact_size: Option<bool>,
}

/// A teacher program.
#[derive(Clone, Debug, Serialize)]
pub struct Program {
    pub command: String,
    /// Whether it is started for each membership query.
    pub each: bool,
    pub offers: Answers,
    #[serde(skip)]
    pub is_asked_what_it_offers: bool,
    #[serde(flatten)]
    pub black_box: BlackBox,
}

/// A live system.
#[derive(Clone, Debug, Serialize)]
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
#[derive(Clone, Debug, Default, Serialize)]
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
        (options.deadline, options.interrupt) = (limits.deadline, limits.interrupt.clone());
        options
    }

    pub fn votes(&self) -> u32 {
        self.votes.map_or(1, u32::from)
    }
}
