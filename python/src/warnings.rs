//! From the library's logged warnings to Python's. They wait in a queue, since the thread that logs
//! them does not hold the interpreter's lock.

use crate::{failure::message, watch::locked};
use omega_vigor::Error;
use pyo3::prelude::*;
use std::{
    fmt,
    sync::{Mutex, Once},
};
use tracing::{Event, Subscriber, field, level_filters::LevelFilter};
use tracing_subscriber::{layer::Context, prelude::*};

static QUEUE: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Starts to listen. Importing the package must not, or its `vigor` command could not log.
pub fn listen() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        _ = tracing_subscriber::registry().with(Listener).with(LevelFilter::WARN).try_init()
    });
}

pub fn issue(py: Python<'_>) -> PyResult<()> {
    let queued = std::mem::take(&mut *locked(&QUEUE));
    let warn = |text| py.import("omega_vigor._hooks")?.call_method1("warn", (text,)).map(drop);
    queued.into_iter().try_for_each(warn)
}

struct Listener;

impl<S: Subscriber> tracing_subscriber::Layer<S> for Listener {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        event.record(&mut Self);
    }
}

impl field::Visit for Listener {
    fn record_debug(&mut self, field: &field::Field, value: &dyn fmt::Debug) {
        locked(&QUEUE).extend((field.name() == "message").then(|| format!("{value:?}")));
    }

    fn record_error(&mut self, _: &field::Field, error: &(dyn std::error::Error + 'static)) {
        locked(&QUEUE)
            .push(error.downcast_ref::<Error>().map_or_else(|| error.to_string(), message));
    }
}
