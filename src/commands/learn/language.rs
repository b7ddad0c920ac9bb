//! Learning a language from a specification, a model, a program or a person.

use super::{Findings, Learn};
use crate::cli::{Outcome, summary};
use omega_vigor::{
    Algorithm, Alphabet, Dpa, DpaTeacher, EachTeacher, Error, Examples, Interview, Journal,
    LearnOptions, Learned, Limits, Mealy, ProcessTeacher, QueryKind, Restricted, Session, Stats,
    Teacher, files, input_language,
};
use std::path::Path;

impl Learn {
    pub(super) fn learn_language(&self) -> Outcome<Findings<Stats>> {
        let mut options = self.learner.options(&self.queries)?;
        (options.limits, options.recheck) = (self.spec.limits(), self.teacher.recheck);
        let (Learned { automaton, stats, .. }, answers) = match &self.queries.journal {
            Some(journal) if self.teacher.human => self.ask_person(options, journal)?,
            _ if !self.has_teacher() => (self.fit(&options.limits)?, None),
            journal => {
                let teacher = self.teacher(&mut options)?;
                (self.ask(teacher, &options, journal.as_deref())?, None)
            }
        };
        let (verdict, cost) = (summary::verdict(&stats, answers), summary::cost(&stats));
        Ok(Findings { automaton, verdict, cost, stats })
    }

    /// The result, and how many answers it took.
    fn ask_person(
        &self,
        mut options: LearnOptions,
        journal: &Path,
    ) -> Outcome<(Learned, Option<usize>)> {
        // These limits draw no progress line over the prompt.
        options.limits = Limits::default().with_max_states(self.spec.max_states);
        let letters = self.letters()?;
        let examples = self.examples(&letters)?;
        let mut interview = Interview::new(&letters, journal);
        (interview.examples, interview.reopen) = (examples.as_ref(), self.teacher.reopen);
        (interview.expert, interview.allowed) =
            (self.teacher.expert, self.learner.answers.allowed());
        let (learned, answers) = interview.learn(&options).map_err(|ended| self.salvage(&ended))?;
        Ok((learned, Some(answers)))
    }

    pub(super) fn ask(
        &self,
        teacher: Box<dyn Teacher>,
        options: &LearnOptions,
        journal: Option<&Path>,
    ) -> Outcome<Learned> {
        let teacher = Restricted::new(teacher, self.learner.answers.allowed());
        let examples = self.examples(teacher.alphabet())?;
        let journal = journal.map(|path| Journal::open(path, &teacher)).transpose()?;
        let session = Session::new(teacher, options)?;
        let session = examples.iter().try_fold(session, Session::with_examples)?;
        let session = match journal {
            Some(journal) => session.with_journal(journal),
            None => Ok(session),
        };
        session.and_then(|mut session| session.learn()).map_err(|ended| self.salvage(&ended))
    }

    fn has_teacher(&self) -> bool {
        let commands = [&self.teacher.exec, &self.teacher.exec_each, &self.spec.ltl];
        let files = [&self.spec.path, &self.teacher.model];
        commands.iter().any(|text| text.is_some()) || files.iter().any(|path| path.is_some())
    }

    fn examples(&self, alphabet: &Alphabet) -> Outcome<Option<Examples>> {
        let Some(path) = &self.learner.examples else { return Ok(None) };
        let examples = Examples::parse(&files::read_text(path)?, alphabet);
        Ok(Some(examples.map_err(|error| error.in_file(files::display_name(path)))?))
    }

    /// With no teacher, the examples are all that there is to go by.
    fn fit(&self, limits: &Limits) -> Outcome<Learned> {
        let Some(path) = &self.learner.examples else {
            let help =
                "name a SPEC file, or give --ltl, --exec, --exec-each, --human or --examples";
            return Err(Error::input("there is no teacher").with_help(help).into());
        };
        if self.spec.letters().is_none() {
            let error = Error::input("with no teacher, nothing says what the letters are");
            return Err(error.with_help("name them, as in --letters a,b").into());
        }
        let examples = self.examples(&self.letters()?)?.expect("a file is named");
        Ok(examples.fit(limits).map_err(|error| error.in_file(files::display_name(path)))?)
    }

    fn teacher(&self, options: &mut LearnOptions) -> Outcome<Box<dyn Teacher>> {
        let process = self.queries.process_options();
        if let Some(command) = &self.teacher.exec {
            let teacher = ProcessTeacher::launch(command, &process)?;
            self.check_letters(teacher.alphabet())?;
            return Ok(Box::new(teacher));
        }
        if let Some(command) = &self.teacher.exec_each {
            return Ok(Box::new(EachTeacher::new(command, self.letters()?, &process)));
        }
        let dpa = match &self.teacher.model {
            Some(path) => input_language(&self.spec.dpa()?, &Mealy::read(path)?, &options.limits)?,
            None => self.spec.dpa()?,
        };
        self.dpa_teacher(&dpa, options)
    }

    /// With a DPA as the teacher, the default learner is the paper's.
    pub(super) fn dpa_teacher(
        &self,
        dpa: &Dpa,
        options: &mut LearnOptions,
    ) -> Outcome<Box<dyn Teacher>> {
        let has_ranks = self.learner.answers.allowed().has(QueryKind::InfixRank);
        options.algorithm = options.algorithm.or(has_ranks.then_some(Algorithm::Table));
        Ok(Box::new(DpaTeacher::new(dpa, &options.limits)?))
    }

    fn letters(&self) -> Outcome<Alphabet> {
        let alphabet = Alphabet::named(self.spec.letters().unwrap_or_default());
        Ok(alphabet.map_err(|error| error.in_file("--letters"))?)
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
}
