//! `vigor learn`.

mod args;
mod language;
mod system;

pub use args::AnswersArg;

use crate::cli::{
    Failure, Outcome, OutputArgs, QueryArgs, SpecArgs, SystemArgs, progress, summary,
};
use args::{LearnerArgs, TeacherArgs};
use omega_vigor::{ErrorKind, LearnError, VigorDpa};
use std::io::{self, Write};

const PERSONS_JOURNAL: &str = "vigor-journal.jsonl";

const EXAMPLES: &str = "\
Examples:
  vigor learn --ltl 'G(req -> F grant)'
  vigor learn --exec 'python3 teacher.py' --journal answers.jsonl --jobs 4 -o result.hoa
  vigor learn --exec-each ./check.sh --letters request,grant,idle --timeout 30
  vigor learn --human --letters request,grant,idle
  vigor learn --ltl 'G(r2 -> F g2)' --model arbiter.dot";

/// Learn the robustness DPA by asking a specification, a program, a person or a system
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Learn {
    #[command(flatten)]
    spec: SpecArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    teacher: TeacherArgs,

    #[command(flatten)]
    learner: LearnerArgs,

    #[command(flatten)]
    system: SystemArgs,

    #[command(flatten)]
    queries: QueryArgs,
}

/// An automaton, how far it can be trusted, and what it cost.
struct Findings<S> {
    automaton: VigorDpa,
    verdict: String,
    cost: String,
    stats: S,
}

impl Learn {
    pub fn run(mut self) -> Outcome {
        self.teacher.check()?;
        if self.teacher.human {
            self.queries.journal.get_or_insert_with(|| PERSONS_JOURNAL.into());
        }
        self.queries.check_files(&[
            ("SPEC", self.spec.path.as_deref()),
            ("--model", self.teacher.model.as_deref()),
            ("--examples", self.learner.examples.as_deref()),
            ("--inputs-file", self.system.inputs_file()),
            ("--output", self.output.output.as_deref()),
        ])?;
        self.output.check()?;
        match self.system.is_given() {
            true => self.report(self.learn_live_system()?),
            false => self.report(self.learn_language()?),
        }
    }

    fn report(&self, findings: Findings<impl serde::Serialize>) -> Outcome {
        let Findings { automaton, verdict, cost, stats } = findings;
        progress::clear();
        let written = self.output.write_with_note(&automaton, &verdict);
        self.queries.write_stats(&stats).and(written)?;
        let _ = writeln!(io::stderr(), "{verdict}; {cost}");
        Ok(())
    }

    /// Writes what a run that ended early has to show. Its cause decides the exit status.
    fn salvage(&self, ended: &LearnError) -> Failure {
        progress::clear();
        let error = ended.error().clone();
        let Some(stats) = &ended.stats else { return error.into() };
        let last = ended.unfinished.as_ref().map(|last| || self.output.write_unfinished(last));
        let failure = summary::salvage(error, stats, &self.queries, Some(last));
        if ended.error().kind() == ErrorKind::Stopped {
            // A person who quits has done nothing wrong.
            let _ = writeln!(io::stderr(), "{}", ended.error());
            return Failure::new(130, "");
        }
        failure
    }
}
