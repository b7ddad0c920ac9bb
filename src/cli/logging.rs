//! Logs on standard error.

use super::progress;
use omega_vigor::LearnOptions;
use std::io::{self, Write};
use tracing::Level;
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

/// Shows warnings and any tables that were asked for, rounds from `verbosity` 1 and queries from 2.
pub fn start(verbosity: u8) {
    let level = [Level::WARN, Level::INFO, Level::DEBUG][usize::from(verbosity.min(2))];
    let filter = Targets::new()
        .with_default(Level::WARN)
        .with_target("vigor", level)
        .with_target(LearnOptions::TABLES_TARGET, Level::INFO);
    let layer = fmt::layer().without_time().with_target(false).with_writer(|| AboveProgress);
    tracing_subscriber::registry().with(layer).with(filter).init();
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
