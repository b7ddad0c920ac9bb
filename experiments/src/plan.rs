//! From a config to its grid: globs, names, and the methods that can work.

use crate::{
    config::{Config, Entry, Family, Kind, Program, System},
    digest::digest_of,
    grid::{Block, Case, Grid},
    inputs::{self, InputFile, find},
    manifest::Manifest,
    method::{Answers, Equivalence, LanguageSettings, Method, Subject},
};
use indexmap::IndexSet;
use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::{Path, PathBuf},
};
use vigor_automata::{Error, Result, files};
use vigor_learner::Offers;

/// A config, with its targets found and its runs numbered.
#[derive(Debug)]
pub struct Plan {
    pub config: Config,
    pub manifest: Manifest,
    /// What the config's paths are relative to.
    pub base: PathBuf,
    /// For each table of targets, the specifications or models that it names.
    pub files: Vec<Vec<InputFile>>,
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
        let mut grid = Grid { seeds: config.seeds()?, blocks: Vec::new() };
        let for_languages: Vec<_> =
            config.equivalence.0.iter().map(|e| e.for_languages()).collect();
        // Folders are recognised by these digests, so they stay as they are in every release.
        let settings = [
            ("algorithms", digest_of(&config.algorithms)),
            ("counterexamples", digest_of(&config.counterexamples)),
            ("equivalence", digest_of(&for_languages)),
            ("answers", digest_of(&config.answers)),
            ("seeds", digest_of(&grid.seeds)),
            ("query_log", digest_of(&config.query_log)),
            ("limits", digest_of(&config.limits)),
            ("targets", digest_of(&config.targets)),
        ];
        let mut parts = BTreeMap::from(settings.map(|(key, digest)| (format!("`{key}`"), digest)));
        let mut files = Vec::new();
        for entry in &config.targets {
            if entry.kind.subject() == Subject::Model {
                parts.insert("`equivalence` for models".into(), digest_of(&config.equivalence));
            }
            let own = find(&base, entry.kind.patterns())?;
            let others = find(&base, &entry.kind.dependencies())?;
            let named = own.iter().chain(&others);
            parts
                .extend(named.map(|file| (format!("the file {}", file.name), file.digest.clone())));
            grid.blocks.push(block(&config, entry, &own));
            grid.check_size()?;
            files.push(own);
        }
        check(&grid)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let title = config.title.clone().unwrap_or_else(|| stem.into_owned());
        Ok(Self { config, manifest: Manifest::new(title, text, parts, grid), base, files })
    }

    /// Whether runs side by side would talk to one server, and might disturb each other.
    pub fn shares_a_server(&self) -> bool {
        let mut targets = self.config.targets.iter();
        targets.any(|entry| matches!(entry.kind, Kind::System(System { is_address: true, .. })))
    }
}

fn block(config: &Config, entry: &Entry, files: &[InputFile]) -> Block {
    let named = |names: Vec<String>| {
        let alone = names.len() == 1;
        let name = |own: String| match &entry.name {
            Some(name) if alone => name.clone(),
            Some(prefix) => format!("{prefix}/{own}"),
            None => own,
        };
        names.into_iter().map(|own| Case { name: name(own), n: None }).collect()
    };
    let mut instances = 1;
    let (group, cases) = match &entry.kind {
        Kind::Files(_) => ("specifications", named(inputs::names(files))),
        Kind::Formulas(formulas) => ("specifications", named(formulas.clone())),
        Kind::Models(_) => ("models", named(inputs::names(files))),
        Kind::Program(Program { command: own, .. })
        | Kind::System(System { endpoint: own, .. }) => {
            (entry.name.as_deref().unwrap_or(own), named(vec![own.clone()]))
        }
        Kind::Generated { family, sizes } => {
            if let Family::Random { instances: count, .. } = family {
                instances = *count;
            }
            let name = entry.name.as_deref().unwrap_or(family.name());
            (
                name,
                sizes
                    .iter()
                    .map(|n| Case { name: format!("{name}-{n}"), n: Some(n as usize) })
                    .collect(),
            )
        }
    };
    let offers = match &entry.kind {
        Kind::Program(program) => program.offers.0,
        Kind::System(_) => Offers::default(),
        _ => Answers::all().0,
    };
    let (mut methods, mut left_out) = (Vec::new(), Vec::new());
    for method in every_method(config, entry.kind.subject()) {
        match method.obstacle(offers) {
            Some(reason) => left_out.push((method, reason)),
            None => methods.push(method),
        }
    }
    let group = entry.group.as_deref().unwrap_or(group).to_owned();
    Block { group, cases, instances, methods, left_out }
}

fn every_method(config: &Config, subject: Subject) -> IndexSet<Method> {
    let equivalences = config.equivalence.0.iter().copied();
    if subject == Subject::Model {
        return equivalences.map(|equivalence| Method { language: None, equivalence }).collect();
    }
    let mut methods = IndexSet::new();
    for &answers in &config.answers {
        for equivalence in equivalences.clone().map(Equivalence::for_languages) {
            for algorithm in config.algorithms.0.iter().map(|built_in| built_in.0) {
                for &counterexamples in &config.counterexamples.0 {
                    let language = Some(LanguageSettings { algorithm, counterexamples, answers });
                    methods.insert(Method { language, equivalence });
                }
            }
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
    let mut cases = grid.blocks.iter().flat_map(|block| &block.cases);
    cases.find(|case| !seen.insert(&case.name)).map_or(Ok(()), |case| {
        Err(Error::input(format!("two targets are called `{}`", case.name))
            .with_help("give one of their tables a `name`"))
    })
}
