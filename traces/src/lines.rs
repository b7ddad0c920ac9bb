//! Lines of text from a stream, in a buffer of fixed size and without reading ahead.

use crate::source::Source;
use encoding_rs::{Decoder, Encoding, UTF_8};
use std::io::Read;
use vigor_automata::{Error, Result, files::sniff_encoding};

/// The most bytes in a line, or in a row of CSV.
pub(crate) const MAX_LINE: usize = 1 << 20;
/// The bytes of one read: as many as a pipe holds.
const CHUNK: usize = 1 << 16;
/// A byte of any encoding takes at most this many in UTF-8.
const GROWTH: usize = 3;

/// A line without its end.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub bytes: &'a [u8],
    /// For a line of under 8 bytes, a number that no other line has. Else 0.
    pub key: u64,
}

/// Takes a whole line off the front of `text`. It may end in LF, CRLF or CR.
#[inline(always)]
pub(crate) fn take_line<'a>(text: &mut &'a [u8]) -> Option<Line<'a>> {
    const ONES: u64 = u64::MAX / 255;
    let (length, key) = match text.first_chunk::<8>() {
        // Most lines are short, and one word holds both their end and their key.
        Some(&word) => {
            let word = u64::from_le_bytes(word);
            // Sets the top bit of the first byte that is zero, and of none before it.
            let zeros = |bytes: u64| bytes.wrapping_sub(ONES) & !bytes & (ONES << 7);
            match zeros(word ^ (ONES * 10)) | zeros(word ^ (ONES * 13)) {
                0 => (8 + memchr::memchr2(b'\n', b'\r', &text[8..])?, 0),
                ends => (ends.trailing_zeros() as usize / 8, word & (ends ^ (ends - 1))),
            }
        }
        None => (memchr::memchr2(b'\n', b'\r', text)?, 0),
    };
    let (bytes, rest) = text.split_at(length);
    *text = match rest {
        [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
        [] => rest,
    };
    Some(Line { bytes, key })
}

pub(crate) struct Lines<R> {
    source: Source<R>,
    /// What the user said, until the first bytes are seen.
    declared: Option<&'static Encoding>,
    started: bool,
    /// UTF-8 needs none, and bytes that are not valid do no harm in a column that is ignored.
    decoder: Option<Decoder>,
    raw: Vec<u8>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    /// How many lines were taken.
    pub count: usize,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, encoding: Option<&str>) -> Result<Self> {
        let declared = encoding.map(|name| {
            Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
                Error::input(format!("there is no encoding `{name}`"))
                    .with_help("use a name such as windows-1252, latin2, shift_jis or utf-16le")
            })
        });
        Ok(Self {
            source: Source::new(source),
            declared: declared.transpose()?,
            started: false,
            decoder: None,
            raw: Vec::new(),
            buffer: Vec::new(),
            start: 0,
            end: 0,
            ended: false,
            count: 0,
        })
    }

    /// The text that has arrived and was not consumed.
    pub fn unread(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Drops `lines` lines, which leaves `rest` bytes.
    pub fn consume(&mut self, lines: usize, rest: usize) {
        (self.count, self.start) = (self.count + lines, self.end - rest);
    }

    /// The next line, for which it waits.
    pub fn next_owned(&mut self) -> Result<Option<Vec<u8>>> {
        loop {
            let mut text = self.unread();
            if let Some(line) = take_line(&mut text) {
                let line = line.bytes.to_vec();
                self.consume(1, text.len());
                return Ok(Some(line));
            }
            if !self.fill()? {
                return Ok(None);
            }
        }
    }

    /// Waits for more text, once all whole lines are consumed. Returns whether there was any.
    pub fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        if self.unread().len() > MAX_LINE {
            return Err(too_long().on_line(self.count + 1));
        }
        let after_return = self.buffer[..self.end].ends_with(b"\r");
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        self.buffer.resize(self.buffer.len().max(self.end + GROWTH * (CHUNK + 8)), 0);
        let before = self.end;
        while self.end == before && !self.ended {
            self.read()?;
        }
        if after_return && self.unread().starts_with(b"\n") {
            self.start = 1;
        }
        if self.ended && self.unread().last().is_some_and(|&last| last != b'\n') {
            // Ctrl-Z ends a file from DOS.
            self.end -= usize::from(self.unread().ends_with(b"\x1a"));
            self.buffer[self.end] = b'\n';
            self.end += 1;
        }
        Ok(self.end > 0)
    }

    fn read(&mut self) -> Result<()> {
        let room = &mut self.buffer[self.end..];
        if self.started && self.decoder.is_none() {
            let count = self.source.read(&mut room[..CHUNK])?;
            (self.end, self.ended) = (self.end + count, count == 0);
            return Ok(());
        }
        self.raw.resize(CHUNK, 0);
        let (mut mark, mut count) = (0, 0);
        // One byte may be half of a character of UTF-16, and EF BB most of a byte-order mark.
        while !self.ended
            && (count == 0 || !self.started && matches!(self.raw[..count], [_] | [0xef, 0xbb]))
        {
            let more = self.source.read(&mut self.raw[count..])?;
            (count, self.ended) = (count + more, more == 0);
        }
        if !std::mem::replace(&mut self.started, true) {
            if let [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] = self.raw[..count] {
                return Err(Error::input("the text is in UTF-32").with_help("save it as UTF-8"));
            }
            let (shown, length) = sniff_encoding(&self.raw[..count]);
            let encoding = self.declared.filter(|_| length == 0).unwrap_or(shown);
            self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
            mark = length;
        }
        let raw = &self.raw[mark..count];
        self.end += match &mut self.decoder {
            Some(decoder) => decoder.decode_to_utf8(raw, room, self.ended).2,
            None => {
                room[..raw.len()].copy_from_slice(raw);
                raw.len()
            }
        };
        Ok(())
    }
}

pub(crate) fn too_long() -> Error {
    Error::limit(format!("this step is longer than {} MiB", MAX_LINE >> 20))
        .with_help("put each step on a line of its own, and close every quote")
}
