//! The first lines of a log, kept while its layout is worked out.

use super::{
    letters::{LetterLines, spelling},
    split::{BLANKS, SEPARATORS, Splitter, cells, never_closed},
    table::is_padding,
};
use crate::{
    lines::{Lines, MAX_LINE},
    options::TraceOptions,
    propositions::{Plan, Wanted},
    record::LogFormat,
    text::{after_comment_mark, is_blank, is_plain_comment, trim},
    values::truth,
};
use std::{io::Read, rc::Rc};
use vigor_automata::Result;

/// It looks no further ahead than this, so that no input can fill the memory.
const MAX_LINES: usize = 1 << 12;
/// Enough for a title, a header and a row of the greatest length.
const MAX_BYTES: usize = 3 * MAX_LINE;

/// How to read a log, as its first lines have shown.
pub(crate) struct Layout {
    pub format: Box<dyn LogFormat>,
    pub plan: Plan,
    /// The lines that were read to find that out, and that the format must still take.
    pub backlog: Vec<NumberedLine>,
}

pub(crate) struct NumberedLine {
    pub number: usize,
    pub text: Vec<u8>,
}

/// Lines are known here by their index among those that are kept.
pub(super) struct Preview<'a, R> {
    pub wanted: &'a Wanted,
    pub options: &'a TraceOptions,
    lines: &'a mut Lines<R>,
    kept: Vec<Rc<[u8]>>,
    bytes: usize,
}

impl<'a, R: Read> Preview<'a, R> {
    pub fn new(lines: &'a mut Lines<R>, wanted: &'a Wanted, options: &'a TraceOptions) -> Self {
        Self { wanted, options, lines, kept: Vec::new(), bytes: 0 }
    }

    /// A line, for which it waits if need be.
    pub fn line(&mut self, index: usize) -> Result<Option<Rc<[u8]>>> {
        while self.kept.len() <= index && self.kept.len() < MAX_LINES && self.bytes < MAX_BYTES {
            let Some(line) = self.lines.next_owned()? else { break };
            self.bytes += line.len();
            self.kept.push(line.into());
        }
        Ok(self.kept.get(index).cloned())
    }

    pub fn kept(&self) -> &[Rc<[u8]>] {
        &self.kept
    }

    /// The number in the file of the line at `index`.
    pub fn number(&self, index: usize) -> usize {
        self.lines.count - self.kept.len() + index + 1
    }

    /// Drops the first line that is kept.
    pub fn forget_first(&mut self) {
        self.bytes -= self.kept.remove(0).len();
    }

    /// Whether it holds so much that old comments should make room.
    pub fn is_half_full(&self) -> bool {
        2 * self.kept.len() > MAX_LINES || 2 * self.bytes > MAX_BYTES
    }

    /// The layout in which `format` takes the lines from `start` on.
    pub fn layout(&self, format: impl LogFormat + 'static, plan: Plan, start: usize) -> Layout {
        let line = |index: usize| NumberedLine {
            number: self.number(index),
            text: self.kept[index].to_vec(),
        };
        Layout {
            format: Box::new(format),
            plan,
            backlog: (start..self.kept.len()).map(line).collect(),
        }
    }

    /// The layout of one letter a line.
    pub fn letters(&self, start: usize) -> Layout {
        self.layout(LetterLines(self.wanted.clone()), Plan::of_lines(self.wanted), start)
    }

    pub fn may_be_letters(&self) -> bool {
        self.options.format.is_none() && !self.options.imply_fields()
    }

    pub fn is_letter(&self, line: &[u8]) -> bool {
        // `1` and `0|p` are labels too, but nobody writes a letter so.
        let is_cell = |part: &[u8]| {
            truth(part).is_some()
                && !self.wanted.names.contains(&*String::from_utf8_lossy(trim(part)))
        };
        let is_row = !self.wanted.names.is_empty() && line.split(|&byte| byte == b'|').any(is_cell);
        let text = || std::str::from_utf8(spelling(self.wanted, line)?).ok();
        self.may_be_letters() && !is_row && text().is_some_and(|text| self.wanted.is_letter(text))
    }

    /// Whether a line starts as a comment does. Without a space it may still be a header or a row.
    pub fn is_marked(&self, line: &[u8]) -> bool {
        self.options.comments != Some(false)
            && after_comment_mark(line).is_some()
            && !self.is_letter(line)
    }

    /// Whether a marked line may be a row.
    pub fn may_be_row(&self, line: &[u8]) -> bool {
        self.options.comments.is_none()
            && !is_plain_comment(line)
            && line.iter().any(|byte| SEPARATORS.contains(byte))
    }

    /// The index of the first line from `start` on that may be a step.
    pub fn step_from(&mut self, start: usize) -> Result<Option<usize>> {
        let mut index = start;
        while let Some(line) = self.line(index)? {
            let is_empty = is_blank(&line)
                || line.split(|byte| SEPARATORS.contains(byte)).map(trim).all(is_padding);
            if !is_empty && (!self.is_marked(&line) || self.may_be_row(&line)) {
                return Ok(Some(index));
            }
            index += 1;
        }
        Ok(None)
    }

    pub fn separators(&self) -> Vec<u8> {
        match self.options.separator {
            Some(separator) => vec![separator as u8],
            None => SEPARATORS.into_iter().chain([BLANKS]).collect(),
        }
    }

    /// The cells of the row at `index`, as far as they can be told. A fault in it is left to the table.
    pub fn cells_at(&mut self, index: usize, separator: u8) -> Vec<String> {
        let line = self.kept[index].clone();
        self.row_at(index, &line, separator)
            .map_or_else(|_| cells(separator, &line), |(cells, _)| cells)
    }

    /// The cells of the row that starts with `first` at `index`, and the index after its end.
    pub fn row_at(
        &mut self,
        index: usize,
        first: &[u8],
        separator: u8,
    ) -> Result<(Vec<String>, usize)> {
        let mut splitter = Splitter::new(separator, self.options.multiline);
        let (mut line, mut end, number) = (Rc::from(first), index + 1, self.number(index));
        loop {
            if let Some(row) = splitter.split(&line).map_err(|error| error.on_line(number))? {
                return Ok((row.texts(), end));
            }
            line = self.line(end)?.ok_or_else(|| never_closed().on_line(number))?;
            end += 1;
        }
    }
}
