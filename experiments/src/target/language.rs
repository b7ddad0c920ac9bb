//! A language as a target: a specification, a generated DPA or a teacher program.

use super::{exact::is_exact, result::Learned};
use crate::{
    config::{Entry, Family, Kind, Program, RunLimits},
    grid::{Place, Run},
    inputs::InputFile,
    method::LanguageSettings,
    plan::Plan,
    record::Record,
    stats::RunStats,
};
use std::path::Path;
use vigor_automata::{Alphabet, Dpa, Error, Limits, Result, SpecOptions, families};
use vigor_learner::{LearnOptions, Offers, QueryKind, Stats, Teacher};
use vigor_oracles::{DpaTeacher, EachTeacher, ProcessTeacher, Restricted};
use vigor_robustness::VigorDpa;
use xxhash_rust::xxh64::xxh64;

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
        let Entry { kind, letters, .. } = &config.targets[place.block];
        let options = spec_options(plan, place.block);
        let file = plan.files[place.block].get(place.case);
        let construct = |dpa: &Dpa| VigorDpa::build(dpa, &config.limits.start()).ok();
        let read = |file: &InputFile| file.read(base, |text| Dpa::from_text(text, &options));
        let dpa = match kind {
            Kind::Files(_) => read(file.expect("each case has its file"))?,
            Kind::Formulas(formulas) => Dpa::from_ltl(&formulas[place.case], &options)?,
            Kind::Generated { family, sizes } => {
                generate(*family, sizes.get(place.case) as usize, place.instance)?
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
        run: &Run,
        limits: &RunLimits,
        log: Option<&Path>,
        record: &mut Record,
    ) -> Result<Learned> {
        record.target_states = self.reference.as_ref().map(VigorDpa::state_count);
        let LanguageSettings { algorithm, counterexamples, answers } =
            run.method.language.expect("a language's methods have its settings");
        let testing = run.method.equivalence.testing();
        let mut options = LearnOptions::default();
        options.algorithm = Some(algorithm);
        options.counterexamples = counterexamples;
        options.tests = testing.and_then(|testing| testing.tests).unwrap_or(options.tests);
        options.pac = testing.and_then(|testing| testing.pac());
        options.exhaustive = testing.and_then(|testing| testing.exhaustive);
        options.seed = run.seed;
        options.max_queries = limits.queries;
        options.max_depth = limits.depth;
        options.limits = limits.start();
        if let Source::Program { program, .. } = self.source {
            options.votes = program.black_box.votes();
        }
        let teacher = self.teacher(&options.limits)?;
        if let Some(obstacle) = run.method.obstacle(teacher.offers()) {
            return Err(Error::input(format!("{obstacle}, which the program does not answer"))
                .with_help(
                    "list what it answers in the target's `offers`, to leave such runs out",
                ));
        }
        let allowed =
            answers.0.kinds().filter(|&kind| testing.is_none() || kind != QueryKind::Equivalent);
        let teacher = Restricted::new(teacher, Offers::of(allowed));
        let outcome = match log {
            Some(log) => vigor_oracles::learn_with_journal(teacher, &options, log),
            None => vigor_learner::learn(teacher, &options),
        };
        let learned = outcome.map_err(|error| {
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
    let Entry { letters, automaton, .. } = &plan.config.targets[block];
    let mut options = SpecOptions::default();
    options.letters.clone_from(letters);
    options.automaton = *automaton;
    options.limits = plan.config.limits.start();
    options
}

/// What is wrong with the files and the formulas of a table of targets.
pub fn faults(plan: &Plan, block: usize) -> Vec<Error> {
    let options = || spec_options(plan, block);
    if let Kind::Formulas(formulas) = &plan.config.targets[block].kind {
        return formulas.iter().filter_map(|text| Dpa::from_ltl(text, &options()).err()).collect();
    }
    let read = |file: &InputFile| file.read(&plan.base, |text| Dpa::from_text(text, &options()));
    plan.files[block].iter().filter_map(|file| read(file).err()).collect()
}

fn generate(family: Family, n: usize, instance: usize) -> Result<Dpa> {
    match family {
        Family::EachLetter => families::each_letter(n),
        Family::Infix => families::infix(n),
        Family::Random { alphabet_size, priorities, seed, .. } => {
            // From its size and number alone, so a config with more of either keeps this target.
            let seed = xxh64(format!("{n} {instance}").as_bytes(), seed);
            families::random(n, alphabet_size, priorities, seed)
        }
    }
}
