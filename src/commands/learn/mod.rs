//! `vigor learn`.

mod args;
pub(super) mod summary;

pub use args::AnswersArg;

use crate::cli::{Failure, Outcome, OutputArgs, SpecArgs, files, print, progress};
use args::{LearnerArgs, TeacherArgs};
use omega_vigor::{
    Algorithm, Alphabet, DpaTeacher, EachTeacher, Error, ErrorKind, Interview, LearnError, Learned,
    Limits, ProcessTeacher, QueryKind, Restricted, Stats, Teacher, files::write_atomically, learn,
    learn_with_journal,
};
use std::{
    io::{self, Write},
    path::Path,
};

const PERSONS_JOURNAL: &str = "vigor-journal.jsonl";

const EXAMPLES: &str = "\
Examples:
  vigor learn --ltl 'G(req -> F grant)'
  vigor learn --exec 'python3 teacher.py' --journal answers.jsonl --jobs 4 -o result.hoa
  vigor learn --exec-each ./check.sh --letters request,grant,idle --timeout 30
  vigor learn --human --letters request,grant,idle";

/// Learn the robustness DPA by asking a specification, a program or a person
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
}

/// A result, with the number of answers if a person gave them.
type Attempt = Result<(Learned, Option<usize>), LearnError>;

impl Learn {
    pub fn run(self) -> Outcome {
        self.teacher.check()?;
        let (output, stats) = (self.output.output.as_deref(), self.learner.stats.as_deref());
        files::check_distinct(&[
            ("SPEC", self.spec.path.as_deref()),
            ("--journal", self.journal()),
            ("--output", output),
            ("--stats", stats),
        ])?;
        self.output.check()?;
        stats.map_or(Ok(()), files::check_writable)?;
        let attempt = if self.teacher.human { self.ask_person()? } else { self.ask_machine()? };
        progress::clear();
        match attempt {
            Ok((Learned { automaton, stats, .. }, answers)) => {
                let verdict = summary::verdict(&stats, answers);
                let written = self.output.write_with_note(&automaton, &verdict);
                self.write_stats(&stats).and(written)?;
                let _ = writeln!(io::stderr(), "{verdict}; {}", summary::cost(&stats));
                Ok(())
            }
            Err(error) => Err(self.salvage(&error)),
        }
    }

    fn journal(&self) -> Option<&Path> {
        let default = self.teacher.human.then_some(Path::new(PERSONS_JOURNAL));
        self.teacher.journal.as_deref().or(default)
    }

    fn letters(&self) -> Outcome<Alphabet> {
        let alphabet = Alphabet::named(self.spec.letters().unwrap_or_default());
        Ok(alphabet.map_err(|error| error.in_file("--letters"))?)
    }

    fn ask_person(&self) -> Outcome<Attempt> {
        let mut options = self.learner.options();
        // These limits draw no progress line over the prompt.
        options.limits = Limits::default().with_max_states(self.spec.max_states);
        let letters = self.letters()?;
        let mut interview =
            Interview::new(&letters, self.journal().expect("a person has a journal"));
        (interview.expert, interview.allowed) =
            (self.teacher.expert, self.learner.answers.allowed());
        Ok(interview.learn(&options).map(|(learned, answers)| (learned, Some(answers))))
    }

    fn ask_machine(&self) -> Outcome<Attempt> {
        let (mut options, allowed) = (self.learner.options(), self.learner.answers.allowed());
        options.limits = self.spec.limits();
        self.teacher.apply_to(&mut options);
        let process = self.teacher.process_options();
        let teacher: Box<dyn Teacher> = if let Some(command) = &self.teacher.exec {
            let teacher = ProcessTeacher::start(command, &process)?;
            self.check_letters(teacher.alphabet())?;
            Box::new(teacher)
        } else if let Some(command) = &self.teacher.exec_each {
            Box::new(EachTeacher::new(command, self.letters()?, &process))
        } else if self.spec.path.is_none() && self.spec.ltl.is_none() {
            let help = "name a SPEC file, or give --ltl, --exec, --exec-each or --human";
            return Err(Error::input("there is no teacher").with_help(help).into());
        } else {
            let default = allowed.has(QueryKind::InfixRank).then_some(Algorithm::Table);
            options.algorithm = options.algorithm.or(default);
            Box::new(DpaTeacher::new(&self.spec.dpa()?, &options.limits)?)
        };
        let teacher = Restricted::new(teacher, allowed);
        let learned = match self.journal() {
            Some(journal) => learn_with_journal(teacher, &options, journal),
            None => learn(teacher, &options),
        };
        Ok(learned.map(|learned| (learned, None)))
    }

    /// A program names its own letters, so `--letters` can only confirm them.
    fn check_letters(&self, alphabet: &Alphabet) -> Outcome {
        if self.spec.letters().is_none() || self.letters()? == *alphabet {
            return Ok(());
        }
        let names: Vec<_> = alphabet.letters().map(|letter| alphabet.name(letter)).collect();
        let cause = format!("the teacher's letters are {}, unlike --letters", names.join(","));
        Err(Error::input(cause).with_help("leave --letters out: the teacher names them").into())
    }

    fn write_stats(&self, stats: &Stats) -> Outcome {
        let text = serde_json::to_string(stats).expect("statistics are plain data") + "\n";
        match self.learner.stats.as_deref() {
            None => Ok(()),
            Some(path) if path == Path::new("-") => print(&text),
            Some(path) => Ok(write_atomically(path, |out| out.write_all(text.as_bytes()))?),
        }
    }

    /// Writes what a run that ended early has to show. Its cause decides the exit status.
    fn salvage(&self, ended: &LearnError) -> Failure {
        let mut error = ended.error().clone();
        if let Some(Err(failure)) = ended.stats.as_ref().map(|stats| self.write_stats(stats)) {
            failure.report();
        }
        match (error.kind(), &ended.unfinished) {
            (ErrorKind::Stopped, _) => {
                let _ = writeln!(io::stderr(), "{error}");
                return Failure::new(130, "");
            }
            (ErrorKind::Limit, None) => error = error.with_note("note: there is no hypothesis yet"),
            (ErrorKind::Limit, Some(last)) => match self.output.write_unfinished(last) {
                Ok(()) => {
                    error = error
                        .with_note("note: the output is the last hypothesis, marked unfinished")
                }
                Err(failure) => drop(failure.report()),
            },
            _ => {}
        }
        // An error that is about the journal has its own advice.
        if let (Some(journal), Some(_), None) = (self.journal(), &ended.stats, error.file()) {
            let advice = match error.kind() {
                ErrorKind::Contradiction => "a wrong one stays until a vote or you remove it",
                _ => "running again resumes",
            };
            let journal = journal.display();
            error = error.with_note(format!("note: the answers so far are in {journal}; {advice}"));
        }
        error.into()
    }
}
