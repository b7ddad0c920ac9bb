//! A file that lists a system's inputs.

use crate::protocol::clipped;
use indexmap::IndexMap;
use std::path::Path;
use vigor_automata::{Error, MAX_LETTERS, Result, files, mealy::check_inputs};

/// Reads a system's inputs from a text file, one a line. Each is trimmed, and blank lines are
/// skipped. There are no comments and no quotes, since an input may hold any character.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("inputs.txt");
/// std::fs::write(&path, "SYN(V,V,0)\r\n\r\nGET /index.html\r\n")?;
/// assert_eq!(vigor_oracles::system::read_inputs(&path)?, ["SYN(V,V,0)", "GET /index.html"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_inputs(path: &Path) -> Result<Vec<String>> {
    parse(&files::read_text(path)?).map_err(|error| error.in_file(files::display_name(path)))
}

fn parse(text: &str) -> Result<Vec<String>> {
    let mut line_of = IndexMap::new();
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    for (number, input) in lines {
        if line_of.len() == MAX_LETTERS {
            let error = Error::limit(format!("there are more than {MAX_LETTERS} inputs"));
            return Err(error.with_help("check that it is the right file").on_line(number));
        }
        if let Some(first) = line_of.insert(input, number) {
            let cause = format!("the input `{}` is on line {first} too", clipped(input));
            return Err(Error::input(cause).with_help("list each input once").on_line(number));
        }
    }
    let inputs: Vec<_> = line_of.into_keys().map(str::to_owned).collect();
    check_inputs(&inputs)?;
    Ok(inputs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_is_one_input_as_it_stands() {
        assert_eq!(parse("  a, b \n\n#1\n\"c\"").unwrap(), ["a, b", "#1", "\"c\""]);
    }

    #[test]
    fn none_too_many_and_a_repeated_one_are_refused() {
        assert!(parse(" \n").is_err());
        assert!(parse(&(0..=MAX_LETTERS).map(|n| format!("{n}\n")).collect::<String>()).is_err());
        let error = parse("a\n\nb\na ").unwrap_err();
        assert_eq!((error.cause(), error.line()), ("the input `a` is on line 1 too", Some(4)));
    }
}
