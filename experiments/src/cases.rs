//! The targets that each table of a config stands for: their names, their files and their digests.

use crate::{
    config::{Config, Entry, Family, Kind, Program, Random, System},
    digest::{digest, digest_of},
    grid::Case,
    inputs::{self, InputFile, find},
};
use serde_json::{Value, json};
use std::{collections::HashMap, path::Path};
use vigor_automata::{Dpa, Result, SpecOptions, hoa};

/// The targets of one table.
pub struct Targets {
    pub group: String,
    pub cases: Vec<Case>,
    pub instances: usize,
    /// For each case the file that it is read from, or a black box's reference.
    pub sources: Vec<Source>,
    /// All files that its results depend on.
    pub files: Vec<InputFile>,
}

/// A file, or one automaton of it.
#[derive(Debug)]
pub struct Source {
    pub file: InputFile,
    automaton: Option<usize>,
    /// The text of that automaton, so that a long stream is not read again for each.
    excerpt: Option<String>,
}

impl Source {
    pub fn dpa(&self, base: &Path, options: &SpecOptions) -> Result<Dpa> {
        // A faulty excerpt is read again with its file, so that the error has the right line.
        if let Some(Ok(dpa)) = self.excerpt.as_ref().map(|text| Dpa::from_text(text, options)) {
            return Ok(dpa);
        }
        let mut options = options.clone();
        options.automaton = self.automaton;
        self.file.read(base, |text| Dpa::from_text(text, &options))
    }

    /// The same for an automaton wherever it stands in its stream.
    fn digest(&self) -> String {
        match (&self.excerpt, self.automaton) {
            (Some(excerpt), _) => digest(excerpt.as_bytes()),
            (None, automaton) => digest_of(&(&self.file.digest, automaton.unwrap_or(0))),
        }
    }
}

/// The targets of each table, among the files that `is_wanted`.
pub fn of(
    config: &Config,
    base: &Path,
    is_wanted: impl Fn(&InputFile) -> bool,
) -> Result<Vec<Targets>> {
    let find = |patterns: &[String]| -> Result<Vec<_>> {
        Ok(find(base, patterns)?.into_iter().filter(&is_wanted).collect())
    };
    let (mut tables, mut seen) = (Vec::new(), HashMap::<String, usize>::new());
    for entry in &config.targets {
        let (own, others) = (find(entry.kind.patterns())?, find(&entry.kind.dependencies())?);
        let (names, sources) = sources(entry, base, &own);
        let (group, mut cases) = named(entry, names);
        let depends: Vec<_> = others.iter().map(|file| &file.digest).collect();
        let shared = json!([entry.letters, entry.limits, config.query_log, depends]);
        for (index, case) in cases.iter_mut().enumerate() {
            let source = sources.get(index).map(Source::digest);
            let own = digest_of(&(&shared, source, recipe(&entry.kind, index)));
            // A target that is listed twice has runs of its own each time.
            let count = seen.entry(own.clone()).and_modify(|count| *count += 1).or_default();
            case.digest = Some(if *count == 0 { own } else { digest_of(&(own, *count)) });
        }
        let instances = match entry.kind {
            Kind::Generated { family: Family::Random(random), .. } => random.instances,
            _ => 1,
        };
        tables.push(Targets { group, cases, instances, sources, files: [own, others].concat() });
    }
    Ok(tables)
}

/// What makes a case, beside its files. It does not depend on the other cases of its table.
fn recipe(kind: &Kind, case: usize) -> Value {
    match kind {
        Kind::Files(_) | Kind::Models(_) => Value::Null,
        Kind::Formulas(formulas) => json!(formulas[case]),
        Kind::Generated { family: Family::Random(random), sizes } => {
            json!([Random { instances: 0, ..*random }, sizes.get(case)])
        }
        Kind::Generated { family, sizes } => json!([family, sizes.get(case)]),
        Kind::Program(_) | Kind::System(_) => json!(kind),
    }
}

/// The name and the source of each target in these files. A stream gives each automaton that is
/// asked for, or else all.
fn sources(entry: &Entry, base: &Path, files: &[InputFile]) -> (Vec<String>, Vec<Source>) {
    let mut all = Vec::new();
    for (name, file) in inputs::names(files).into_iter().zip(files) {
        let excerpts = |text: &str| {
            Ok(hoa::automata_in(text).into_iter().map(|span| text[span].to_owned()).collect())
        };
        // A file that cannot be read fails its runs, which then say why.
        let stream: Vec<String> = match entry.kind {
            Kind::Files(_) => file.read(base, excerpts).unwrap_or_default(),
            _ => Vec::new(),
        };
        let chosen: Vec<_> = match &entry.automaton {
            Some(numbers) => numbers.iter().map(|number| Some(number as usize)).collect(),
            None if stream.len() > 1 => (0..stream.len()).map(Some).collect(),
            None => vec![None],
        };
        for &automaton in &chosen {
            let index = automaton.unwrap_or(0);
            let name = if chosen.len() > 1 { format!("{name}#{index}") } else { name.clone() };
            let excerpt = stream.get(index).cloned();
            all.push((name, Source { file: file.clone(), automaton, excerpt }));
        }
    }
    all.into_iter().unzip()
}

/// The group and the cases of a table, given the names of the targets in its files.
fn named(entry: &Entry, in_files: Vec<String>) -> (String, Vec<Case>) {
    let is_formula = matches!(entry.kind, Kind::Formulas(_)) && entry.name.is_none();
    let case = |name, n| Case { name, n, digest: None, is_formula };
    let cases = |names: Vec<String>| {
        let alone = names.len() == 1;
        let name = |own: String| match &entry.name {
            Some(name) if alone => name.clone(),
            Some(prefix) => format!("{prefix}/{own}"),
            None => own,
        };
        names.into_iter().map(|own| case(name(own), None)).collect()
    };
    let (group, cases) = match &entry.kind {
        Kind::Files(_) => ("specifications", cases(in_files)),
        Kind::Formulas(formulas) => ("specifications", cases(formulas.clone())),
        Kind::Models(_) => ("models", cases(in_files)),
        Kind::Program(Program { command: own, .. })
        | Kind::System(System { endpoint: own, .. }) => {
            (entry.name.as_deref().unwrap_or(own), cases(vec![own.clone()]))
        }
        Kind::Generated { family, sizes } => {
            let name = entry.name.as_deref().unwrap_or(family.name());
            (name, sizes.iter().map(|n| case(format!("{name}-{n}"), Some(n as usize))).collect())
        }
    };
    (entry.group.as_deref().unwrap_or(group).to_owned(), cases)
}
