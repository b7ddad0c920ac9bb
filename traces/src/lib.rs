//! Reading traces as they arrive: one letter a line, CSV or JSON Lines, in constant memory.

mod columns;
mod csv;
mod detect;
mod json;
mod lines;
mod spellings;
#[cfg(test)]
mod tests;

use columns::Wanted;
use detect::Detector;
use lines::{Lines, as_text, is_remark, take_line, trim, unreadable};
use spellings::Spellings;
use std::{fs::File, io::Read, path::Path};
use vigor_automata::{Alphabet, Error, Letter, Result, files::display_name};

/// How the steps of a trace are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceFormat {
    /// One letter a line, as in a word.
    Letters,
    /// A header, then one row a step.
    Csv,
    /// One object a line.
    JsonLines,
}

/// How to read a trace.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TraceOptions {
    /// By default the content tells.
    pub format: Option<TraceFormat>,
    /// The name of the encoding of a text with no byte-order mark, such as `windows-1252`. By
    /// default it is UTF-8 or UTF-16.
    pub encoding: Option<String>,
    /// The column or key that holds whole letters.
    pub column: Option<String>,
}

enum Parser {
    Letters(Alphabet),
    Csv(csv::Table),
    Json(json::Objects),
}

impl Parser {
    /// How many lines of a step have been read that do not complete it.
    #[inline]
    fn open_lines(&self) -> usize {
        if let Self::Csv(table) = self { table.open_lines() } else { 0 }
    }

    /// The letter of the step that the line with this number completes, if any.
    #[inline(never)]
    fn letter(&mut self, line: &[u8], number: usize) -> Result<Option<Letter>> {
        let first = number - self.open_lines();
        match self {
            Self::Letters(alphabet) => parse_letter(alphabet, line),
            Self::Csv(table) => table.letter(line),
            Self::Json(objects) => objects.letter(line),
        }
        .map_err(|error| error.on_line(first))
    }
}

/// The letter on a line, unless it is blank or a comment. A `;` may follow, as in a word.
fn parse_letter(alphabet: &Alphabet, line: &[u8]) -> Result<Option<Letter>> {
    let line = trim(line);
    let parse = |bytes| as_text(bytes).and_then(|text| alphabet.parse_letter(text));
    match line {
        [] => Ok(None),
        _ if is_remark(line) => Ok(parse(line).ok()),
        [letter @ .., b';'] => parse(line).or_else(|_| parse(letter)).map(Some),
        _ => parse(line).map(Some),
    }
}

/// Reads the letters of a trace.
pub struct TraceReader<R> {
    lines: Lines<R>,
    name: Option<String>,
    parser: Parser,
    known: Spellings,
    /// Steps that were read to tell the format.
    first_lines: Vec<detect::Numbered>,
}

impl TraceReader<Box<dyn Read>> {
    /// Opens a file, or standard input for `-`, and reads as far as is needed to tell the format.
    pub fn open(path: &Path, alphabet: &Alphabet, options: &TraceOptions) -> Result<Self> {
        let name = display_name(path);
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(path).map_err(|error| unreadable(error).in_file(&name))?)
        };
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let reader =
            Self::start(source, alphabet, options, extension == "csv" || extension == "tsv");
        Ok(Self { name: Some(name.clone()), ..reader.map_err(|error| error.in_file(name))? })
    }
}

impl<R: Read> TraceReader<R> {
    /// Reads as far as is needed to tell the format.
    pub fn new(source: R, alphabet: &Alphabet, options: &TraceOptions) -> Result<Self> {
        Self::start(source, alphabet, options, false)
    }

    fn start(source: R, alphabet: &Alphabet, with: &TraceOptions, named_csv: bool) -> Result<Self> {
        let encoding = with.encoding.as_ref().map(|name| {
            encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
                Error::input(format!("there is no encoding `{name}`"))
                    .with_help("use a name such as windows-1252, latin2, shift_jis or utf-16le")
            })
        });
        let mut lines = Lines::new(source, encoding.transpose()?);
        let wanted = Wanted::new(alphabet, with.column.as_deref());
        let (parser, first_lines) =
            Detector { lines: &mut lines, wanted, format: with.format, named_csv }.run()?;
        Ok(Self { lines, name: None, parser, known: Spellings::default(), first_lines })
    }

    /// Hands `visit` each step that has arrived, with the number of its line, and waits for input
    /// only if none has. Returns `false` once the trace has ended.
    ///
    /// All steps before a fault are handed over first. Do not read on after an error.
    #[inline]
    pub fn read(&mut self, visit: impl FnMut(Letter, usize)) -> Result<bool> {
        self.read_some(visit).map_err(|error| match &self.name {
            Some(name) => error.in_file(name),
            None => error,
        })
    }

    #[inline]
    fn read_some(&mut self, mut visit: impl FnMut(Letter, usize)) -> Result<bool> {
        let Self { lines, parser, known, first_lines, .. } = self;
        let must_wait = first_lines.is_empty() && take_line(&mut lines.unread()).is_none();
        if must_wait && !lines.fill()? {
            return match parser.open_lines() {
                0 => Ok(false),
                open => Err(Error::input("a quote in this row is never closed")
                    .with_help("close it, or double a quote that is part of the text")
                    .on_line(lines.count + 1 - open)),
            };
        }
        for (number, line) in first_lines.drain(..) {
            parser.letter(&line, number)?.into_iter().for_each(|letter| visit(letter, number));
        }
        let (mut text, mut number, mut is_whole) =
            (lines.unread(), lines.count, parser.open_lines() == 0);
        while let Some(line) = take_line(&mut text) {
            number += 1;
            let letter = match known.get(line) {
                Some(letter) if is_whole => letter,
                _ => {
                    let letter = parser.letter(line.bytes, number)?;
                    let was_whole = std::mem::replace(&mut is_whole, parser.open_lines() == 0);
                    let Some(letter) = letter else { continue };
                    if was_whole {
                        known.insert(line, letter);
                    }
                    letter
                }
            };
            visit(letter, number);
        }
        lines.consume(number - lines.count, text.len());
        Ok(true)
    }
}
