//! A run of a system, as a witness shows it.

use crate::{Color, ColorCounts, Rational, TraceVerdict};
use serde::{Serialize, Serializer};

/// An infinite run from a reset: the spoke once, then the period for ever. Each period leaves the
/// machine in the state in which it began.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SystemRun {
    /// The steps that are taken once.
    pub spoke: Vec<SystemStep>,
    /// The steps that repeat. There is at least one.
    pub period: Vec<SystemStep>,
}

/// One step of a [`SystemRun`]. It is serialised as `[input, output]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SystemStep {
    /// What was sent.
    pub input: String,
    /// What the system answers.
    pub output: String,
    /// The step's colour in the specification's robustness DPA.
    pub color: Color,
}

impl SystemRun {
    /// The spoke, and then the period `laps` times.
    pub fn unrolled(&self, laps: usize) -> impl Iterator<Item = &SystemStep> {
        self.spoke.iter().chain(std::iter::repeat_n(&self.period, laps).flatten())
    }

    /// The period's score for each step: (white − black, green − red).
    pub fn period_value(&self) -> [Rational; 2] {
        let colors: ColorCounts = self.period.iter().map(|step| step.color).collect();
        colors.score().map(|sum| Rational::new(sum, self.period.len() as i64))
    }

    /// Whether its first white or black step is black, so that finitely many steps violate the
    /// specification whatever comes after them.
    pub fn is_violated_for_good(&self) -> bool {
        let colors = self.unrolled(1).map(|step| step.color);
        colors.fold(TraceVerdict::Open, TraceVerdict::after) == TraceVerdict::Violated
    }
}

impl Serialize for SystemStep {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        [&self.input, &self.output].serialize(out)
    }
}
