//! Text for users that can name options without knowing how their front end spells them.

use std::{borrow::Cow, fmt};

/// An option that a [`Message`] names, such as `max_states`, perhaps with a value for it.
///
/// The library shows it as its field is called. A program can show it as a flag or as a config
/// key instead: see [`Error::display_with`](crate::Error::display_with).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionName {
    name: &'static str,
    value: Option<String>,
}

/// Names an option in a [`message!`](crate::message).
pub fn option(name: &'static str) -> OptionName {
    OptionName { name, value: None }
}

impl OptionName {
    /// The same option with a value.
    pub fn set_to(self, value: impl fmt::Display) -> Self {
        Self { value: Some(value.to_string()), ..self }
    }

    /// Its name, in snake case.
    pub fn name(&self) -> &str {
        self.name
    }

    /// The value that the message proposes for it.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// Its spelling on a command line, such as `--max-states 10`.
    pub fn flag(&self) -> String {
        let value = self.value.as_ref().map(|value| format!(" {value}"));
        format!("--{}{}", self.name.replace('_', "-"), value.unwrap_or_default())
    }
}

impl fmt::Display for OptionName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "`{} = {value}`", self.name),
            None => write!(f, "`{}`", self.name),
        }
    }
}

/// Text with the names of options in it. Build one from a string, or with
/// [`message!`](crate::message).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Each option, with the byte of `text` at which its default spelling starts.
    options: Vec<(usize, OptionName)>,
}

impl Message {
    /// This message, followed by `more`.
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        let (more, offset) = (more.into(), self.text.len());
        self.options.extend(more.options.into_iter().map(|(start, name)| (offset + start, name)));
        self.text += &more.text;
        self
    }

    /// The text, with each option spelled as its field is called.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The text, with each option as `spell` gives it.
    pub fn display_with(&self, spell: &dyn Fn(&OptionName) -> String) -> String {
        let (mut shown, mut copied) = (String::new(), 0);
        for (start, option) in &self.options {
            shown += &self.text[copied..*start];
            shown += &spell(option);
            copied = start + option.to_string().len();
        }
        shown + &self.text[copied..]
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, options: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<OptionName> for Message {
    fn from(option: OptionName) -> Self {
        Self { text: option.to_string(), options: vec![(0, option)] }
    }
}

/// Joins strings, [options](option) and other messages into a [`Message`].
///
/// ```
/// # use vigor_automata::{OptionName, message, option};
/// let help = message!["raise ", option("max_states"), ", or split the formula"];
/// assert_eq!(help.as_str(), "raise `max_states`, or split the formula");
/// assert_eq!(help.display_with(&OptionName::flag), "raise --max-states, or split the formula");
/// ```
#[macro_export]
macro_rules! message {
    ($($piece:expr),+ $(,)?) => { $crate::Message::default()$(.and($piece))+ };
}

/// Users' text with its control characters escaped, so that it cannot steer a terminal or break
/// a line or an XML document.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    if !text.contains(is_unfit) {
        return Cow::Borrowed(text);
    }
    let show = |c: char| if is_unfit(c) { c.escape_default().to_string() } else { c.to_string() };
    Cow::Owned(text.chars().map(show).collect())
}
