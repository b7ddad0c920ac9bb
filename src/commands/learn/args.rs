//! The options of `vigor learn`.

use crate::cli::Outcome;
use clap::{
    Args, ValueHint,
    builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser},
};
use omega_vigor::{
    Algorithm, CounterexampleHandling, Error, LearnOptions, Offers, ProcessOptions, QueryKind,
};
use std::{num::NonZeroU64, path::PathBuf, str::FromStr, time::Duration};

/// Parses one of these choices, and lists them in the help.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = Error> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|d| !d.is_zero()).ok_or("give a positive number of seconds, such as 30 or 0.5")
}

#[derive(Debug, Args)]
pub struct AnswersArg {
    /// The only kinds of query that the teacher answers [default: all that it can]
    #[arg(long, value_name = "KIND,…", value_delimiter = ',')]
    #[arg(value_parser = one_of(QueryKind::ALL, QueryKind::name))]
    answers: Option<Vec<QueryKind>>,
}

impl AnswersArg {
    pub fn allowed(&self) -> Offers {
        Offers::of(self.answers.as_deref().unwrap_or(QueryKind::ALL).iter().copied())
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Teachers other than SPEC")]
#[command(group = clap::ArgGroup::new("teacher").conflicts_with_all(["path", "ltl", "automaton"]))]
pub struct TeacherArgs {
    /// Ask a program that speaks the teacher protocol; the shell runs CMD
    #[arg(long, value_name = "CMD", group = "teacher", value_hint = ValueHint::CommandString)]
    pub exec: Option<String>,

    /// Run CMD on each lasso word, given on its standard input: status 0 is yes and 1 is no
    #[arg(long, value_name = "CMD", group = "teacher", requires = "letters")]
    #[arg(value_hint = ValueHint::CommandString)]
    pub exec_each: Option<String>,

    /// Ask the person at the terminal
    #[arg(long, group = "teacher", requires = "letters", conflicts_with_all = ["recheck", "votes"])]
    pub human: bool,

    /// With --human, ask for infix ranks instead of yes and no
    #[arg(long)]
    pub expert: bool,

    /// Keep each answer in FILE and resume from it [default with --human: vigor-journal.jsonl]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub journal: Option<PathBuf>,

    /// How long a program may take for one answer [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// How many processes of the program share the queries
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=ProcessOptions::MAX_JOBS as u64))]
    jobs: usize,

    /// How often to restart a program that fails on a query
    #[arg(long, value_name = "N", default_value_t = 0)]
    retries: u32,

    /// Ask every Nth question twice, to catch a teacher that changes its mind
    #[arg(long, value_name = "N")]
    recheck: Option<NonZeroU64>,

    /// Settle a question that has had two answers by asking it N more times, and mend the journal
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(LearnOptions::MAX_VOTES)))]
    votes: Option<u32>,

    /// Resume without asking a program a sample of the journal's questions again
    #[arg(long)]
    trust_journal: bool,
}

impl TeacherArgs {
    pub fn process_options(&self) -> ProcessOptions {
        let mut options = ProcessOptions::default();
        (options.timeout, options.jobs, options.retries) = (self.timeout, self.jobs, self.retries);
        options
    }

    /// Sets how far the teacher and the journal are believed.
    pub fn apply_to(&self, options: &mut LearnOptions) {
        (options.recheck, options.trust_journal) = (self.recheck, self.trust_journal);
        options.votes = self.votes.unwrap_or(options.votes);
    }

    /// What clap cannot express.
    pub fn check(&self) -> Outcome {
        if self.exec.iter().chain(&self.exec_each).any(|command| command.trim().is_empty()) {
            let error = Error::input("the teacher's command is empty");
            return Err(error.with_help("check that the variable that holds it is set").into());
        }
        if self.expert && !self.human {
            return Err(Error::input("--expert is a mode of --human")
                .with_help("add --human")
                .into());
        }
        Ok(())
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Learning")]
pub struct LearnerArgs {
    /// The learner [default: table for SPEC, family for others that answer ranks, else membership]
    #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Option<Algorithm>,

    /// How to search a counterexample
    #[arg(long, value_name = "HOW", default_value_t)]
    #[arg(value_parser = one_of(CounterexampleHandling::ALL, CounterexampleHandling::name))]
    counterexamples: CounterexampleHandling,

    #[command(flatten)]
    pub answers: AnswersArg,

    /// How many tests a hypothesis must pass if the teacher does not answer `equivalent`
    #[arg(long, value_name = "N", default_value_t = LearnOptions::DEFAULT_TESTS)]
    tests: u64,

    /// The seed of the random tests
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Stop with status 4 after this many queries have reached the teacher
    #[arg(long, value_name = "N", default_value_t = LearnOptions::DEFAULT_MAX_QUERIES)]
    max_queries: u64,

    /// Stop with status 4 if only longer words reach some state of a program's or person's language
    #[arg(long, value_name = "N", default_value_t = LearnOptions::DEFAULT_MAX_DEPTH)]
    max_depth: usize,

    /// Write the statistics to FILE, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub stats: Option<PathBuf>,

    /// Print the observation tables or trees of each round to standard error
    #[arg(long)]
    show_tables: bool,
}

impl LearnerArgs {
    pub fn options(&self) -> LearnOptions {
        let mut options = LearnOptions::default();
        options.algorithm = self.algorithm;
        options.counterexamples = self.counterexamples;
        options.tests = self.tests;
        options.seed = self.seed;
        options.max_queries = self.max_queries;
        options.max_depth = self.max_depth;
        options.show_tables = self.show_tables;
        options
    }
}
