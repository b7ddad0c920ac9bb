//! White space and comments.

use crate::{Error, Result};

/// Where a `/*` comment ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comments {
    /// At the first `*/`.
    Flat,
    /// At the matching `*/`, as in Spot and in HOA.
    Nested,
}

impl Comments {
    /// The offset of the first thing from `offset` on that is no white space and no comment.
    pub fn skip(self, text: &str, offset: usize) -> Result<usize> {
        let mut rest = &text[offset..];
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            let offset = text.len() - rest.len();
            if rest.starts_with('#') || rest.starts_with("//") {
                rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some(inside) = rest.strip_prefix("/*") {
                let unclosed =
                    || Error::input("this comment is never closed").with_help("add `*/`");
                rest = self.after_comment(inside).ok_or_else(|| unclosed().at(text, offset))?;
            } else {
                return Ok(offset);
            }
        }
    }

    fn after_comment(self, inside: &str) -> Option<&str> {
        let (mut depth, mut offset) = (1_usize, 0);
        while depth > 0 {
            match inside.as_bytes().get(offset..offset + 2)? {
                b"*/" => (depth, offset) = (depth - 1, offset + 2),
                b"/*" if self == Self::Nested => (depth, offset) = (depth + 1, offset + 2),
                _ => offset += 1,
            }
        }
        Some(&inside[offset..])
    }
}
