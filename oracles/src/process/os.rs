//! The calls that only Unix has. `os_other.rs` stands in for this file elsewhere.

use rustix::{
    event::{PollFd, PollFlags, Timespec, poll},
    process::{Pid, Signal, kill_process_group},
};
use std::{
    fs::File,
    io,
    os::{fd::OwnedFd, unix::process::CommandExt},
    process::{Child, Command, Stdio},
    sync::{Arc, Once},
    time::Duration,
};

/// A shell that runs `script` in the process group of `leader`, or else in a new one.
pub fn shell(script: &str, leader: Option<&Child>) -> io::Result<Command> {
    let mut command = Command::new("/bin/sh");
    let group = leader.map_or(0, |leader| Pid::from_child(leader).as_raw_nonzero().get());
    command.arg("-c").arg(script).process_group(group);
    Ok(command)
}

/// Kills the process group that `leader` leads.
pub fn kill_group(leader: &Child) {
    let _ = kill_process_group(Pid::from_child(leader), Signal::KILL);
}

/// Makes sure that children's exit statuses can be read.
///
/// The kernel discards them while `SIGCHLD` is ignored, and a process inherits that setting from
/// whatever started it. Any handler ends it. A library should leave signals alone where it can, so
/// one is installed only if a trial child's status is lost.
pub fn keep_exit_statuses() {
    static TRIED: Once = Once::new();
    TRIED.call_once(|| {
        let trial = shell("", None).and_then(|mut shell| shell.stdin(Stdio::null()).spawn());
        if trial.is_ok_and(|mut child| child.wait().is_err()) {
            let _ = signal_hook::flag::register(signal_hook::consts::SIGCHLD, Arc::default());
        }
    });
}

/// A pipe or a socket as a file whose reads and writes fail with `WouldBlock` rather than wait.
pub fn nonblocking(stream: impl Into<OwnedFd>) -> io::Result<File> {
    let file = File::from(stream.into());
    rustix::io::ioctl_fionbio(&file, true)?;
    Ok(file)
}

/// Sleeps until a reader has data or has ended, or the writer has room, or `patience` is over.
/// It may also return early.
pub fn wait_until_ready(readers: [Option<&File>; 2], writer: Option<&File>, patience: Duration) {
    let readers = readers.into_iter().flatten().map(|file| PollFd::new(file, PollFlags::IN));
    let mut watched: Vec<_> =
        readers.chain(writer.map(|file| PollFd::new(file, PollFlags::OUT))).collect();
    let _ = poll(&mut watched, Some(&Timespec::try_from(patience).unwrap_or_default()));
}
