//! Input that may never end, such as `tail -f`. Ctrl-C then ends the reading and not the program.

use signal_hook::{consts::SIGINT, flag};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
    sync::{
        Arc, LazyLock, Once,
        atomic::{AtomicBool, Ordering},
    },
};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Whether Ctrl-C was pressed since the first live input was opened.
pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Opens a pipe, a device, or standard input for `-`. Regular files and paths that cannot be opened
/// are left to the reader of logs.
pub fn open(path: &Path) -> Option<Box<dyn Read>> {
    let file = match path == Path::new("-") {
        true => os::standard_input(),
        false if path.is_file() || path.is_dir() => return None,
        false => File::open(path),
    };
    let source = Interruptible(file.ok()?);
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        // A second Ctrl-C ends the program, as does the first if it cannot be caught.
        let _ = flag::register_conditional_default(SIGINT, Arc::clone(&INTERRUPTED))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&INTERRUPTED)));
    });
    Some(Box::new(source))
}

/// Fails after Ctrl-C. An end of file in its place would make a row of half a line.
struct Interruptible(File);

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !is_interrupted() {
            if !os::is_ready(&self.0) {
                continue;
            }
            // Ctrl-C also ends the program that writes to the pipe, perhaps within a line.
            match self.0.read(buffer) {
                Ok(0) if is_interrupted() => break,
                read => return read,
            }
        }
        Err(io::Error::other("interrupted"))
    }
}

#[cfg(unix)]
mod os {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use std::{fs::File, io, os::fd::AsFd};

    /// A signal ends the wait at once. This bounds the delay if it comes just before the wait.
    const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 200_000_000 };

    /// Standard input without its buffer, of which `poll` would know nothing.
    pub fn standard_input() -> io::Result<File> {
        io::stdin().as_fd().try_clone_to_owned().map(File::from)
    }

    /// Waits a while for input. `read` would go on waiting after a signal.
    pub fn is_ready(file: &File) -> bool {
        let ready = poll(&mut [PollFd::new(file, PollFlags::IN)], Some(&PATIENCE));
        !matches!(ready, Ok(0) | Err(rustix::io::Errno::INTR))
    }
}

/// Here a read waits until Ctrl-C has ended the program that writes to the pipe.
#[cfg(windows)]
mod os {
    use std::{fs::File, io, os::windows::io::AsHandle};

    pub fn standard_input() -> io::Result<File> {
        io::stdin().as_handle().try_clone_to_owned().map(File::from)
    }

    pub fn is_ready(_: &File) -> bool {
        true
    }
}
