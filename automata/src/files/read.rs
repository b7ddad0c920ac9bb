//! Reading users' text files in the encodings that people save.

use crate::{Error, Result};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// The size of the largest file that is read whole.
pub const MAX_FILE_BYTES: u64 = 256 << 20;

/// What to call a path in a message, where `-` is standard input.
pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Reads a whole file of up to 256 MiB, or standard input for `-`. It may be in UTF-8 or UTF-16,
/// and its lines come back ending in `\n`.
pub fn read_text(path: &Path) -> Result<String> {
    read_bytes(path).and_then(decode).map_err(|error| error.in_file(display_name(path)))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error: io::Error| {
        Error::input(format!("cannot read it: {error}"))
            .with_help("check the path and its permissions")
    };
    let too_large = || {
        Error::limit(format!("the file is larger than {} MiB", MAX_FILE_BYTES >> 20))
            .with_help("check that it is the right file")
    };
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > MAX_FILE_BYTES {
            return Err(too_large());
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The encoding that the first bytes of a text show, with the length of its byte-order mark.
pub fn sniff_encoding(start: &[u8]) -> (&'static encoding_rs::Encoding, usize) {
    encoding_rs::Encoding::for_bom(start).unwrap_or(match start {
        [1..=255, 0, ..] => (encoding_rs::UTF_16LE, 0),
        [0, 1..=255, ..] => (encoding_rs::UTF_16BE, 0),
        _ => (encoding_rs::UTF_8, 0),
    })
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line in `\n`.
/// A legacy code page is refused, since the bytes do not say which one it is.
pub fn decode(mut bytes: Vec<u8>) -> Result<String> {
    let (encoding, mark) = sniff_encoding(&bytes);
    bytes.drain(..mark);
    let refuse = || {
        Error::input(format!("the text is not valid {}", encoding.name()))
            .with_help("save the file as UTF-8")
    };
    let text = if encoding == encoding_rs::UTF_8 {
        String::from_utf8(bytes).map_err(|error| {
            let offset = error.utf8_error().valid_up_to();
            let end = error.as_bytes().len().min(offset + 80);
            refuse().at(&String::from_utf8_lossy(&error.as_bytes()[..end]), offset)
        })?
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        text.ok_or_else(refuse)?.into_owned()
    };
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decodes_what_people_save() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        for bytes in [
            "\u{feff}aω\r\nb".into(),
            "aω\rb".into(),
            utf16("\u{feff}aω\r\nb", u16::to_le_bytes),
            utf16("aω\nb", u16::to_be_bytes),
        ] {
            assert_eq!(decode(bytes).unwrap(), "aω\nb");
        }
        let error = decode(b"a\ncaf\xe9".to_vec()).unwrap_err().to_string();
        assert!(error.starts_with("line 2, column 4: the text is not valid UTF-8"), "{error}");
    }
}
