//! A language as a target: a specification, a generated DPA or a teacher program.

use super::{exact::is_exact, random, result::Learned};
use crate::{
    cases,
    config::{Entry, Family, Kind, Program},
    grid::{Place, Run},
    method::LanguageSettings,
    plan::Plan,
    record::Record,
    stats::RunStats,
};
use std::path::Path;
use vigor_automata::{Alphabet, Dpa, Error, Limits, Result, SpecOptions, families};
use vigor_learner::{LearnError, LearnOptions, Offers, QueryKind, Session, Stats, Teacher};
use vigor_oracles::{
    DpaTeacher, EachTeacher, Journal, ProcessLearner, ProcessOptions, ProcessTeacher, Restricted,
};
use vigor_robustness::VigorDpa;

/// A larger automaton gets a file, so that a record stays small enough to load thousands.
const MAX_INLINE_EDGES: usize = 2000;

pub struct Language<'a> {
    source: Source<'a>,
    /// The direct construction, unless the language is unknown or that passed a limit.
    reference: Option<VigorDpa>,
}

enum Source<'a> {
    Dpa(Box<DpaTeacher>),
    Program { program: &'a Program, letters: &'a [String], directory: &'a Path },
}

impl<'a> Language<'a> {
    /// Reading and constructing each get the time of a run, and are charged to none.
    pub fn prepare(plan: &'a Plan, place: Place) -> Result<Self> {
        let Plan { config, base, .. } = plan;
        let Entry { kind, letters, limits, .. } = &config.targets[place.block];
        let options = spec_options(plan, place.block);
        let file = plan.sources[place.block].get(place.case);
        let construct =
            |dpa: &Dpa| VigorDpa::build(dpa, &limits.start(plan.interrupt.clone())).ok();
        let read = |file: &cases::Source| file.dpa(base, &options);
        let dpa = match kind {
            Kind::Files(_) => read(file.expect("each case has its file"))?,
            Kind::Formulas(formulas) => Dpa::from_ltl(&formulas[place.case], &options)?,
            Kind::Generated { family, sizes } => {
                let n = sizes.get(place.case) as usize;
                match family {
                    Family::EachLetter => families::each_letter(n)?,
                    Family::Infix => families::infix(n)?,
                    Family::Random(shape) => {
                        random::draw(shape, n, place.instance, &options.limits)?
                    }
                }
            }
            Kind::Program(program) => {
                let reference = file.map(read).transpose()?.as_ref().and_then(construct);
                let letters = letters.as_deref().unwrap_or_default();
                let source = Source::Program { program, letters, directory: base };
                return Ok(Self { source, reference });
            }
            Kind::Models(_) | Kind::System(_) => unreachable!("these are no languages"),
        };
        let teacher = DpaTeacher::new(&dpa, &options.limits)?;
        Ok(Self { source: Source::Dpa(Box::new(teacher)), reference: construct(&dpa) })
    }

    pub fn learn(
        &self,
        plan: &Plan,
        run: &Run,
        log: Option<&Path>,
        record: &mut Record,
    ) -> Result<Learned> {
        record.target_states = self.reference.as_ref().map(VigorDpa::state_count);
        let LanguageSettings { algorithm, counterexamples, answers } =
            run.method.language.expect("a language's methods have its settings");
        let limits = &plan.config.targets[run.place.block].limits;
        let testing = run.method.equivalence.testing();
        let mut options = LearnOptions::default();
        options.algorithm = Some(algorithm);
        options.counterexamples = counterexamples.unwrap_or_default();
        options.tests = testing.and_then(|testing| testing.tests).unwrap_or(options.tests);
        options.pac = testing.and_then(|testing| testing.pac());
        options.exhaustive = testing.and_then(|testing| testing.exhaustive);
        options.seed = run.seed;
        options.max_queries = limits.queries;
        options.max_depth = limits.depth;
        options.limits = limits.start(plan.interrupt.clone());
        if let Source::Program { program, .. } = self.source {
            options.votes = program.black_box.votes();
        }
        let teacher = self.teacher(&options.limits)?;
        if let Some(obstacle) = run.method.obstacle(teacher.offers()) {
            return Err(Error::input(format!("{obstacle}, which the program does not answer"))
                .with_help(
                    "mend the target's `offers`, or leave that key out to have the program asked",
                ));
        }
        let allowed =
            answers.0.kinds().filter(|&kind| testing.is_none() || kind != QueryKind::Equivalent);
        let teacher = Restricted::new(teacher, Offers::of(allowed));
        let journal = log.map(|log| Journal::open(log, &teacher)).transpose()?;
        let session = match &run.method.program {
            Some(program) => {
                let mut process = ProcessOptions::default();
                (process.directory, process.deadline) =
                    (Some(plan.base.clone()), options.limits.deadline);
                process.interrupt.clone_from(&plan.interrupt);
                let learner = ProcessLearner::new(&program.command, &process);
                Session::with_learner(teacher, learner, &options)
            }
            None => Session::new(teacher, &options)?,
        };
        let session = journal.into_iter().try_fold(session, Session::with_journal);
        let learned =
            session.and_then(|mut session| session.learn()).map_err(|error: LearnError| {
                if let Some(stats) = &error.stats {
                    record.stats = RunStats::Language(Stats::clone(stats));
                }
                error.error().clone()
            })?;
        record.stats = RunStats::Language(learned.stats);
        let automaton = learned.automaton;
        let exact = self.reference.as_ref().map(|reference| is_exact(&automaton, reference));
        record.exact = exact.transpose().map_err(|error| {
            error
                .with_note("the reference has other letters than the program")
                .with_help("set the target's `letters` to those of the program")
        })?;
        let json = automaton.to_json()?;
        Ok(match automaton.state_count() * automaton.alphabet().len() {
            ..=MAX_INLINE_EDGES => Learned::Inline(json),
            _ => Learned::File { text: json, extension: "json" },
        })
    }

    /// A teacher for one run. `limits` holds that run's deadline.
    fn teacher(&self, limits: &Limits) -> Result<Box<dyn Teacher>> {
        match &self.source {
            Source::Dpa(teacher) => Ok(Box::new(DpaTeacher::clone(teacher).with_limits(limits))),
            Source::Program { program, letters, directory } => {
                let options = program.black_box.process_options(directory, limits);
                let command = &program.command;
                Ok(match program.each {
                    true => {
                        Box::new(EachTeacher::new(command, Alphabet::named(*letters)?, &options))
                    }
                    false => Box::new(ProcessTeacher::start(command, &options)?),
                })
            }
        }
    }
}

fn spec_options(plan: &Plan, block: usize) -> SpecOptions {
    let Entry { letters, limits, .. } = &plan.config.targets[block];
    let mut options = SpecOptions::default();
    options.letters.clone_from(letters);
    options.limits = limits.start(plan.interrupt.clone());
    options
}

/// What is wrong with the files and the formulas of a table of targets.
pub fn faults(plan: &Plan, block: usize) -> Vec<Error> {
    let options = || spec_options(plan, block);
    if let Kind::Formulas(formulas) = &plan.config.targets[block].kind {
        return formulas.iter().filter_map(|text| Dpa::from_ltl(text, &options()).err()).collect();
    }
    plan.sources[block].iter().filter_map(|file| file.dpa(&plan.base, &options()).err()).collect()
}
