//! Working without the interpreter's lock, while Ctrl-C still acts and progress shows.
//!
//! Work that calls users' code stays on their thread, and looks for signals whenever it checks its
//! limits. Other work gets a thread of its own, so that even a blocked read can be left behind.

use crate::{
    failure::{Failure, Outcome, guarded},
    warnings,
};
use omega_vigor::{Error, Interrupt, Limits};
use pyo3::prelude::*;
use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc,
    },
    thread::{self, ThreadId},
    time::{Duration, Instant},
};

/// The time between two looks for signals.
const TICK: Duration = Duration::from_millis(50);
/// Quick work shows no progress.
const QUIET: Duration = Duration::from_millis(500);
/// How long interrupted work may take to let go of its files, before it is left to end alone.
const GRACE: Duration = Duration::from_millis(400);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does work that is too short to be worth watching.
pub fn briefly<T: Send>(py: Python<'_>, work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    warnings::listen();
    let outcome = py.detach(|| guarded(work));
    warnings::issue(py).map_err(Failure::from).and(outcome)
}

/// What links some work to the Python thread that waits for it.
#[derive(Clone)]
pub struct Watch(Arc<Shared>);

struct Shared {
    caller: ThreadId,
    is_stopped: AtomicBool,
    call: Mutex<Call>,
}

struct Call {
    began: Instant,
    last_look: Instant,
    /// What is being made, and how many there are.
    progress: (String, usize),
    has_shown: bool,
    /// What stopped the work: Ctrl-C, or an exception in a user's code.
    raised: Option<PyErr>,
}

impl Call {
    fn new() -> Self {
        let (began, progress) = (Instant::now(), Default::default());
        Self { began, last_look: began, progress, has_shown: false, raised: None }
    }
}

impl Watch {
    pub fn new() -> Self {
        let (caller, call) = (thread::current().id(), Call::new().into());
        Self(Arc::new(Shared { caller, is_stopped: false.into(), call }))
    }

    pub fn interrupt(&self) -> Interrupt {
        let watch = self.clone();
        Interrupt::when(move || {
            let is_due = || locked(&watch.0.call).last_look.elapsed() >= TICK;
            if thread::current().id() == watch.0.caller && is_due() {
                Python::attach(|py| watch.look(py));
            }
            watch.0.is_stopped.load(Relaxed)
        })
    }

    pub fn limits(&self, max_states: usize) -> Limits {
        let watch = self.clone();
        let mut limits = Limits::default().with_max_states(max_states);
        limits.interrupt = Some(self.interrupt());
        limits.with_observer(move |what, count| watch.report(what, count))
    }

    pub fn report(&self, what: &str, count: usize) {
        let progress = &mut locked(&self.0.call).progress;
        what.clone_into(&mut progress.0);
        progress.1 = count;
    }

    /// Keeps an exception for the caller, and gives the error that ends the library's work.
    pub fn stop_for(&self, exception: PyErr) -> Error {
        locked(&self.0.call).raised.get_or_insert(exception);
        self.0.is_stopped.store(true, Relaxed);
        Error::stopped("Python raised an exception")
    }

    /// Runs signal handlers, and shows warnings and progress.
    fn look(&self, py: Python<'_>) {
        let progress = {
            let call = &mut *locked(&self.0.call);
            call.last_look = Instant::now();
            call.has_shown |= call.began.elapsed() > QUIET && !call.progress.0.is_empty();
            call.has_shown.then(|| call.progress.clone())
        };
        let shown = || progress.map_or(Ok(()), |progress| show(py, Some(progress)));
        if let Err(error) =
            py.check_signals().and_then(|()| warnings::issue(py)).and_then(|()| shown())
        {
            self.stop_for(error);
        }
    }

    /// Does work on the caller's thread.
    pub fn here<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> Outcome<T> + Send,
    ) -> Outcome<T> {
        self.0.is_stopped.store(false, Relaxed);
        *locked(&self.0.call) = Call::new();
        let outcome = briefly(py, work);
        let call = std::mem::replace(&mut *locked(&self.0.call), Call::new());
        let cleared = if call.has_shown { show(py, None) } else { Ok(()) };
        call.raised.map_or(cleared, Err).map_err(Failure::from).and(outcome)
    }

    /// Does work on a thread of its own. It must not call Python.
    pub fn apart<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> Outcome<T> + Send + 'static,
    ) -> Outcome<T> {
        self.here(py, || {
            let (sender, receiver) = mpsc::channel();
            let worker = thread::Builder::new().stack_size(STACK_BYTES);
            let started = worker.spawn(move || _ = sender.send(guarded(work)));
            started.map_err(|error| Error::limit(format!("cannot start a thread: {error}")))?;
            let interrupt = self.interrupt();
            loop {
                if let Ok(outcome) = receiver.recv_timeout(TICK) {
                    return outcome;
                }
                interrupt.check().inspect_err(|_| _ = receiver.recv_timeout(GRACE))?;
            }
        })
    }
}

fn show(py: Python<'_>, progress: Option<(String, usize)>) -> PyResult<()> {
    py.import("omega_vigor._hooks")?.call_method1("show_progress", (progress,)).map(drop)
}
