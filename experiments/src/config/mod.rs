//! The config file, in TOML or JSON.

mod shapes;
mod target;

pub use target::{Entry, Family, Kind, Program};

use crate::{
    VERSION,
    method::{Answers, Equivalence},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use shapes::{Choices, Numbers, Seconds};
use vigor_automata::{Error, Limits, Result, did_you_mean, json};
use vigor_learner::{Algorithm, CounterexampleHandling, LearnOptions};

const GUIDE: &str = "docs/experiments.md lists every key, with examples";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of settings")]
pub struct Config {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub title: Option<String>,
    #[serde(default = "every_algorithm")]
    pub algorithms: Choices<Algorithm>,
    #[serde(default)]
    pub counterexamples: Choices<CounterexampleHandling>,
    #[serde(default)]
    pub equivalence: Choices<Equivalence>,
    #[serde(default = "every_query", deserialize_with = "shapes::answers")]
    pub answers: Vec<Answers>,
    seeds: Option<Numbers>,
    #[serde(default)]
    pub query_log: bool,
    #[serde(default)]
    pub limits: RunLimits,
    #[serde(default)]
    pub targets: Vec<Entry>,
}

fn every_algorithm() -> Choices<Algorithm> {
    Choices(Algorithm::ALL.to_vec())
}

fn every_query() -> Vec<Answers> {
    vec![Answers::all()]
}

/// What one run may use.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table of limits")]
pub struct RunLimits {
    pub seconds: Seconds,
    pub queries: u64,
    pub states: usize,
    pub depth: usize,
}

impl Default for RunLimits {
    fn default() -> Self {
        Self {
            seconds: Seconds(600.0),
            queries: LearnOptions::DEFAULT_MAX_QUERIES,
            states: Limits::DEFAULT_MAX_STATES,
            depth: LearnOptions::DEFAULT_MAX_DEPTH,
        }
    }
}

impl RunLimits {
    /// The limits of work that starts now.
    pub fn start(&self) -> Limits {
        let mut limits = Limits::default().with_max_states(self.states);
        limits.deadline = Some(std::time::Instant::now() + self.seconds.duration());
        limits
    }
}

impl Config {
    /// Reads a config. Its content tells the format.
    pub fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        #[serde(expecting = "a table of settings")]
        struct Header {
            version: Option<u32>,
        }
        let version = parse::<Header>(text)?.version.unwrap_or(VERSION);
        crate::manifest::check_version(version)?;
        let config: Self = parse(text)?;
        if config.targets.is_empty() {
            return Err(Error::input("the config has no targets").with_help(
                "add a [[targets]] table with `files`, `ltl`, `family`, `exec` or `exec_each`",
            ));
        }
        config.seeds().map(|_| config)
    }

    pub fn seeds(&self) -> Result<Vec<u64>> {
        match &self.seeds {
            None => Ok(vec![0]),
            Some(Numbers::Several(seeds)) => Ok(seeds.clone()),
            Some(Numbers::One(count @ 1..=shapes::MAX_VALUES)) => Ok((0..*count).collect()),
            Some(Numbers::One(count)) => Err(Error::input(format!(
                "`seeds` is a count from 1 to {}, not {count}",
                shapes::MAX_VALUES
            ))
            .with_help(format!("for that one seed, write [{count}]"))),
        }
    }
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    // No TOML starts with a slash, but JSON with a comment does.
    if text.trim_start().starts_with(['{', '/']) {
        return serde_json::from_str(text).map_err(|error| {
            let located = json::syntax_error(text, &error);
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            explain(located.cause(), text, offset)
        });
    }
    toml::from_str(text).map_err(|error| {
        explain(error.message().trim(), text, error.span().map_or(0, |span| span.start))
    })
}

/// Puts a reader's message about this place into users' words, with a way out.
fn explain(message: &str, text: &str, offset: usize) -> Error {
    let rest = text.get(offset..).unwrap_or_default();
    let error = match unknown_name(message) {
        Some(("key", name, _)) if keys_of::<Config>().iter().any(|key| key == name) => {
            Error::input(format!("unknown key `{name}`"))
                .with_help("it belongs at the top level: in TOML, above the first [table]")
        }
        Some((what, name, known)) => {
            Error::input(format!("unknown {what} `{name}`")).with_help(did_you_mean(name, known))
        }
        None if text.trim_start().starts_with("```") => {
            Error::input("the config is in a Markdown fence").with_help("remove the lines with ```")
        }
        None if rest.starts_with('\u{a0}') => {
            Error::input("this is a no-break space").with_help("type a plain space in its place")
        }
        None if rest.starts_with("//") || rest.starts_with("/*") => {
            Error::input("JSON has no comments")
                .with_help("remove it, or write TOML, whose comments start with #")
        }
        None => Error::input(without_rust_types(message)).with_help(GUIDE),
    };
    error.at(text, offset)
}

fn without_rust_types(message: &str) -> String {
    let Some((found, expected)) = message.rsplit_once(", expected ") else {
        return message.to_owned();
    };
    let expected = match expected {
        "u32" | "u64" | "usize" => "a whole number from 0 up",
        "a nonzero u32" | "a nonzero usize" => "a whole number from 1 up",
        "f64" => "a number",
        "a sequence" if found.ends_with("map") => {
            "a list: in TOML, write [[targets]] with two brackets"
        }
        "a sequence" => "a list",
        other => other,
    };
    format!("{found}, expected {expected}")
}

