//! Tells a log's format from its first lines, and reads no further than it must.

use super::{
    header::Finding,
    json::{JsonLines, entries, starts_object},
    preview::{Layout, Preview},
    split::cells,
    table::Table,
};
use crate::{
    lines::Lines,
    options::{TraceFormat, TraceOptions},
    propositions::{Plan, Schema, Wanted},
    record::LogFormat,
    text::{after_comment_mark, is_blank, trim},
};
use std::io::Read;
use vigor_automata::{Error, Result, message, option};

/// How many lines of text are searched for a header. No export has a longer title.
const MAX_TITLES: usize = 32;
/// How many bytes of lines like `#1,0` are tried as the first row under a header in a comment. Each
/// try splits all comments above it, so a file of nothing else would crawl.
const MAX_MARKED_BYTES: usize = 1 << 12;

/// The layout of a log. `is_named_csv` says whether the file's name speaks for a table, which only
/// breaks ties.
pub(crate) fn detect<R: Read>(
    lines: &mut Lines<R>,
    wanted: &Wanted,
    options: &TraceOptions,
    is_named_csv: bool,
) -> Result<Layout> {
    let mut preview = Preview::new(lines, wanted, options);
    if options.format == Some(TraceFormat::Letters) {
        if options.by.is_some() || options.time.is_some() {
            return Err(Error::input("one letter a line leaves no room for a run or a time")
                .with_help(message!["leave out ", option("by"), " and ", option("time")]));
        }
        return Ok(preview.letters(0));
    }
    match options.header_line {
        Some(number) => preview.with_header_on(number),
        None => preview.search(is_named_csv),
    }
}

impl<R: Read> Preview<'_, R> {
    fn search(&mut self, is_named_csv: bool) -> Result<Layout> {
        // The lines that are no comment and no header, and those of them that were candidates.
        let (mut titles, mut doubtful) = (Vec::new(), Vec::new());
        let (mut next, mut marked_bytes) = (0, 0);
        while titles.len() < MAX_TITLES {
            while titles.is_empty() && next > 0 && self.is_half_full() {
                self.forget_first();
                next -= 1;
            }
            let (index, Some(line)) = (next, self.line(next)?) else { break };
            next += 1;
            let is_marked = self.is_marked(&line);
            if is_blank(&line)
                || is_marked && (!self.may_be_row(&line) || marked_bytes > MAX_MARKED_BYTES)
            {
                continue;
            }
            marked_bytes += if is_marked { line.len() } else { 0 };
            if self.options.no_header && !starts_object(&line) {
                return self.headerless(index, &line);
            }
            if !is_marked && titles.is_empty() {
                if self.is_json(index, &line)? {
                    return self.objects(index, &line).map_err(|e| e.on_line(self.number(index)));
                }
                if self.is_letter(&line) {
                    return self.letters_or_lone_column(index, &line, is_named_csv);
                }
            }
            if self.is_letter(&line) && !is_named_csv {
                break;
            }
            match self.judge(index, &line, &titles)? {
                Finding::Table(layout) => return Ok(*layout),
                Finding::Doubtful => doubtful.push(index),
                Finding::Other => {}
            }
            titles.extend((!is_marked).then_some(index));
        }
        if titles.is_empty() {
            Ok(self.letters(next))
        } else {
            Err(self.diagnose(&titles, &doubtful))
        }
    }

    fn is_json(&mut self, index: usize, line: &[u8]) -> Result<bool> {
        if let Some(format) = self.options.format {
            return Ok(format == TraceFormat::JsonLines);
        }
        // `{}` is also a letter. As an object it can only be read if keys may be missing.
        let mut telling = index;
        while self.options.missing.is_some()
            && self.line(telling)?.is_some_and(|l| trim(&l) == b"{}")
        {
            telling += 1;
        }
        Ok(self.line(telling)?.is_some_and(|line| starts_object(&line))
            || matches!(trim(line), [b'['] | [b'{'] | [b'[', b'{', ..]))
    }

    fn objects(&self, index: usize, line: &[u8]) -> Result<Layout> {
        let values =
            entries(line)?.into_iter().map(|(key, value)| (key, value.unwrap_or_default()));
        let (names, sample): (Vec<_>, Vec<_>) = values.unzip();
        let schema = Schema { noun: "key", names: &names, sample: &sample, admits: &|_| true };
        let plan = Plan::new(self.wanted, &schema, self.options)?;
        Ok(self.layout(JsonLines::new(names), plan, index))
    }

    fn headerless(&self, index: usize, line: &[u8]) -> Result<Layout> {
        let layout = Table::starting_with(line, self.options).and_then(|(table, sample)| {
            let admits = &|name: &str| table.admits(name);
            let schema = Schema { noun: "column", names: table.names(), sample: &sample, admits };
            let plan = Plan::new(self.wanted, &schema, self.options)?;
            Ok(self.layout(table, plan, index))
        });
        layout.map_err(|error| error.on_line(self.number(index)))
    }

    /// A lone `p` is a letter and a header, and only the next line can tell which.
    fn letters_or_lone_column(
        &mut self,
        index: usize,
        line: &[u8],
        is_named_csv: bool,
    ) -> Result<Layout> {
        let mut splits = self.separators().into_iter().map(|separator| cells(separator, line));
        let may_be_header = splits.any(|names| self.plan(&names, &[]).is_ok());
        if may_be_header && !self.needs_no_column() {
            let is_above_letter =
                self.step_from(index + 1)?.is_some_and(|next| self.is_letter(&self.kept()[next]));
            let header = self.candidate_at(index, line)?.filter(|_| !is_above_letter);
            if let Some(header) =
                header.filter(|header| is_named_csv || header.row_fits == Some(true))
            {
                return Ok(self.table(header));
            }
        }
        Ok(self.letters(index))
    }

    fn with_header_on(&mut self, number: usize) -> Result<Layout> {
        while let Some(line) = self.line(0)? {
            if self.number(0) == number {
                let unmarked = after_comment_mark(&line).filter(|_| self.is_marked(&line));
                return match self.candidate_at(0, unmarked.unwrap_or(&line))? {
                    Some(header) => Ok(self.table(header)),
                    None => Err(self.diagnose(&[0], &[])),
                };
            }
            self.forget_first();
        }
        Err(Error::input(format!("there is no line {number}"))
            .with_help(message!["correct ", option("header_line")]))
    }
}
