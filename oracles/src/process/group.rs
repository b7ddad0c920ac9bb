//! Process groups that end when this process does, however it ends.
//!
//! No crate or signal handler can act after `kill -9`, so a small shell script does.

use super::{os, tail::Tail};
use std::{
    io::{self, PipeWriter},
    path::Path,
    process::{Child, ExitStatus, Stdio},
    time::{Duration, Instant},
};

/// Leads the group, and waits for the end of a pipe that only this process holds open. It then
/// kills the descendants that have left the group, as those of `timeout` do, and the group itself.
const WATCHDOG: &str = r#"
trap '' HUP INT QUIT TERM TSTP TTIN TTOU
read -r nothing
kill -s KILL $(ps -A -o pid= -o ppid= -o pgid= | awk -v group=$$ '
    { parent[$1] = $2; if ($3 == group) ours[$1] = 1 }
    END {
        do {
            found = 0
            for (p in parent)
                if (!(p in ours) && (parent[p] in ours)) { ours[p] = found = 1; print p }
        } while (found)
    }')
kill -s KILL 0
"#;

/// A process group in which one program runs at a time. Dropping it kills all that runs in it.
#[derive(Debug)]
pub(super) struct Group {
    watchdog: Child,
    program: Option<Child>,
    /// All its programs share one pipe, so that a helper left by an earlier one can still write.
    pub stderr: Tail,
    stderr_writer: PipeWriter,
}

impl Group {
    pub fn new() -> io::Result<Self> {
        os::keep_exit_statuses();
        let (reader, stderr_writer) = io::pipe()?;
        let stderr = Tail::new(os::nonblocking(reader)?);
        let mut shell = os::shell(WATCHDOG, None)?;
        let watchdog =
            shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        Ok(Self { watchdog, program: None, stderr, stderr_writer })
    }

    /// Starts `command` with a pipe to its input. An earlier program must have exited.
    pub fn spawn(
        &mut self,
        command: &str,
        directory: Option<&Path>,
        stdout: Stdio,
    ) -> io::Result<&mut Child> {
        let mut shell = os::shell(command, Some(&self.watchdog))?;
        if let Some(directory) = directory {
            shell.current_dir(directory);
        }
        self.stderr.clear();
        shell.stdin(Stdio::piped()).stdout(stdout).stderr(self.stderr_writer.try_clone()?);
        Ok(self.program.insert(shell.spawn()?))
    }

    /// How the program ended, if it has.
    pub fn exit(&mut self) -> Option<Exit> {
        self.program.as_mut()?.try_wait().transpose().map(|status| Exit(status.ok()))
    }

    /// How long to sleep before looking again for an exit that has been awaited `since` then.
    /// No portable call waits for a child with a timeout. These pauses add at most an eighth.
    pub fn pause_after(since: Instant) -> Duration {
        (since.elapsed() / 8).clamp(Duration::from_micros(100), Duration::from_millis(5))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // The watchdog's search takes some milliseconds, which a system that is started again for
        // each word should not pay. It is for programs that did not end by themselves.
        if self.exit().is_some() {
            os::kill_group(&self.watchdog);
        }
        // Waiting closes the watchdog's pipe.
        let _ = self.watchdog.wait();
        if self.exit().is_none()
            && let Some(program) = &mut self.program
        {
            let _ = program.kill();
            let _ = program.wait();
        }
    }
}

/// A program's exit status, or `None` if other code in this process collected it first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exit(Option<ExitStatus>);

impl Exit {
    pub fn code(self) -> Option<i32> {
        self.0?.code()
    }

    pub fn describe(self) -> String {
        let Some(status) = self.0 else {
            return "it ended, but its status was lost: SIGCHLD is ignored, or handled elsewhere"
                .to_owned();
        };
        match status.code() {
            Some(126) => "it exited with status 126 (not executable)".to_owned(),
            Some(127) => "it exited with status 127 (command not found)".to_owned(),
            Some(code) => format!("it exited with status {code}"),
            None => format!("it was killed ({status})"),
        }
    }
}
