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
//! | construct the automaton with no queries | [`VigorDpa::build`], or [`LazyDpa`] for states on demand |
//! | learn it | [`learn`] or [`learn_with_journal`], with a [`DpaTeacher`], a [`ProcessTeacher`], an [`EachTeacher`] or your own [`Teacher`] |
//! | drive the rounds, or put in your own parts | [`Session`], [`Learner`], [`EquivalenceOracle`] |
//! | value and explain words | [`VigorDpa::value`], [`InfixRanks::explain`] |
//! | score finite runs, and choose the next step | [`Monitor`], [`Advisor`] |
//! | score a log against [requirements](Requirement) | [`LogMonitor`] |
//! | learn a system that resets and steps | [`learn_model`] or [`ModelSession`], with a [`LiveSystem`] or your own [`System`] |
//! | say how robustly a system meets a specification | [`Checker`], [`check_live`] |
//! | get the JSON that the program prints | [`records`] |
//!
//! A result's letters can be numbered unlike its teacher's: [`Alphabet::letter_in`] leads across.
//!
//! All features are on by default. Without them the library needs no clap, rustyline, indicatif or
//! rayon.
//!
//! | feature | adds |
//! | --- | --- |
//! | `pictures` | Drawings, tables and timelines. |
//! | `dialogue` | A person as the teacher. |
//! | `experiments` | Grids of runs from config files. |
//! | `program` | The `vigor` program, and all of the above. |
//!
//! What this crate exports and documents is the stable API. The `omega-vigor-*` crates behind it
//! are its parts, and may change in any release.

// The program names the library as any other program would.
#[cfg(feature = "program")]
extern crate self as omega_vigor;

#[cfg(feature = "program")]
mod cli;
#[cfg(feature = "program")]
mod commands;
mod logs;
#[cfg(feature = "program")]
mod program;
pub mod records;
mod systems;

pub use logs::{
    Location, LogMonitor, MonitorOptions, RunScore, ScoredRun, ScoredStep, Standing, StepObserver,
};
#[cfg(feature = "program")]
pub use program::run_program;
pub use systems::{
    CheckOptions, CheckUntil, Checker, Finding, LiveCheck, check_live, input_language,
};
pub use vigor_automata::{
    Alphabet, Clash, Comparison, Dpa, Error, ErrorKind, Interrupt, Lasso, Letter, Limits, Message,
    Operand, OptionName, Proposition, Rank, RankedDpa, Relation, Requirement, Result, SpecOptions,
    State, Word, did_you_mean,
    mealy::{Mealy, Output},
    message, option, printable,
};
pub use vigor_learner::{
    Algorithm, Answer, AnswerLog, AnswerSink, BatchSink, Chain, Counterexample,
    CounterexampleHandling, EquivalenceOracle, ExactEquivalence, Examples, ExhaustiveTests,
    LearnError, LearnOptions, Learned, Learner, LogEntry, Offers, Pac, PacTests, Queries, Query,
    QueryCounts, QueryKind, Question, RandomTests, Refinable, Round, Seconds, Session, Stats,
    TableSize, Teacher, TeacherError, Verdict, learn,
    mealy::{
        CompleteSuite, ConformanceTests, LearnedModel, ModelOptions, ModelRound, ModelSession,
        ModelStats, Run, RunLog, RunSink, Simulation, System, learn_model,
    },
};
#[cfg(feature = "dialogue")]
pub use vigor_oracles::human::Interview;
pub use vigor_oracles::{
    DpaTeacher, Journal, Restricted, learn_with_journal,
    process::{EachTeacher, ProcessOptions, ProcessTeacher},
    serve::serve,
    system::{Endpoint, LiveSystem, Reset, SystemJournal, read_inputs, serve_system},
};
#[cfg(feature = "pictures")]
pub use vigor_robustness::picture::{
    Picture, Timeline, TimelinePicture, UnfinishedDpa, WitnessPicture, WitnessStep,
};
pub use vigor_robustness::{
    Color, ColorCounts, Decomposition, InfixRanks, LazyDpa, LazyMonitor, LetterReport, Monitor,
    Rational, Repetition, RunSummary, Step, Stretch, TraceVerdict, Value, VigorDpa, Window,
    advice::{Advice, Advisor, Prospect, Spoke, Witness},
    check::{Assessment, Extreme, SystemRun, SystemStanding, SystemStep, Typical},
};
pub use vigor_traces::{
    ExchangeReader, LogFormat, LogReader, LogStep, Missing, Record, Tick, Time, TraceFormat,
    TraceOptions, TraceReader,
};

/// Reading text files as people save them, and writing files so that nothing is lost.
pub mod files {
    pub use vigor_automata::files::{
        check_writable, clash, display_name, read_text, would_replace, write_atomically,
    };
}

/// Grids of learning runs from config files, with their records, tables, plots and reports.
#[cfg(feature = "experiments")]
pub mod experiments {
    pub use vigor_experiments::{Experiment, Progress, RunOptions, Shard, Summary, Tally, merge};
}
