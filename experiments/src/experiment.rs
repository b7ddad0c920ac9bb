//! From a config to its grid: globs, names, and the methods that can work.

use crate::{
    config::{Config, Entry, Family, Kind},
    grid::{Block, Case, Grid, Shard},
    manifest::{Manifest, digest, digest_of},
    method::{Answers, Axis, Method},
    report::text,
};
use serde_json::json;
use std::{
    collections::{BTreeMap, HashSet},
    io,
    path::{Path, PathBuf},
};
use vigor_automata::{Error, Result, files};

/// A config, with its targets found and its runs numbered.
#[derive(Debug)]
pub struct Experiment {
    pub(crate) config: Config,
    pub(crate) manifest: Manifest,
    /// What the config's paths are relative to.
    pub(crate) base: PathBuf,
    /// For each table of targets, the specifications that it names.
    pub(crate) files: Vec<Vec<InputFile>>,
}

/// A file as it was when the experiment began.
#[derive(Debug)]
pub struct InputFile {
    /// Relative to the config, so that records are the same on every machine.
    pub name: String,
    pub digest: String,
}

impl Experiment {
    /// Reads a config in TOML or JSON.
    pub fn load(path: &Path) -> Result<Self> {
        let text = files::read_text(path)?;
        Self::plan(text, path).map_err(|error| error.in_file(files::display_name(path)))
    }

    fn plan(text: String, path: &Path) -> Result<Self> {
        let config = Config::parse(&text)?;
        let base =
            path.parent().filter(|&parent| parent != Path::new("")).unwrap_or(Path::new("."));
        let base = base.canonicalize().unwrap_or_else(|_| base.to_owned());
        let mut grid = Grid { seeds: config.seeds()?, blocks: Vec::new() };
        let settings = [
            ("algorithms", digest_of(&config.algorithms)),
            ("counterexamples", digest_of(&config.counterexamples)),
            ("equivalence", digest_of(&config.equivalence)),
            ("answers", digest_of(&config.answers)),
            ("seeds", digest_of(&grid.seeds)),
            ("query_log", digest_of(&config.query_log)),
            ("limits", digest_of(&config.limits)),
            ("targets", digest_of(&config.targets)),
        ];
        let mut parts = BTreeMap::from(settings.map(|(key, digest)| (format!("`{key}`"), digest)));
        let mut files = Vec::new();
        for entry in &config.targets {
            let (specifications, others) = match &entry.kind {
                Kind::Files(patterns) => (find(&base, patterns)?, Vec::new()),
                Kind::Program(program) => {
                    (find(&base, program.reference.as_slice())?, find(&base, &program.depends)?)
                }
                _ => Default::default(),
            };
            let inputs = specifications.iter().chain(&others);
            parts.extend(
                inputs.map(|file| (format!("the file {}", file.name), file.digest.clone())),
            );
            grid.blocks.push(block(&config, entry, &specifications));
            grid.check_size()?;
            files.push(specifications);
        }
        check(&grid)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let title = config.title.clone().unwrap_or_else(|| stem.into_owned());
        Ok(Self { config, manifest: Manifest::new(title, text, parts, grid), base, files })
    }

