//! One error type for every failure, with its parts: the kind, the place, the cause and the way out.

use crate::{Message, OptionName};
use std::fmt::{self, Write};

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or a file cannot be read or written.
    Input,
    /// The work would pass a limit.
    Limit,
    /// A teacher or a system crashed, hung, or answered nonsense.
    Teacher,
    /// A teacher or a system gave answers that cannot all be right: see [`Error::clashes`].
    Contradiction,
    /// The user asked to stop.
    Stopped,
}

/// A failure. Its `Display` is the whole message for a user, and its methods give the parts.
///
/// ```
/// # use vigor_automata::{Dpa, ErrorKind, SpecOptions};
/// let error = Dpa::from_ltl("G(req ->\n  F & grant)", &SpecOptions::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Input);
/// assert_eq!((error.line(), error.column()), (Some(2), Some(5)));
/// assert!(error.help().is_some());
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// One of several answers that cannot all be right, as it is shown to a user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clash {
    /// The question, such as `member(cycle{a})`.
    pub question: String,
    /// The answer that it got.
    pub answer: String,
}

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: Message,
    clashes: Vec<Clash>,
    notes: Vec<Message>,
    help: Option<Message>,
    file: Option<String>,
    line: Option<usize>,
    excerpt: Option<Excerpt>,
}

/// The part of a line around a column.
#[derive(Clone, Debug)]
struct Excerpt {
    column: usize,
    before: String,
    after: String,
}

impl Excerpt {
    /// A whole automaton may stand on one line, so only this much shows on each side.
    const REACH: usize = 48;

    fn new(before: &str, after: &str) -> Self {
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let length = before.chars().count();
        let hidden = length.saturating_sub(Self::REACH);
        let ellipsis = (hidden > 0).then_some('…');
        Self {
            column: length + 1,
            before: ellipsis.into_iter().chain(before.chars().skip(hidden).map(visible)).collect(),
            after: after.chars().take(Self::REACH).map(visible).collect(),
        }
    }
}

/// The parts.
impl Error {
    /// What went wrong, in kind.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without the place or the way out.
    pub fn cause(&self) -> &str {
        self.0.cause.as_str()
    }

    /// The way out.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_ref().map(Message::as_str)
    }

    /// The file at fault.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The character of that line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// For a contradiction, the answers that cannot all be right.
    pub fn clashes(&self) -> &[Clash] {
        &self.0.clashes
    }

    /// The whole message, with each option that it names as `spell` gives it.
    /// [`OptionName::flag`] suits a command line.
    pub fn display_with(&self, spell: &dyn Fn(&OptionName) -> String) -> String {
        let Details { cause, clashes, notes, help, file, line, excerpt, .. } = &*self.0;
        let mut text = match (file, line, self.column()) {
            (Some(file), Some(line), Some(column)) => format!("{file}:{line}:{column}: "),
            (Some(file), Some(line), None) => format!("{file}:{line}: "),
            (Some(file), None, _) => format!("{file}: "),
            (None, Some(line), Some(column)) => format!("line {line}, column {column}: "),
            (None, Some(line), None) => format!("line {line}: "),
            (None, None, _) => String::new(),
        };
        text += &cause.display_with(spell);
        if let Some(Excerpt { before, after, .. }) = excerpt {
            let indent = before.chars().count();
            let _ = write!(text, "\n  | {before}{after}\n  | {:indent$}^", "");
        }
        for Clash { question, answer } in clashes {
            text.extend(["\n  ", question, " = ", answer]);
        }
        for note in notes {
            text.extend(["\n  ", &note.display_with(spell)]);
        }
        if let Some(help) = help {
            text.extend(["\n  help: ", &help.display_with(spell)]);
        }
        text
    }

    /// Logs it through `tracing` as a warning, for what is suspect but need not stop the work.
    pub fn warn(&self) {
        tracing::warn!(message = self as &dyn std::error::Error);
    }
}

/// Making one, as a teacher, a system or an equivalence oracle of your own may.
impl Error {
    fn new(kind: ErrorKind, cause: Message) -> Self {
        Self(Box::new(Details {
            kind,
            cause,
            clashes: Vec::new(),
            notes: Vec::new(),
            help: None,
            file: None,
            line: None,
            excerpt: None,
        }))
    }

