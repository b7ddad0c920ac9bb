//! Reading TOML or JSON, with errors in users' words.
//!
//! serde reports an unknown key or a wrong type only as a sentence, so this reads those sentences.

use serde::de::DeserializeOwned;
use vigor_automata::{Error, Result, did_you_mean, json};

const GUIDE: &str = "docs/experiments.md lists every key, with examples";

/// Reads a whole config. Its content tells the format.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    // No TOML starts with a slash, but JSON with a comment does.
    if text.trim_start().starts_with(['{', '/']) {
        return serde_json::from_str(text).map_err(|error| {
            let located = json::syntax_error(text, &error);
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            explain::<T>(located.cause(), text, offset)
        });
    }
    toml::from_str(text).map_err(|error| {
        explain::<T>(error.message().trim(), text, error.span().map_or(0, |span| span.start))
    })
}

/// Puts a reader's message about this place into users' words, with a way out.
fn explain<T: DeserializeOwned>(message: &str, text: &str, offset: usize) -> Error {
    let rest = text.get(offset..).unwrap_or_default();
    let error = match unknown_name(message) {
        Some(("key", name, _)) if keys_of::<T>().iter().any(|key| key == name) => {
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
            "a list: in TOML, write [[targets]] or [[learners]] with two brackets"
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
pub fn keys_of<T: DeserializeOwned>() -> Vec<String> {
    let refusal = serde_json::from_value::<T>(serde_json::json!({"": 0})).err();
    let message = refusal.map(|error| error.to_string()).unwrap_or_default();
    unknown_name(&message).into_iter().flat_map(|(.., keys)| keys).map(str::to_owned).collect()
}