    /// Writes the runs of a shard, one a line, as a table or as JSON Lines.
    pub fn list(&self, shard: Shard, json: bool, out: &mut dyn io::Write) -> io::Result<()> {
        let grid = &self.manifest.grid;
        let runs = || grid.runs().filter(|run| shard.holds(run.index));
        if json {
            return runs().try_for_each(|run| {
                let Method { algorithm, counterexamples, equivalence, answers } = run.method;
                let line = json!({"version": crate::VERSION, "run": run.index,
                    "target": grid.target_name(run.place), "algorithm": algorithm,
                    "counterexamples": counterexamples, "equivalence": equivalence,
                    "answers": answers, "seed": run.seed});
                writeln!(out, "{line}")
            });
        }
        let header =
            ["run", "target", "algorithm", "counterexamples", "equivalence", "answers", "seed"];
        let rows = || {
            runs().map(|run| {
                let start = [run.index.to_string(), grid.target_name(run.place).into_owned()];
                let settings = Axis::ALL.map(|axis| run.method.setting(axis));
                start.into_iter().chain(settings).chain([run.seed.to_string()]).collect()
            })
        };
        text::write_table(&header, usize::MAX, rows, out)?;
        writeln!(out, "{}", crate::report::counted(runs().count(), "run"))?;
        grid.left_out().iter().try_for_each(|line| writeln!(out, "{}", text::printable(line)))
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
    let (mut instances, mut offers) = (1, Answers::all());
    let (group, cases) = match &entry.kind {
        Kind::Files(_) => ("specifications", named(file_names(files))),
        Kind::Formulas(formulas) => ("specifications", named(formulas.clone())),
        Kind::Program(program) => {
            offers = program.offers;
            (
                entry.name.as_deref().unwrap_or(&program.command),
                named(vec![program.command.clone()]),
            )
        }
        Kind::Generated { family, sizes } => {
            if let Family::Random { instances: count, .. } = family {
                instances = *count;
            }
            let name = entry.name.as_deref().unwrap_or(family.name());
            (
                name,
                sizes.iter().map(|&n| Case { name: format!("{name}-{n}"), n: Some(n) }).collect(),
            )
        }
    };
    let (mut methods, mut left_out) = (Vec::new(), Vec::new());
    for &answers in &config.answers {
        for &equivalence in &config.equivalence.0 {
            for &algorithm in &config.algorithms.0 {
                for &counterexamples in &config.counterexamples.0 {
                    let method = Method { algorithm, counterexamples, equivalence, answers };
                    match method.obstacle(offers.0) {
                        Some(reason) => left_out.push((method, reason)),
                        None => methods.push(method),
                    }
                }
            }
        }
    }
    let group = entry.group.as_deref().unwrap_or(group).to_owned();
    Block { group, cases, instances, methods, left_out }
}

/// Files go by their stems, unless two share one.
fn file_names(files: &[InputFile]) -> Vec<String> {
    let stem = |file: &InputFile| {
        Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    };
    let stems: Vec<_> = files.iter().map(stem).collect();
    match stems.iter().collect::<HashSet<_>>().len() == files.len() {
        true => stems,
        false => files.iter().map(|file| file.name.clone()).collect(),
    }
}

fn check(grid: &Grid) -> Result<()> {
    if grid.len() == 0 {
        return Err(Error::input(format!("no run can work: {}", grid.left_out().join("; ")))
            .with_help("allow those queries in `answers`, or choose other `algorithms`"));
    }
    let mut seen = HashSet::new();
    let mut cases = grid.blocks.iter().flat_map(|block| &block.cases);
    cases.find(|case| !seen.insert(&case.name)).map_or(Ok(()), |case| {
        Err(Error::input(format!("two targets are called `{}`", case.name))
            .with_help("give one of their tables a `name`"))
    })
}

/// The files that these paths or globs name, each once.
fn find(base: &Path, patterns: &[String]) -> Result<Vec<InputFile>> {
    let mut paths = indexmap::IndexSet::new();
    for pattern in patterns {
        let found = expand(base, pattern)?;
        if found.is_empty() {
            return Err(Error::input(format!("no file matches `{pattern}`")).with_help(format!(
                "paths are relative to the config's folder, {}",
                base.display()
            )));
        }
        paths.extend(found);
    }
    let input = |path: PathBuf| {
        let name = path.strip_prefix(base).unwrap_or(&path).to_string_lossy();
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        Ok(InputFile { name, digest: file_digest(&path)? })
    };
    paths.into_iter().map(input).collect()
}

fn expand(base: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    if base.join(pattern).is_file() {
        return Ok(vec![base.join(pattern)]);
    }
    let whole = Path::new(&glob::Pattern::escape(&base.to_string_lossy())).join(pattern);
    let options =
        glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&whole.to_string_lossy(), options).map_err(|error| {
        Error::input(format!("`{pattern}` is no glob: {}", error.msg))
            .with_help("a glob may use *, ?, [a-z], and ** for any folders")
    })?;
    let paths = paths.collect::<Result<Vec<_>, _>>().map_err(|error| {
        Error::input(format!("cannot search for `{pattern}`: {error}"))
            .with_help("check the permissions")
    })?;
    Ok(paths.into_iter().filter(|path| path.is_file()).collect())
}

/// Text counts as decoded, so that a checkout with other line ends is the same experiment.
fn file_digest(path: &Path) -> Result<String> {
    match files::read_text(path) {
        Ok(text) => Ok(digest(text.as_bytes())),
        Err(error) if error.kind() == vigor_automata::ErrorKind::Limit => Err(error),
        Err(error) => std::fs::read(path).map(|bytes| digest(&bytes)).map_err(|_| error),
    }
}
