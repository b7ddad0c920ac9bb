//! One line of progress on standard error, when that is a terminal and the work is long.

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use omega_vigor::Limits;
use std::{
    io::IsTerminal,
    sync::{LazyLock, Mutex, MutexGuard},
    time::{Duration, Instant},
};

/// Quick work shows nothing.
const QUIET: Duration = Duration::from_millis(300);

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);
static START: LazyLock<Option<Instant>> =
    LazyLock::new(|| std::io::stderr().is_terminal().then(Instant::now));

fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    LINE.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

/// Limits whose constructions show their progress.
pub fn limits(max_states: usize) -> Limits {
    let limits = Limits::default().with_max_states(max_states);
    let Some(start) = *START else { return limits };
    limits.with_observer(move |what, count| {
        if start.elapsed() > QUIET {
            let message = format!("{what}: {}", HumanCount(count as u64));
            line().get_or_insert_with(spinner).set_message(message);
        }
    })
}

fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed:>4} {wide_msg}");
    let bar = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}

/// Shows how much of a known amount of work is done.
pub fn count(done: usize, total: usize, note: impl std::fmt::Display) {
    if START.is_none() {
        return;
    }
    let mut line = line();
    let bar = line.get_or_insert_with(|| {
        let style = ProgressStyle::with_template("{elapsed:>4} {bar:24} {pos}/{len} {wide_msg}");
        spinner().with_style(style.expect("the template is valid"))
    });
    bar.set_length(total as u64);
    bar.set_position(done as u64);
    bar.set_message(note.to_string());
}

/// Hides the line while `print` runs.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    let bar = line().clone();
    match bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Removes the line, so that results can be printed.
pub fn clear() {
    if let Some(bar) = line().take() {
        bar.finish_and_clear();
    }
}