fn unknown_name(message: &str) -> Option<(&'static str, &str, Vec<&str>)> {
    let key = message.strip_prefix("unknown field `").map(|rest| ("key", rest));
    let (what, rest) = key.or(message.strip_prefix("unknown variant `").map(|r| ("choice", r)))?;
    let (name, expected) = rest.rsplit_once("`, expected ")?;
    Some((what, name, expected.split('`').skip(1).step_by(2).collect()))
}

/// The keys that `T` takes, which serde tells only when it refuses one.
fn keys_of<T: DeserializeOwned>() -> Vec<String> {
    let refusal = serde_json::from_value::<T>(serde_json::json!({"": 0})).err();
    let message = refusal.map(|error| error.to_string()).unwrap_or_default();
    unknown_name(&message).into_iter().flat_map(|(.., keys)| keys).map(str::to_owned).collect()
}

/// Every key of a config, at any depth.
pub fn keys() -> Vec<String> {
    [
        keys_of::<Config>(),
        keys_of::<RunLimits>(),
        keys_of::<target::Keys>(),
        keys_of::<shapes::Range>(),
        keys_of::<shapes::Testing>(),
    ]
    .concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TARGET: &str = "\n[[targets]]\nfamily = 'infix'\nn = 2\n";

    #[test]
    fn toml_and_json_say_the_same() {
        let toml = "seeds = { from = 2, to = 6, step = 2 }\nalgorithms = 'tree'\n\
            equivalence = ['exact', { tests = 9 }]\nanswers = ['all', ['member']]";
        let json = r#"{"seeds": [2, 4, 6], "algorithms": ["tree"], "answers": ["all", ["member"]],
            "equivalence": ["exact", {"tests": 9}], "targets": [{"family": "infix", "n": [2]}]}"#;
        let essence = |text: &str| {
            let config = Config::parse(text).unwrap();
            let seeds = config.seeds().unwrap();
            let Config { algorithms, equivalence, answers, targets, .. } = config;
            format!("{seeds:?} {algorithms:?} {equivalence:?} {answers:?} {targets:?}")
        };
        assert_eq!(essence(&format!("{toml}{TARGET}")), essence(json));
        assert!(
            essence(json).starts_with("[2, 4, 6] Choices([Tree]) Choices([Exact, Testing(9)])")
        );
    }

    #[test]
    fn a_flat_list_of_queries_is_one_set() {
        let config = Config::parse(&format!("answers = ['equivalent', 'member']{TARGET}")).unwrap();
        let sets: Vec<_> = config.answers.iter().map(Answers::to_string).collect();
        assert_eq!(sets, ["member+equivalent"]);
    }

    #[test]
    fn mistakes_get_a_place_and_a_way_out() {
        for (top, bottom, expected) in [
            ("algoritms = []", "", ["line 1, column 1", "did you mean `algorithms`?"]),
            ("algorithms = ['table', 'tre']", "", ["column 24", "did you mean `tree`?"]),
            ("equivalence = 'exakt'", "", ["line 1", "did you mean `exact`?"]),
            ("equivalence = { test = 1 }", "", ["line 1", "did you mean `tests`?"]),
            ("answers = [['membr']]", "", ["line 1", "did you mean `member`?"]),
            ("answers = ['all', 'member']", "", ["line 1", "a list of its own"]),
            ("algorithms = []", "", ["line 1", "is empty"]),
            ("seeds = [1, 2, 1]", "", ["line 1", "item 3 repeats"]),
            ("limits.states = '9'", "", ["line 1", "expected a whole number"]),
            ("title =\u{a0}'x'", "", ["line 1", "no-break space"]),
            ("```toml", "```", ["line 1", "Markdown fence"]),
            ("// notes\n{}", "", ["line 1", "JSON has no comments"]),
            ("seeds = 0", "", ["a count", "[0]"]),
            ("seeds = -1", "", ["line 1", "-1"]),
            ("seeds = { from = 0, to = 9000000000000 }", "", ["line 1", "more than"]),
            ("seeds = { from = 3, to = 1 }", "", ["line 1", "is empty"]),
            ("limits.seconds = nan", "", ["line 1", "seconds"]),
            ("limits.seconds = 1e300", "", ["line 1", "seconds"]),
            ("version = 2\nnovelty = 1", "", ["version 1, not 2", "later"]),
            ("", "seeds = 3", ["line 5", "belongs at the top level"]),
            ("", "ltl = 'a'", ["line 2", "`ltl` and `family`"]),
            ("", "priorities = 3", ["line 2", "`priorities` does not go with"]),
        ] {
            let error = Config::parse(&format!("{top}{TARGET}{bottom}")).unwrap_err().to_string();
            assert!(expected.iter().all(|part| error.contains(part)), "{top}{bottom}: {error}");
        }
        let error = Config::parse("{\n \"limits\": {\"state\": 1}}").unwrap_err().to_string();
        assert!(error.starts_with("line 2") && error.contains("mean `states`?"), "{error}");
    }
}
