//! A target made ready for its runs: its teacher, and the right answer where that is known.

use crate::{
    Experiment,
    config::{Entry, Family, Kind, Program},
    experiment::InputFile,
    grid::Place,
    manifest::digest,
};
use std::path::Path;
use vigor_automata::{
    Alphabet, Dpa, Error, Letter, Limits, Result, SpecOptions, State, families, files,
};
use vigor_learner::{Teacher, TeacherError};
use vigor_oracles::{DpaTeacher, EachTeacher, ProcessOptions, ProcessTeacher};
use vigor_robustness::VigorDpa;
use xxhash_rust::xxh64::xxh64;

pub struct Target<'a> {
    source: Source<'a>,
    /// The direct construction, unless the language is unknown or that passed a limit.
    pub reference: Option<VigorDpa>,
}

enum Source<'a> {
    Dpa(Box<DpaTeacher>),
    Program { program: &'a Program, letters: &'a [String], directory: &'a Path },
}

impl<'a> Target<'a> {
    /// Reading and constructing each get the time of a run, and are charged to none.
    pub fn prepare(experiment: &'a Experiment, place: Place) -> Result<Self> {
        let Experiment { config, base, .. } = experiment;
        let Entry { kind, letters, .. } = &config.targets[place.block];
        let options = experiment.spec_options(place.block);
        let file = experiment.files[place.block].get(place.case);
        let construct = |dpa: &Dpa| VigorDpa::build(dpa, &config.limits.start()).ok();
        let read = |file| read(base, file, &options);
        let dpa = match kind {
            Kind::Files(_) => read(file.expect("each case has its file"))?,
            Kind::Formulas(formulas) => Dpa::from_ltl(&formulas[place.case], &options)?,
            Kind::Generated { family, sizes } => {
                generate(*family, sizes[place.case], place.instance)?
            }
            Kind::Program(program) => {
                let reference = file.map(read).transpose()?.as_ref().and_then(construct);
                let letters = letters.as_deref().unwrap_or_default();
                let source = Source::Program { program, letters, directory: base };
                return Ok(Self { source, reference });
            }
        };
        let teacher = DpaTeacher::new(&dpa, &options.limits)?;
        Ok(Self { source: Source::Dpa(Box::new(teacher)), reference: construct(&dpa) })
    }

    /// A teacher for one run. `limits` holds that run's deadline.
    pub fn teacher(&self, limits: &Limits) -> Result<Box<dyn Teacher>, TeacherError> {
        match &self.source {
            Source::Dpa(teacher) => Ok(Box::new(DpaTeacher::clone(teacher).with_limits(limits))),
            Source::Program { program, letters, directory } => {
                let mut options = ProcessOptions::default();
                options.timeout = program.timeout.map(|timeout| timeout.duration());
                options.jobs = program.jobs.map_or(options.jobs, usize::from);
                options.retries = program.retries.unwrap_or(options.retries);
                options.directory = Some(directory.to_path_buf());
                options.deadline = limits.deadline;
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

impl Experiment {
    fn spec_options(&self, block: usize) -> SpecOptions {
        let Entry { letters, automaton, .. } = &self.config.targets[block];
        let mut options = SpecOptions::default();
        options.letters.clone_from(letters);
        options.automaton = *automaton;
        options.limits = self.config.limits.start();
        options
    }

    /// What is wrong with the files and the formulas, whose runs will fail.
    pub fn faulty_targets(&self) -> Vec<Error> {
        let mut faults = Vec::new();
        for (block, (entry, files)) in self.config.targets.iter().zip(&self.files).enumerate() {
            let options = || self.spec_options(block);
            faults.extend(files.iter().filter_map(|file| read(&self.base, file, &options()).err()));
            if let Kind::Formulas(formulas) = &entry.kind {
                faults.extend(
                    formulas.iter().filter_map(|text| Dpa::from_ltl(text, &options()).err()),
                );
            }
        }
        faults
    }
}

fn read(base: &Path, file: &InputFile, options: &SpecOptions) -> Result<Dpa> {
    let text = files::read_text(&base.join(&file.name))?;
    if digest(text.as_bytes()) != file.digest {
        return Err(Error::input("the file changed while the experiment ran")
            .with_help("restore it, and run again with --retry")
            .in_file(&file.name));
    }
    Dpa::from_text(&text, options).map_err(|error| error.in_file(&file.name))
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

/// Whether `learned` is the `reference`. A program may order and split its letters in its own way.
pub fn is_exact(learned: &VigorDpa, reference: &VigorDpa) -> Result<bool> {
    let (ours, theirs) = (learned.alphabet(), reference.alphabet());
    if ours == theirs
        || (ours.proposition_names().is_some() && theirs.proposition_names().is_some())
    {
        return Ok(learned == reference);
    }
    let counterpart = |letter| match theirs.letter(ours.name(letter)) {
        Some(same) => Ok(same),
        None => theirs.parse_letter(ours.name(letter)),
    };
    let counterparts: Vec<Letter> = ours.letters().map(counterpart).collect::<Result<_>>()?;
    if let Some(extra) = theirs.letters().find(|letter| !counterparts.contains(letter)) {
        return Err(Error::input(format!("the program has no letter `{}`", theirs.name(extra))));
    }
    let (learned, reference) = (learned.automaton(), reference.automaton());
    // States are numbered breadth-first, so each has its image before its turn comes.
    let mut images: Vec<Option<State>> = vec![None; learned.state_count()];
    images[0] = Some(VigorDpa::START);
    let agrees = |state: State| {
        images[state.index()].is_some_and(|image| {
            learned.rank(state) == reference.rank(image)
                && ours.letters().zip(&counterparts).all(|(letter, &counterpart)| {
                    let next = reference.next(image, counterpart);
                    *images[learned.next(state, letter).index()].get_or_insert(next) == next
                })
        })
    };
    Ok(learned.state_count() == reference.state_count() && learned.table().states().all(agrees))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// "`wanted` infinitely often", over these letters.
    fn infinitely_often(wanted: &str, letters: &[&str]) -> VigorDpa {
        let alphabet = Alphabet::named(letters.iter().copied()).unwrap();
        let step = |_, letter: Letter| (0, u32::from(letters[letter.index()] != wanted));
        VigorDpa::build(&Dpa::from_fn(alphabet, 1, step).unwrap(), &Limits::default()).unwrap()
    }

    #[test]
    fn exactness_goes_by_the_names_of_letters() {
        let reference = infinitely_often("a", &["a", "b"]);
        let check = |wanted, letters| is_exact(&infinitely_often(wanted, letters), &reference).ok();
        assert_eq!(check("a", &["a", "b"]), Some(true));
        assert_eq!(check("a", &["b", "a"]), Some(true));
        assert_eq!(check("b", &["a", "b"]), Some(false));
        assert_eq!(check("b", &["b", "a"]), Some(false));
        assert_eq!(check("a", &["a", "c"]), None);
        assert_eq!(check("a", &["a"]), None);
    }
}
