//! Reading logs as they arrive, and turning their records into letters.
//!
//! A log passes through four stages. `lines` decompresses and decodes it. A [`LogFormat`] turns
//! lines into [`Record`]s. `runs` tells sessions apart, and fills in what is missing. Last,
//! `propositions` works out the letter of each record. Memory grows with the number of runs, and
//! not with the number of rows, unless they are to be sorted.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod cache;
mod exchange;
mod formats;
mod hints;
mod lines;
mod options;
mod propositions;
mod reader;
mod record;
mod run_names;
mod runs;
mod sorting;
mod source;
mod steps;
mod text;
mod time;
mod trace_reader;
mod typos;
mod values;

pub use exchange::ExchangeReader;
pub use options::{Missing, TraceFormat, TraceOptions};
pub use reader::LogReader;
pub use record::{LogFormat, Record};
pub use steps::LogStep;
pub use time::{Tick, Time};
pub use trace_reader::TraceReader;
