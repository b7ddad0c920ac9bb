//! Logs on standard error.

use super::{failure::harmless, progress};
use omega_vigor::{Error, LearnOptions, OptionName};
use std::io::{self, Write};
use tracing::{
    Level,
    field::{Field, Visit},
};
use tracing_subscriber::{
    field::RecordFields,
    filter::Targets,
    fmt::{self, FormatFields, format::Writer},
    prelude::*,
};

/// Shows warnings and any tables that were asked for, rounds from `verbosity` 1 and queries from 2.
pub fn start(verbosity: u8) {
    let level = [Level::WARN, Level::INFO, Level::DEBUG][usize::from(verbosity.min(2))];
    let filter = Targets::new()
        .with_default(Level::WARN)
        .with_target("vigor", level)
        .with_target("omega_vigor", level)
        .with_target(LearnOptions::TABLES_TARGET, Level::INFO);
    let layer = fmt::layer()
        .without_time()
        .with_target(false)
        .fmt_fields(WithFlags)
        .with_writer(|| AboveProgress);
    tracing_subscriber::registry().with(layer).with(filter).try_init().ok();
}

/// Shows the options that the library's warnings name as flags.
struct WithFlags;

impl<'w> FormatFields<'w> for WithFlags {
    fn format_fields<R: RecordFields>(&self, mut out: Writer<'w>, fields: R) -> std::fmt::Result {
        let mut line = Line::default();
        fields.record(&mut line);
        out.write_str(&harmless(&line.text))
    }
}

#[derive(Default)]
struct Line {
    text: String,
}

impl Visit for Line {
    fn record_debug(&mut self, field: &Field, value: &dyn std::fmt::Debug) {
        self.text += &match field.name() {
            "message" => format!("{value:?}"),
            name => format!(" {name}={value:?}"),
        };
    }

    fn record_error(&mut self, _: &Field, error: &(dyn std::error::Error + 'static)) {
        self.text += &match error.downcast_ref::<Error>() {
            Some(error) => error.display_with(&OptionName::flag),
            None => error.to_string(),
        };
    }
}

struct AboveProgress;

impl Write for AboveProgress {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::suspend(|| io::stderr().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
