//! What stands in for `os.rs` where there is no Unix: nothing can be started or connected to.

use std::{
    fs::File,
    io,
    process::{Child, Command},
    time::Duration,
};

fn unsupported() -> io::Error {
    io::Error::other("teacher programs and live systems need Unix; on Windows, use WSL")
}

pub fn shell(_script: &str, _leader: Option<&Child>) -> io::Result<Command> {
    Err(unsupported())
}

pub fn kill_group(_leader: &Child) {}

pub fn keep_exit_statuses() {}

pub fn nonblocking<T>(_stream: T) -> io::Result<File> {
    Err(unsupported())
}

pub fn wait_until_ready(_readers: [Option<&File>; 2], _writer: Option<&File>, _: Duration) {}
