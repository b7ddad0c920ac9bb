//! The end of a program's standard error.

use std::{
    io::{self, Read},
    sync::{Arc, Mutex, mpsc},
    time::Duration,
};

const KEPT_BYTES: usize = 4096;
const SHOWN_LINES: usize = 20;

/// Drains a stream, so that its writer never blocks, and keeps the last bytes.
#[derive(Debug)]
pub(super) struct Tail {
    kept: Arc<Mutex<Vec<u8>>>,
    /// Disconnected at the end of the stream.
    end: mpsc::Receiver<()>,
}

impl Tail {
    pub fn follow(mut stream: impl Read + Send + 'static) -> io::Result<Self> {
        let (open, end) = mpsc::channel();
        let tail = Self { kept: Arc::default(), end };
        let kept = Arc::clone(&tail.kept);
        std::thread::Builder::new().spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(length @ 1..) = stream.read(&mut chunk) {
                let Ok(mut kept) = kept.lock() else { break };
                kept.extend_from_slice(&chunk[..length]);
                let excess = kept.len().saturating_sub(KEPT_BYTES);
                kept.drain(..excess);
            }
            drop(open);
        })?;
        Ok(tail)
    }

    /// The last lines, to append to a message, once the stream has ended or `patience` has.
    pub fn quote(&self, patience: Duration) -> String {
        let _ = self.end.recv_timeout(patience);
        let kept = self.kept.lock().map(|kept| kept.clone()).unwrap_or_default();
        let text = String::from_utf8_lossy(&kept);
        let lines: Vec<_> = text.trim_end().lines().collect();
        if lines.is_empty() {
            return "\n  its standard error is empty".to_owned();
        }
        let last = lines[lines.len().saturating_sub(SHOWN_LINES)..].iter();
        let last = last.map(|line| format!("\n  | {}", line.replace(char::is_control, " ")));
        format!("\n  the end of its standard error:{}", last.collect::<String>())
    }
}
