//! Learn robustness automata, and rank runs with them.
//!
//! A specification says whether a run passes. Its robustness DPA, after Fisman and Sudit
//! ("ω-Regular Robustness", arXiv 2503.12631), says how well it passes or how badly it fails.
//!
//! ```
//! use omega_vigor::{Dpa, DpaTeacher, LearnOptions, SpecOptions, Verdict, learn};
//!
//! let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
//! let options = LearnOptions::default();
//! let learned = learn(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
//! assert_eq!(learned.stats.verdict, Verdict::Proved);
//!
//! let vigor = learned.automaton;
//! let quick = vigor.value(&vigor.alphabet().parse_lasso("cycle{{req}; {grant}}")?);
//! let slow = vigor.value(&vigor.alphabet().parse_lasso("cycle{{req}; {}; {}; {grant}}")?);
//! assert!(quick > slow && slow.accepted);
//! assert_eq!(quick.to_string(), "(+1, (0, 1/2), (0, 0))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read a specification | [`Dpa::from_file`], [`Dpa::from_ltl`] |
//! | construct the automaton with no queries | [`VigorDpa::build`] |
//! | learn it | [`learn`] or [`learn_with_journal`], with a [`DpaTeacher`], a [`ProcessTeacher`], an [`EachTeacher`] or your own [`Teacher`] |
//! | value and explain words | [`VigorDpa::value`], [`InfixRanks::explain`] |
//! | score finite runs, and choose the next step | [`Monitor`], [`Advisor`] |
//!
//! What this crate exports and documents is the stable API. The `omega-vigor-*` crates behind it
//! are its parts, and may change in any release.

mod api;
mod logs;
mod systems;

pub use api::*;
pub use vigor_automata::{
    Clash, Error, ErrorKind, Limits, Message, OptionName, Result, did_you_mean, message, option,
    printable,
};
pub use vigor_learner::{
    Algorithm, Answer, AnswerLog, AnswerSink, BatchSink, Chain, Counterexample,
    CounterexampleHandling, EquivalenceOracle, ExactEquivalence, LearnError, LearnOptions, Learned,
    Learner, LogEntry, Offers, Queries, Query, QueryCounts, QueryKind, Question, RandomTests,
    Refinable, Round, Seconds, Session, Stats, TableSize, Teacher, TeacherError, Verdict, learn,
};
pub use vigor_oracles::{DpaTeacher, Journal, Restricted, human::Interview, learn_with_journal};
