//! The two promises: programs that were written against the first release keep working, and the
//! files that it stored open whole.
//!
//! A failure here means that users' programs or files would break, so mend the product and not the
//! test. `tests/data/released/write.sh` had that release write the files.
#![cfg(unix)]

#[path = "../support/mod.rs"]
mod support;

mod files;
mod library;
mod scripts;

use serde_json::Value;
use std::process::Command;
use support::scratch::Scratch;

/// A scratch folder with a copy of the released files.
fn released() -> Scratch {
    let scratch = Scratch::new();
    let files = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/released/.");
    assert!(
        Command::new("cp").args(["-R", files]).arg(scratch.path("")).status().unwrap().success()
    );
    scratch
}

/// Whether `new` says all that `old` says. Its objects may have more keys.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

/// Asserts that each JSON document in `new` says all that its counterpart in `old` says.
#[track_caller]
fn assert_extends(new: &str, old: &str) {
    let documents = |text| {
        let stream = serde_json::Deserializer::from_str(text).into_iter::<Value>();
        stream.collect::<Result<Value, _>>().unwrap()
    };
    assert!(
        !old.is_empty() && extends(&documents(new), &documents(old)),
        "{new}\nlacks some of\n{old}"
    );
}
