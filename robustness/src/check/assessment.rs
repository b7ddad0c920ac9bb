//! What a check finds, and how systems rank by it.

use super::run::SystemRun;
use crate::{Rational, value::as_strings};
use serde::Serialize;

/// How robustly one system meets one specification. Spoke values are left out: only verdicts and
/// period values count.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    /// The greatest lower bound of the rejected runs, or of all runs if none is rejected.
    pub worst: Extreme,
    /// The least upper bound of the accepted runs, or of all runs if none is accepted.
    pub best: Extreme,
    /// The run on random inputs. It is `None` if that run may break the assumption, or, with a
    /// warning, if it is too costly to compute.
    pub typical: Option<Typical>,
}

/// The worst or the best that a system's runs do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Extreme {
    /// The verdict of those runs.
    pub accepted: bool,
    /// The bound of their period values: (white − black, green − red) for each step.
    #[serde(serialize_with = "as_strings")]
    pub period: [Rational; 2],
    /// Whether one of them has exactly that period value. If not, runs come as close as one likes,
    /// by taking the detour that the verdict or the assumption needs ever more rarely.
    pub attained: bool,
    /// A run that has the verdict, meets the assumption, and has the period value if any does.
    pub witness: SystemRun,
}

/// The run on inputs that are drawn uniformly, among those after which the assumption can still be
/// met. The numbers are rounded to six places.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Typical {
    /// The chance that it is accepted.
    pub accepted: f64,
    /// Its expected score for each step in the long run: (white − black, green − red).
    pub period: [f64; 2],
}

/// What systems are ranked by. Greater is better: first the worst run's verdict, then its period
/// value, then approached above attained, and then the typical run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SystemStanding {
    holds: bool,
    period: [Rational; 2],
    approached: bool,
    /// The chance of acceptance and the score, in millionths.
    typical: Option<[i64; 3]>,
}

impl Assessment {
    /// Whether every run that meets the assumption is accepted.
    pub fn holds(&self) -> bool {
        self.worst.accepted
    }

    /// The key by which to rank it among other systems.
    pub fn standing(&self) -> SystemStanding {
        let millionths = |Typical { accepted, period: [first, second] }| {
            [accepted, first, second].map(|number: f64| (number * 1e6).round() as i64)
        };
        SystemStanding {
            holds: self.holds(),
            period: self.worst.period,
            approached: !self.worst.attained,
            typical: self.typical.map(millionths),
        }
    }
}
