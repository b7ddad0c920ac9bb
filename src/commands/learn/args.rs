//! The options of `vigor learn`.

use crate::cli::{Outcome, QueryArgs};
use clap::{
    Args, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
};
use omega_vigor::{Algorithm, CounterexampleHandling, Error, LearnOptions, Offers, Pac, QueryKind};
use std::{num::NonZeroU64, path::PathBuf, str::FromStr};

/// Parses one of these choices, and lists them in the help.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = Error> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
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
#[command(group = clap::ArgGroup::new("teacher").conflicts_with_all(["path", "ltl", "automaton", "live"]))]
pub struct TeacherArgs {
    /// Ask a program that speaks the teacher protocol; the shell runs CMD
    #[arg(long, value_name = "CMD", group = "teacher", value_hint = ValueHint::CommandString)]
    pub exec: Option<String>,

    /// Run CMD on each lasso word, given on its standard input: status 0 is yes and 1 is no
    #[arg(long, value_name = "CMD", group = "teacher", requires = "letters")]
    #[arg(value_hint = ValueHint::CommandString)]
    pub exec_each: Option<String>,

    /// Ask the person at the terminal [default journal: vigor-journal.jsonl]
    #[arg(long, group = "teacher", requires = "letters", conflicts_with_all = ["recheck", "votes"])]
    pub human: bool,

    /// With --human, ask for infix ranks instead of yes and no
    #[arg(long)]
    pub expert: bool,

    /// With --human, go on after a guess that you have accepted
    #[arg(long, requires = "human")]
    pub reopen: bool,

    /// Ask every Nth question twice, to catch a teacher that changes its mind
    #[arg(long, value_name = "N")]
    pub recheck: Option<NonZeroU64>,

    /// Learn on which input words this Mealy machine, in DOT, meets SPEC
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["teacher", "live"])]
    #[arg(value_hint = ValueHint::FilePath)]
    pub model: Option<PathBuf>,
}

impl TeacherArgs {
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

    /// Lassos with known verdicts, one a line after + or -; with no teacher, fit a DPA to them
    #[arg(long, value_name = "FILE", conflicts_with = "live", value_hint = ValueHint::FilePath)]
    pub examples: Option<PathBuf>,

    /// Test on until the result misjudges a random lasso with a chance of at most E
    #[arg(long, value_name = "E", conflicts_with_all = ["human", "live"])]
    error: Option<f64>,

    /// How sure the bound of --error must be
    #[arg(long, value_name = "C", requires = "error", default_value_t = Pac::DEFAULT_CONFIDENCE)]
    confidence: f64,

    /// Also test every lasso of up to N letters
    #[arg(long, value_name = "N", conflicts_with_all = ["human", "live"])]
    exhaustive: Option<u16>,

    /// Print the observation tables or trees of each round to standard error
    #[arg(long)]
    show_tables: bool,
}

impl LearnerArgs {
    pub fn options(&self, queries: &QueryArgs) -> Outcome<LearnOptions> {
        let mut options = LearnOptions::default();
        (options.algorithm, options.counterexamples) = (self.algorithm, self.counterexamples);
        (options.seed, options.trust_journal) = (queries.seed, queries.trust_journal);
        options.tests = queries.tests.unwrap_or(options.tests);
        options.votes = queries.votes.unwrap_or(options.votes);
        options.max_queries = queries.max_queries.unwrap_or(options.max_queries);
        options.max_depth = queries.max_depth.unwrap_or(options.max_depth);
        options.show_tables = self.show_tables;
        options.pac = self.error.map(|error| Pac::new(error, self.confidence)).transpose()?;
        options.exhaustive = self.exhaustive;
        Ok(options)
    }
}
