//! One error type for bad input and for limits: the file, the place, the cause and the way out.

use std::fmt;

/// The result of anything that reads input or works within limits.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or a file cannot be read or written.
    Input,
    /// The work would pass a limit.
    Limit,
}

/// Bad input, or a limit that was reached. Its `Display` is the whole message for a user.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    help: Option<String>,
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

impl Error {
    fn new(kind: ErrorKind, cause: String) -> Self {
        Self(Box::new(Details { kind, cause, help: None, file: None, line: None, excerpt: None }))
    }

    /// Whether the input was wrong or a limit was reached.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without the place or the way out.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// An error about the input.
    #[doc(hidden)]
    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause.into())
    }

    /// An error about a limit.
    #[doc(hidden)]
    pub fn limit(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, cause.into())
    }

    /// Adds the way out.
    #[doc(hidden)]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Points at a byte offset of `text`, unless the error has a place already.
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn unplaced(mut self) -> Self {
        (self.0.line, self.0.excerpt) = (None, None);
        self
    }

    /// Sets the line, counted from 1, for text that is one line of a longer file.
    #[doc(hidden)]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Names the file, unless the error names one already.
    #[doc(hidden)]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { cause, help, file, line, excerpt, .. } = &*self.0;
        let column = excerpt.as_ref().map(|excerpt| excerpt.column);
        match (file, line, column) {
            (Some(file), Some(line), Some(column)) => write!(f, "{file}:{line}:{column}: ")?,
            (Some(file), Some(line), None) => write!(f, "{file}:{line}: ")?,
            (Some(file), None, _) => write!(f, "{file}: ")?,
            (None, Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (None, Some(line), None) => write!(f, "line {line}: ")?,
            (None, None, _) => {}
        }
        f.write_str(cause)?;
        if let Some(Excerpt { before, after, .. }) = excerpt {
            let indent = before.chars().count();
            write!(f, "\n  | {before}{after}\n  | {:indent$}^", "")?;
        }
        help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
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
        let error = Error::input("bad").at("one\ntωo x\nthree", 9).help("fix it").in_file("f.hoa");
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
