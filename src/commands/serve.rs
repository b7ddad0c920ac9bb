//! `vigor serve`.

use super::learn::AnswersArg;
use crate::cli::{Outcome, SpecArgs, progress};
use omega_vigor::{DpaTeacher, Error, Limits, Mealy, Restricted, Simulation, serve, serve_system};
use std::{io, path::Path};

const EXAMPLES: &str = "\
A SPEC whose name ends in .dot or .gv is a Mealy machine, and is served as a live system: one input
line in, one output line back.

Examples:
  vigor learn --exec \"vigor serve --ltl 'G(req -> F grant)' --answers member,equivalent\"
  vigor model --system 'vigor serve turnstile.dot' --inputs coin,push --reset reset";

/// Act as a teacher program for a specification, or as the live system of a model
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Serve {
    #[command(flatten)]
    spec: SpecArgs,

    #[command(flatten)]
    answers: AnswersArg,

    /// The line that resets a model, which is answered with `ok` [default: reset]
    #[arg(long, value_name = "LINE", conflicts_with_all = ["ltl", "letters", "answers"])]
    reset: Option<String>,
}

impl Serve {
    pub fn run(self) -> Outcome {
        match self.spec.path.as_deref() {
            Some(path) if path == Path::new("-") => {
                let error =
                    Error::input("standard input carries the queries, so it cannot be SPEC");
                Err(error.with_help("put the specification in a file, or use --ltl").into())
            }
            Some(path) if self.reset.is_some() || (is_dot(path) && self.spec.ltl.is_none()) => {
                self.serve_model(path)
            }
            _ => self.serve_teacher(),
        }
    }

    fn serve_model(&self, path: &Path) -> Outcome {
        let system = Simulation::black_box(Mealy::read(path)?);
        let reset_line = self.reset.as_deref().unwrap_or("reset");
        Ok(serve_system(system, reset_line, io::stdin().lock(), io::stdout().lock())?)
    }

    fn serve_teacher(&self) -> Outcome {
        let limits = Limits::default().with_max_states(self.spec.max_states);
        let teacher = DpaTeacher::new(&self.spec.dpa()?, &limits)?;
        progress::clear();
        let teacher = Restricted::new(teacher, self.answers.allowed());
        Ok(serve(teacher, io::stdin().lock(), io::stdout().lock())?)
    }
}

fn is_dot(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    extension == "dot" || extension == "gv"
}
