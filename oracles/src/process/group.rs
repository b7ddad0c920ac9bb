//! Process groups that end when this process does, however it ends.

use super::Program;
use std::{
    io::{self, Write},
    process::{Child, Command, ExitStatus, Stdio},
    time::{Duration, Instant},
};

/// Leads the group, and waits on a pipe that only we can write, so that even `kill -9` wakes it.
/// Unless told that the teacher has ended by itself, it also looks for descendants that have left
/// the group, as those of `timeout` do.
const WATCHDOG: &str = r#"
trap '' HUP INT QUIT TERM TSTP TTIN TTOU
read -r ended || kill -s KILL $(ps -A -o pid= -o ppid= -o pgid= | awk -v group=$$ '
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

/// Dropping it kills all that runs in it.
#[derive(Debug)]
pub(super) struct Group {
    watchdog: Child,
    child: Option<Child>,
}

impl Group {
    pub fn new() -> io::Result<Self> {
        let mut shell = shell(WATCHDOG, 0)?;
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(Self { watchdog: shell.spawn()?, child: None })
    }

    /// Starts the program with a pipe to its input. An earlier one must have exited.
    pub fn spawn(&mut self, program: &Program, out: Stdio, err: Stdio) -> io::Result<&mut Child> {
        let mut shell = shell(&program.command, self.watchdog.id())?;
        if let Some(directory) = &program.options.directory {
            shell.current_dir(directory);
        }
        Ok(self.child.insert(shell.stdin(Stdio::piped()).stdout(out).stderr(err).spawn()?))
    }

    /// The program's exit status, if it ends within this time.
    pub fn wait(&mut self, patience: Duration) -> Option<ExitStatus> {
        let (child, start) = (self.child.as_mut()?, Instant::now());
        loop {
            match child.try_wait() {
                Ok(None) if start.elapsed() < patience => std::thread::sleep(
                    (start.elapsed() / 8)
                        .clamp(Duration::from_micros(200), Duration::from_millis(5)),
                ),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        if let (Some(_), Some(pipe)) = (self.wait(Duration::ZERO), &mut self.watchdog.stdin) {
            let _ = pipe.write_all(b"\n");
        }
        let _ = self.watchdog.wait();
        if let Some(child) = &mut self.child {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

/// A shell in the process group with this id, or in a new one for 0.
#[cfg(unix)]
fn shell(script: &str, group: u32) -> io::Result<Command> {
    use std::os::unix::process::CommandExt;
    let mut command = Command::new("/bin/sh");
    command.arg("-c").arg(script).process_group(group as i32);
    Ok(command)
}

#[cfg(not(unix))]
fn shell(_script: &str, _group: u32) -> io::Result<Command> {
    Err(io::Error::other("teacher programs need a Unix shell; on Windows, use WSL"))
}
