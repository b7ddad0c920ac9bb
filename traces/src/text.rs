//! Small tools for lines and cells, which are bytes until they must be text.

use std::ops::Range;
use vigor_automata::{Error, Message, Result, message, option, printable};

/// The bytes as text. A code page is never guessed.
pub(crate) fn as_text(bytes: &[u8]) -> Result<&str> {
    std::str::from_utf8(bytes).map_err(|error| {
        Error::input("the text is not valid UTF-8")
            .at(&String::from_utf8_lossy(bytes), error.valid_up_to())
            .with_help(encoding_help())
    })
}

pub(crate) fn encoding_help() -> Message {
    let example = option("encoding").set_to("windows-1252");
    message!["name its code page, as in ", example, ", or save it as UTF-8"]
}

/// As `==`, which calls `memcmp` even where the first bytes differ, as they mostly do.
#[inline]
pub(crate) fn are_equal(left: &[u8], right: &[u8]) -> bool {
    left.first() == right.first() && left == right
}

/// Whether a line holds nothing but white space.
pub(crate) fn is_blank(line: &[u8]) -> bool {
    trim(line).is_empty()
}

/// What follows the mark that may start a comment: `#`, `//` or a fence from Markdown.
pub(crate) fn after_comment_mark(line: &[u8]) -> Option<&[u8]> {
    match trim(line) {
        [b'`', b'`', b'`', ..] => Some(&[]),
        line @ ([b'#', ..] | [b'/', b'/', ..]) => {
            Some(&line[line.iter().take_while(|&&byte| byte == line[0]).count()..])
        }
        _ => None,
    }
}

/// Whether a line is a comment whatever else it holds, since a space follows its mark.
pub(crate) fn is_plain_comment(line: &[u8]) -> bool {
    matches!(after_comment_mark(line), Some([] | [b' ', ..]))
}

/// Drops white space, and the invisible characters that copying and joining files leave behind.
#[inline]
pub(crate) fn trim(bytes: &[u8]) -> &[u8] {
    &bytes[trimmed(bytes, 0..bytes.len())]
}

/// What [`trim`] leaves of a part of `text`.
#[inline(always)]
pub(crate) fn trimmed(text: &[u8], part: Range<usize>) -> Range<usize> {
    let bytes = &text[part.clone()];
    match (bytes.first(), bytes.last()) {
        (Some(first), Some(last)) if first.is_ascii_graphic() && last.is_ascii_graphic() => part,
        _ => {
            let inner = without_spaces(bytes);
            part.start + inner.start..part.start + inner.end
        }
    }
}

fn without_spaces(bytes: &[u8]) -> Range<usize> {
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    let plain = bytes.trim_ascii();
    let has_ascii_ends = [plain.first(), plain.last()].into_iter().flatten().all(u8::is_ascii);
    let (from_start, length) = match (!has_ascii_ends).then(|| std::str::from_utf8(bytes)) {
        Some(Ok(text)) => {
            (text.trim_start_matches(is_space).len(), text.trim_matches(is_space).len())
        }
        _ => (bytes.trim_ascii_start().len(), plain.len()),
    };
    bytes.len() - from_start..bytes.len() - from_start + length
}

/// A name or a cell as a message shows it: printable, and cut short if it is long.
pub(crate) fn shown(bytes: impl AsRef<[u8]>) -> String {
    const MAX_CHARACTERS: usize = 40;
    let text = String::from_utf8_lossy(bytes.as_ref());
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(&text).into_owned(),
    }
}
