//! From a config to its grid: the methods that can work, and the digests that tell experiments apart.

use crate::{
    cases::{self, Source, Targets},
    config::{Config, Entry, Kind, Outside, System},
    digest::digest_of,
    grid::{Block, Grid},
    inputs::{InputFile, find},
    manifest::Manifest,
    method::{Answers, Equivalence, LanguageSettings, LearnerProgram, Method, Subject},
};
use indexmap::IndexSet;
use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::{Path, PathBuf},
};
use vigor_automata::{Error, Interrupt, Result, files};
use vigor_learner::{Algorithm, Offers, Teacher};
use vigor_oracles::ProcessTeacher;

/// A config, with its targets found and its runs numbered.
#[derive(Debug)]
pub struct Plan {
    pub config: Config,
    pub manifest: Manifest,
    /// What the config's paths are relative to.
    pub base: PathBuf,
    /// For each table of targets, the specifications or models that it names.
    pub sources: Vec<Vec<Source>>,
    pub interrupt: Option<Interrupt>,
}

impl Plan {
    /// Reads a config in TOML or JSON.
    pub fn load(path: &Path) -> Result<Self> {
        let text = files::read_text(path)?;
        Self::new(text, path).map_err(|error| error.in_file(files::display_name(path)))
    }

    fn new(text: String, path: &Path) -> Result<Self> {
        let config = Config::parse(&text)?;
        let base =
            path.parent().filter(|&parent| parent != Path::new("")).unwrap_or(Path::new("."));
        let base = base.canonicalize().unwrap_or_else(|_| base.to_owned());
        let mut parts = digests(&config);
        let programs = config.learners.iter().map(|outside| program(outside, &base));
        let programs = programs.collect::<Result<Vec<_>>>()?;
        if !programs.is_empty() {
            parts.insert("`learners`".into(), digest_of(&programs));
        }
        let mut grid = Grid { seeds: config.seeds.clone(), blocks: Vec::new() };
        let (mut all_sources, mut asked) = (Vec::new(), HashMap::new());
        for (entry, targets) in config.targets.iter().zip(cases::of(&config, &base, |_| true)?) {
            let Targets { group, cases, instances, sources, files } = targets;
            parts.extend(files.iter().map(|file| (part_name(file), file.digest.clone())));
            // What the config leaves to be found out is a part only where it changes the grid.
            if entry.automaton.is_none() && sources.len() > files.len() {
                parts.insert("whole streams".into(), digest_of(&true));
            }
            let (mut methods, mut left_out) = (Vec::new(), Vec::new());
            let (stated, offers) = (stated_offers(entry), offers(entry, &base, &mut asked));
            for method in every_method(&config, &programs, entry.kind.subject()) {
                let Some(reason) = method.obstacle(offers) else {
                    methods.push(method);
                    continue;
                };
                if method.obstacle(stated).is_none() {
                    let name = format!("what {} offers", cases[0].name);
                    parts.insert(name, digest_of(&Answers(offers)));
                }
                left_out.push((method, reason));
            }
            let variant = entry.variant.clone();
            grid.blocks.push(Block { group, variant, cases, instances, methods, left_out });
            grid.check_size()?;
            all_sources.push(sources);
        }
        check(&grid)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let title = config.title.clone().unwrap_or_else(|| stem.into_owned());
        let mut manifest = Manifest::new(title, text, parts, grid);
        manifest.statistics = config.statistics;
        Ok(Self { config, manifest, base, sources: all_sources, interrupt: None })
    }

    /// Whether runs side by side would talk to one server, and might disturb each other.
    pub fn shares_a_server(&self) -> bool {
        let mut targets = self.config.targets.iter();
        targets.any(|entry| matches!(entry.kind, Kind::System(System { is_address: true, .. })))
    }
}

/// What a manifest calls a file.
pub fn part_name(file: &InputFile) -> String {
    format!("the file {}", file.name)
}

