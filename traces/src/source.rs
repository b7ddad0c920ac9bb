//! The bytes of a log, decompressed if their start shows gzip.

use flate2::read::MultiGzDecoder;
use std::io::{self, Chain, Cursor, Read};
use vigor_automata::{Error, Result};

const GZIP: &[u8] = b"\x1f\x8b";
/// How other files start that people may give for a log, and what they are.
const UNREADABLE: [(&[u8], &str); 4] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
    (b"\xfd7zXZ", "compressed with xz"),
    (b"BZh91AY", "compressed with bzip2"),
];

/// A stream, with the bytes that were taken off its start put back.
type Restored<R> = Chain<Cursor<Vec<u8>>, R>;

pub(crate) enum Source<R> {
    /// Nothing was read yet. It is `None` only while the kind is being found.
    Unknown(Option<R>),
    Plain(Restored<R>),
    Gzip(Box<MultiGzDecoder<Restored<R>>>),
}

impl<R: Read> Source<R> {
    pub fn new(stream: R) -> Self {
        Self::Unknown(Some(stream))
    }

    /// Waits for some bytes, and returns their number. That is 0 only at the end.
    pub fn read(&mut self, room: &mut [u8]) -> Result<usize> {
        match self {
            Self::Plain(stream) => read_some(stream, room).map_err(unreadable),
            Self::Gzip(stream) => read_some(stream, room).map_err(|error| {
                Error::input(format!("cannot decompress it: {error}"))
                    .with_help("check with `gzip -t` that the file is whole")
            }),
            Self::Unknown(stream) => {
                let Some(mut stream) = stream.take() else { return Ok(0) };
                let mut start = Vec::new();
                let magics = || UNREADABLE.iter().map(|&(magic, _)| magic).chain([GZIP]);
                while magics().any(|magic| magic.len() > start.len() && magic.starts_with(&start)) {
                    match read_some(&mut stream, room).map_err(unreadable)? {
                        0 if start.is_empty() => return Ok(0),
                        0 => break,
                        count => start.extend(&room[..count]),
                    }
                }
                if let Some((_, kind)) =
                    UNREADABLE.iter().find(|(magic, _)| start.starts_with(magic))
                {
                    return Err(Error::input(format!("it is {kind}"))
                        .with_help("give it as plain text, or in gzip"));
                }
                *self = match start.starts_with(GZIP) {
                    true => {
                        Self::Gzip(Box::new(MultiGzDecoder::new(Cursor::new(start).chain(stream))))
                    }
                    false => Self::Plain(Cursor::new(start).chain(stream)),
                };
                self.read(room)
            }
        }
    }
}

fn read_some(stream: &mut impl Read, room: &mut [u8]) -> io::Result<usize> {
    loop {
        match stream.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

pub(crate) fn unreadable(error: io::Error) -> Error {
    Error::input(format!("cannot read it: {error}")).with_help("check the path and its permissions")
}
