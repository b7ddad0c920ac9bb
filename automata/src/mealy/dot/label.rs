//! What labels say: the inputs and outputs on edges, and the outputs in a Moore machine's states.

use super::graph::Label;
use std::borrow::Cow;

/// The longest entity that is read, `&#x10ffff;`.
const LONGEST_ENTITY: usize = 10;

/// One transition of an edge's label.
pub struct Transition {
    pub input: String,
    pub output: String,
}

impl Label<'_> {
    /// The transitions of a Mealy machine's edge, or `None` if it lacks an input or an output.
    /// `slash` is what stands between the two.
    pub fn transitions(&self, slash: &str) -> Option<Vec<Transition>> {
        let transition =
            |(input, output)| Transition { input: decode(input), output: decode(output) };
        let text = self.plain_text();
        let lines = lines(&text);
        let transitions: Vec<_> = match lines.as_slice() {
            // LearnLib's merged edges: `a | b<br />output`. The output may have slashes.
            [inputs, output] if self.is_html && !inputs.contains('/') => {
                inputs.split(" | ").map(|input| transition((input, output))).collect()
            }
            _ if lines.iter().all(|line| line.contains(slash)) => {
                lines.iter().filter_map(|line| line.split_once(slash)).map(transition).collect()
            }
            _ => vec![transition(text.split_once(slash)?)],
        };
        let is_whole = !transitions.is_empty() && transitions.iter().all(|t| !t.input.is_empty());
        is_whole.then_some(transitions)
    }

    /// The input on a Moore machine's edge.
    pub fn input(&self) -> Option<String> {
        Some(decode(&self.plain_text())).filter(|input| !input.is_empty())
    }

    /// The output in a Moore machine's state: `s0|out`, `{s0|out}` or `s0 / out`.
    pub fn state_output(&self) -> Option<String> {
        let text = self.plain_text();
        let inner = text.strip_prefix('{').and_then(|text| text.strip_suffix('}'));
        inner.unwrap_or(&text).split_once(['|', '/']).map(|(_, output)| decode(output))
    }

    /// The text without HTML tags. A break or the end of a table's row becomes a new line.
    pub fn plain_text(&self) -> Cow<'_, str> {
        if !self.is_html {
            return Cow::Borrowed(&self.text);
        }
        let mut plain = String::new();
        for piece in self.text.split('<') {
            let (tag, text) = piece.split_once('>').unwrap_or(("", piece));
            let tag = tag.to_ascii_lowercase();
            if tag.starts_with("br") || tag == "/tr" {
                plain.push('\n');
            }
            // A backslash means nothing in HTML, so it must not start a line break.
            plain += &text.replace('\n', " ").replace('\\', "&#92;");
        }
        Cow::Owned(plain)
    }
}

/// Trims a symbol, and then reads its escapes and entities.
fn decode(symbol: &str) -> String {
    let (mut decoded, mut rest) = (String::new(), symbol.trim());
    while let Some(start) = rest.find(['\\', '&']) {
        decoded += &rest[..start];
        rest = &rest[start..];
        let (meaning, length) = match rest.as_bytes() {
            [b'\\', escaped @ (b'\\' | b'"'), ..] => (Some(char::from(*escaped)), 2),
            [b'\\', b'\n', ..] => (None, 2),
            [b'\\', ..] => (Some('\\'), 1),
            _ => entity(rest).map_or((Some('&'), 1), |(c, length)| (Some(c), length)),
        };
        decoded.extend(meaning);
        rest = &rest[length..];
    }
    decoded + rest
}

/// The lines that are not blank. Graphviz also ends one at `\n`, `\l` and `\r`.
fn lines(text: &str) -> Vec<&str> {
    let (mut lines, mut start, mut is_escaped) = (Vec::new(), 0, false);
    for (offset, byte) in text.bytes().enumerate() {
        let ends_line = if is_escaped { b"nlr".contains(&byte) } else { byte == b'\n' };
        if ends_line {
            lines.push(&text[start..offset - usize::from(is_escaped)]);
            start = offset + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    lines.push(&text[start..]);
    lines.retain(|line| !line.trim().is_empty());
    lines
}

/// The character that the entity at the start of `text` stands for, and the entity's length.
fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    let character = match &text[1..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        name => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        })?,
    };
    Some((character, end + 1))
}
