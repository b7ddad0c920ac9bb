//! Bytes to and from a peer, moved only as fast as it takes and gives them.
//!
//! One thread serves both directions with `poll`, so neither side can block the other, and a peer
//! that floods us fills its own pipe and not our memory.

use super::{os, tail::Tail};
use std::{
    collections::VecDeque,
    fs::File,
    io::{
        self,
        ErrorKind::{Interrupted, WouldBlock},
        Read, Write,
    },
    process::Child,
    time::Duration,
};

/// Two streams that do not block. Each is `None` once it has ended.
#[derive(Debug)]
pub(super) struct Streams {
    to_peer: Option<File>,
    from_peer: Option<File>,
    unsent: VecDeque<u8>,
    received: Vec<u8>,
    /// How much of `received` is known to hold no line break.
    searched: usize,
}

impl Streams {
    pub fn new(to_peer: Option<File>, from_peer: Option<File>) -> Self {
        Self { to_peer, from_peer, unsent: VecDeque::new(), received: Vec::new(), searched: 0 }
    }

    /// The pipes to a child's standard input and from its standard output, where it has them.
    pub fn of_child(child: &mut Child) -> io::Result<Self> {
        let stdin = child.stdin.take().map(os::nonblocking).transpose()?;
        Ok(Self::new(stdin, child.stdout.take().map(os::nonblocking).transpose()?))
    }

    pub fn queue_line(&mut self, line: &str) {
        self.unsent.extend(line.as_bytes());
        self.unsent.push_back(b'\n');
    }

    /// Writes what the peer has room for, and returns whether that was all.
    pub fn flush(&mut self) -> bool {
        while !self.unsent.is_empty() {
            let (front, _) = self.unsent.as_slices();
            match self.to_peer.as_mut().map(|stream| stream.write(front)) {
                Some(Ok(written @ 1..)) => drop(self.unsent.drain(..written)),
                Some(Err(error)) if matches!(error.kind(), WouldBlock | Interrupted) => {
                    return false;
                }
                // A peer that has stopped listening shows by the answers that it owes.
                _ => self.unsent.clear(),
            }
        }
        // An emptied queue starts again at its front, so the next line goes out in one piece.
        self.unsent.clear();
        true
    }

    pub fn close_outgoing(&mut self) {
        self.to_peer = None;
    }

    /// Whether the peer can send no more.
    pub fn has_ended(&self) -> bool {
        self.from_peer.is_none()
    }

    /// Writes, waits up to `patience` for news, and reads. Returns whether any bytes came.
    pub fn exchange(&mut self, stderr: Option<&mut Tail>, patience: Duration) -> bool {
        let blocked = !self.flush();
        if !patience.is_zero() {
            let readers = [self.from_peer.as_ref(), stderr.as_ref().map(|tail| &tail.pipe)];
            os::wait_until_ready(readers, self.to_peer.as_ref().filter(|_| blocked), patience);
            stderr.into_iter().for_each(Tail::drain);
        }
        let mut chunk = [0; 8192];
        match self.from_peer.as_mut().map(|stream| stream.read(&mut chunk)) {
            Some(Ok(length @ 1..)) => {
                self.received.extend_from_slice(&chunk[..length]);
                return true;
            }
            Some(Err(error)) if matches!(error.kind(), WouldBlock | Interrupted) => {}
            _ => self.from_peer = None,
        }
        false
    }

    /// Takes the next whole line, with its line break.
    pub fn take_line(&mut self) -> Option<Vec<u8>> {
        let Some(offset) = self.received[self.searched..].iter().position(|&b| b == b'\n') else {
            self.searched = self.received.len();
            return None;
        };
        let rest = self.received.split_off(self.searched + offset + 1);
        self.searched = 0;
        Some(std::mem::replace(&mut self.received, rest))
    }

    /// How many bytes have come and have not been taken.
    pub fn waiting_bytes(&self) -> usize {
        self.received.len()
    }

    /// Takes all that has come.
    pub fn take_rest(&mut self) -> Vec<u8> {
        self.searched = 0;
        std::mem::take(&mut self.received)
    }
}
