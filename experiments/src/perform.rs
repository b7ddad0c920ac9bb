//! One run, from its target to its record.

use crate::{
    digest::digest,
    grid::Run,
    plan::Plan,
    record::{Record, log_name},
    results::io_error,
    target::{Learned, Target},
};
use serde_json::value::RawValue;
use std::{
    fs, io,
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
    sync::{Arc, OnceLock},
};
use vigor_automata::{Error, ErrorKind, Result, files};

/// A target that the first of its runs prepares, and that is dropped with the last.
pub type SharedTarget<'a> = Arc<OnceLock<Result<Target<'a>>>>;

/// Does a run, and puts its log and a large result into the folder `out`. An error here is no
/// fault of the run: the user stopped it, or the folder cannot be written.
pub fn perform<'a>(
    plan: &'a Plan,
    run: &Run,
    target: &SharedTarget<'a>,
    out: &Path,
) -> Result<Record> {
    // Logs and warnings from runs side by side say which run they are about.
    let _span = tracing::warn_span!("grid", run = run.index).entered();
    let mut record = Record::blank(&plan.manifest, run);
    let log_name = log_name(run.index);
    let log = plan.config.query_log.then(|| out.join(&log_name));
    if let Some(log) = &log {
        // Answers from an interrupted attempt would be missing from this one's counts.
        make_room(log).map_err(|error| io_error(log, error))?;
    }
    let target = target.get_or_init(|| guarded(|| Target::prepare(plan, run.place)));
    let outcome = guarded(|| {
        let target = target.as_ref().map_err(Error::clone)?;
        target.learn(plan, run, log.as_deref(), &mut record)
    });
    record.query_log = log.is_some_and(|log| log.exists()).then_some(log_name);
    match outcome {
        Ok(Learned::Inline(json)) => {
            record.automaton = RawValue::from_string(json.replace('\n', "")).ok();
        }
        Ok(Learned::File { text, extension }) => {
            record.automaton_file = Some(store(out, &text, extension)?);
        }
        Err(error) if error.kind() == ErrorKind::Stopped => return Err(error),
        Err(error) => record.fail(&error),
    }
    Ok(record)
}

/// Stores a result under a name made from its content, so that the runs of a target share one file.
fn store(out: &Path, text: &str, extension: &str) -> Result<String> {
    let name = format!("automata/{}.{extension}", digest(text.as_bytes()));
    let (folder, path) = (out.join("automata"), out.join(&name));
    if !path.exists() {
        fs::create_dir_all(&folder).map_err(|error| io_error(&folder, error))?;
        files::write_atomically(&path, |out| out.write_all(text.as_bytes()))?;
    }
    Ok(name)
}

/// Makes a file's folder, and removes the file.
fn make_room(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    if path.exists() { fs::remove_file(path) } else { Ok(()) }
}

/// Turns a panic into the failure of one run.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Error::teacher(format!("a bug in vigor: {message}")))
    })
}
