//! `vigor serve`.

use super::learn::AnswersArg;
use crate::cli::{Outcome, SpecArgs, progress};
use omega_vigor::{DpaTeacher, Error, Limits};
use std::{io, path::Path};
use vigor_oracles::{Restricted, serve};

/// Act as a teacher program: answer queries about a specification, one JSON object a line
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  \
    vigor learn --exec \"vigor serve --ltl 'G(req -> F grant)' --answers member,equivalent\"")]
pub struct Serve {
    #[command(flatten)]
    spec: SpecArgs,

    #[command(flatten)]
    answers: AnswersArg,
}

impl Serve {
    pub fn run(self) -> Outcome {
        if self.spec.path.as_deref() == Some(Path::new("-")) {
            let error = Error::input("standard input carries the queries, so it cannot be SPEC");
            return Err(error.with_help("put the specification in a file, or use --ltl").into());
        }
        let limits = Limits::default().with_max_states(self.spec.max_states);
        let teacher = DpaTeacher::new(&self.spec.dpa()?, &limits)?;
        progress::clear();
        let teacher = Restricted::new(teacher, self.answers.allowed());
        Ok(serve(teacher, io::stdin().lock(), io::stdout().lock())?)
    }
}