/// Folders are recognised by these digests, so they stay as they are in every release.
fn digests(config: &Config) -> BTreeMap<String, String> {
    let for_languages: Vec<_> = config.equivalence.iter().map(|e| e.for_languages()).collect();
    let limits = match &config.limits[..] {
        [only] => digest_of(only),
        all => digest_of(&all),
    };
    let settings = [
        ("algorithms", digest_of(&config.algorithms)),
        ("counterexamples", digest_of(&config.counterexamples)),
        ("equivalence", digest_of(&for_languages)),
        ("answers", digest_of(&config.answers)),
        ("seeds", digest_of(&config.seeds)),
        ("query_log", digest_of(&config.query_log)),
        ("limits", limits),
        ("targets", digest_of(&config.targets)),
    ];
    let mut parts = BTreeMap::from(settings.map(|(key, digest)| (format!("`{key}`"), digest)));
    if config.targets.iter().any(|entry| entry.kind.subject() == Subject::Model) {
        parts.insert("`equivalence` for models".into(), digest_of(&config.equivalence));
    }
    parts
}

fn program(
    Outside { name, exec, needs, depends }: &Outside,
    base: &Path,
) -> Result<LearnerProgram> {
    let files = find(base, depends.as_ref().map_or(&[], |patterns| &patterns.0))?;
    Ok(LearnerProgram {
        name: name.clone(),
        command: exec.clone(),
        needs: Answers(Offers::of(needs.iter().flat_map(|kinds| &kinds.0).copied())),
        digest: digest_of(&files.iter().map(|file| &file.digest).collect::<Vec<_>>()),
    })
}

fn stated_offers(entry: &Entry) -> Offers {
    match &entry.kind {
        Kind::Program(program) => program.offers.0,
        Kind::System(_) => Offers::default(),
        _ => Answers::all().0,
    }
}

/// What a target answers. A program whose table does not say is asked, once for all its variants.
/// If it fails to tell, it keeps all its runs, whose records then show the failure.
fn offers<'a>(entry: &'a Entry, base: &Path, asked: &mut HashMap<&'a str, Offers>) -> Offers {
    match &entry.kind {
        Kind::Program(program) if program.is_asked_what_it_offers => {
            *asked.entry(&program.command).or_insert_with(|| {
                let mut options =
                    program.black_box.process_options(base, &entry.limits.start(None));
                options.jobs = 1;
                let teacher = ProcessTeacher::launch(&program.command, &options);
                teacher.map_or(program.offers.0, |teacher| teacher.offers())
            })
        }
        _ => stated_offers(entry),
    }
}

fn every_method(
    config: &Config,
    programs: &[LearnerProgram],
    subject: Subject,
) -> IndexSet<Method> {
    let equivalences = config.equivalence.iter().copied();
    if subject == Subject::Model {
        let method = |equivalence| Method { language: None, equivalence, program: None };
        return equivalences.map(method).collect();
    }
    let mut methods = IndexSet::new();
    for &answers in &config.answers {
        for equivalence in equivalences.clone().map(Equivalence::for_languages) {
            let mut add = |algorithm, counterexamples, program| {
                let language = Some(LanguageSettings { algorithm, counterexamples, answers });
                methods.insert(Method { language, equivalence, program });
            };
            for built_in in &config.algorithms {
                config.counterexamples.iter().for_each(|&way| add(built_in.0, Some(way), None));
            }
            programs.iter().for_each(|own| add(Algorithm::Custom, None, Some(own.clone())));
        }
    }
    methods
}

fn check(grid: &Grid) -> Result<()> {
    if grid.len() == 0 {
        return Err(Error::input(format!("no run can work: {}", grid.left_out().join("; ")))
            .with_help(
                "allow those queries in `answers`, or choose other `algorithms` or `equivalence`",
            ));
    }
    let mut subjects = HashMap::new();
    for Block { group, methods, .. } in &grid.blocks {
        let Some(subject) = methods.first().map(Method::subject) else { continue };
        if *subjects.entry(group).or_insert(subject) != subject {
            return Err(Error::input(format!("the group `{group}` has both languages and models"))
                .with_help("their costs cannot share a plot, so give one table another `group`"));
        }
    }
    let mut seen = HashSet::new();
    let mut cases = grid.blocks.iter().flat_map(|b| b.cases.iter().map(|case| (case, &b.variant)));
    cases.find(|&(case, variant)| !seen.insert((&case.name, variant))).map_or(
        Ok(()),
        |(case, _)| {
            Err(Error::input(format!("two targets are called `{}`", case.name))
                .with_help("give one of their tables a `name`"))
        },
    )
}
