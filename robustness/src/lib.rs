//! Ranks, colours and robustness values, and the automata that compute them.
//!
//! Every route to a result gives [`InfixRanks`]: classes, and the rank of an infix after a class.
//! The [`VigorDpa`] is built from that, and everything else reads the vigor DPA.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod advice;
mod classes;
mod color;
mod explain;
mod infix;
mod monitor;
mod picture;
mod trace;
mod value;
mod vigor;

pub use advice::{Advice, Advisor, Prospect, Spoke, Witness};
pub use classes::ClassAutomaton;
pub use color::{Color, ColorCounts};
pub use explain::LetterReport;
pub use infix::{InfixRanks, Judgement, RankedEdges, SuffixTracker};
pub use monitor::{Monitor, Stretch, Timeline, TraceVerdict, Window};
pub use picture::{Picture, escape_xml, printable};
pub use trace::{TraceFormat, TraceOptions, TraceReader};
pub use value::{Decomposition, Rational, Value};
pub use vigor::{Step, VigorDpa};