    /// An error of the kind [`Input`](ErrorKind::Input).
    pub fn input(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Input, cause.into())
    }

    /// An error of the kind [`Limit`](ErrorKind::Limit).
    pub fn limit(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Limit, cause.into())
    }

    /// An error of the kind [`Teacher`](ErrorKind::Teacher).
    pub fn teacher(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Teacher, cause.into())
    }

    /// An error of the kind [`Contradiction`](ErrorKind::Contradiction).
    pub fn contradiction(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Contradiction, cause.into())
    }

    /// An error of the kind [`Stopped`](ErrorKind::Stopped).
    pub fn stopped(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Stopped, cause.into())
    }

    /// Sets the way out.
    pub fn with_help(mut self, help: impl Into<Message>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Adds a line of detail.
    pub fn with_note(mut self, note: impl Into<Message>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Adds one of the answers that clash.
    pub fn with_clash(mut self, question: impl Into<String>, answer: impl fmt::Display) -> Self {
        self.0.clashes.push(Clash { question: question.into(), answer: answer.to_string() });
        self
    }

    /// Points at a byte offset of `text`, unless the error has a place already.
    pub fn at(mut self, text: &str, offset: usize) -> Self {
        if self.0.line.is_some() {
            return self;
        }
        let offset = (0..=offset.min(text.len())).rev().find(|&i| text.is_char_boundary(i));
        let (before, after) = text.split_at(offset.unwrap_or(0));
        self.0.line = Some(before.matches('\n').count() + 1);
        self.0.excerpt = Some(Excerpt::new(
            before.rsplit('\n').next().unwrap_or(""),
            after.lines().next().unwrap_or(""),
        ));
        self
    }

    /// Forgets the place, for text that was taken out of a longer one.
    pub fn unplaced(mut self) -> Self {
        (self.0.line, self.0.excerpt) = (None, None);
        self
    }

    /// Sets the line, counted from 1, for text that is one line of a longer file.
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Names the file, unless the error names one already.
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.display_with(&OptionName::to_string))
    }
}

impl std::error::Error for Error {}

/// The way out of an unknown name: the nearest known one if any is near, and the known ones.
pub fn did_you_mean<S: AsRef<str>>(unknown: &str, known: impl IntoIterator<Item = S>) -> String {
    const LISTED: usize = 12;
    let known: Vec<S> = known.into_iter().collect();
    let clipped = |name: &str| name.chars().take(64).collect::<String>().to_lowercase();
    let unknown = clipped(unknown);
    let length = unknown.chars().count();
    let nearest = known
        .iter()
        .map(|name| (strsim::osa_distance(&unknown, &clipped(name.as_ref())), name.as_ref()))
        .filter(|&(distance, _)| distance <= length.div_ceil(3) && distance < length)
        .min_by_key(|&(distance, _)| distance);
    let mut names: Vec<_> =
        known.iter().take(LISTED).map(|n| format!("`{}`", n.as_ref())).collect();
    if known.len() > LISTED {
        names.push(format!("and {} more", known.len() - LISTED));
    }
    match nearest {
        _ if known.is_empty() => "there are none at all".to_owned(),
        Some((_, name)) => format!("did you mean `{name}`? The names are {}", names.join(", ")),
        None => format!("the names are {}", names.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_file_place_cause_and_help() {
        let error =
            Error::input("bad").at("one\ntωo x\nthree", 9).with_help("fix it").in_file("f.hoa");
        assert_eq!(error.to_string(), "f.hoa:2:5: bad\n  | tωo x\n  |     ^\n  help: fix it");
    }

    #[test]
    fn clips_a_long_line() {
        let text = "x".repeat(100_000);
        assert!(Error::input("bad").at(&text, 50_000).to_string().len() < 250);
    }

    #[test]
    fn suggests_only_a_near_name() {
        assert!(did_you_mean("grnat", ["req", "grant"]).starts_with("did you mean `grant`?"));
        assert_eq!(did_you_mean("z", ["a", "b"]), "the names are `a`, `b`");
    }
}
