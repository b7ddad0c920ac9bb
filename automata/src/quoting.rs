//! Names and texts in quotes, with `\` as the escape.

use std::borrow::Cow;

/// The truth value that a plain name spells in a letter.
pub(crate) fn constant(name: &str) -> Option<bool> {
    match name {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// A name as it must be written in an expression.
pub(crate) fn quote_if_needed(name: &str) -> Cow<'_, str> {
    let plain = name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && name.starts_with(|c: char| !c.is_numeric())
        && constant(name).is_none()
        && !matches!(name, "cycle" | "ε");
    if plain { Cow::Borrowed(name) } else { Cow::Owned(quote(name)) }
}

/// A string in double quotes, with `\` before each quote and backslash.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// What stands between the quote that starts `text` and the next one like it, and the rest; or
/// `None` if the quote is never closed.
pub(crate) fn unquote(text: &str) -> Option<(String, &str)> {
    let (mut content, mut chars) = (String::new(), text.chars());
    let quote = chars.next()?;
    loop {
        match chars.next()? {
            '\\' => content.push(chars.next()?),
            c if c == quote => return Some((content, chars.as_str())),
            c => content.push(c),
        }
    }
}
