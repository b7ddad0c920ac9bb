//! Runs the commands in the README and in docs/.
//!
//! In a `console` block, each `$ command` is followed by its exact standard output, where `[..]`
//! matches anything within a line and a line of `...` matches any lines. A command goes on after a
//! final `\` and through a here-document. The README starts in an empty folder, and each other page
//! in one that `vigor examples` has filled. Set `VIGOR_PAGE` to a part of a page's name to run only that page.
//!
//! An `sh` block may need more than `sh` and `vigor`. It runs from the repository's root.

use assert_cmd::Command;
use std::{env, fs, path::Path, time::Duration};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The lines of a fenced block, each with its number.
type Block = Vec<(usize, String)>;

fn pages() -> Vec<String> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let docs = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let wanted = env::var("VIGOR_PAGE").unwrap_or_default();
    let mut pages: Vec<_> =
        docs.chain(["README.md", "examples/README.md"].map(String::from)).collect();
    pages.retain(|page| page.ends_with(".md") && page.contains(&wanted));
    pages.sort();
    assert!(!pages.is_empty(), "no page matches VIGOR_PAGE");
    pages
}

fn blocks(text: &str, language: &str) -> Vec<Block> {
    let (mut lines, mut blocks) = ((1..).zip(text.lines()), Vec::new());
    while let Some((_, line)) = lines.next() {
        let Some((indent, tag)) = line.split_once("```").filter(|(s, _)| s.trim().is_empty())
        else {
            continue;
        };
        let inside = lines.by_ref().take_while(|(_, line)| line.trim() != "```");
        let block =
            inside.map(|(n, line)| (n, line.strip_prefix(indent).unwrap_or(line).to_owned()));
        let block = block.collect();
        blocks.extend((tag.trim() == language).then_some(block));
    }
    blocks
}

fn shell(script: &str, folder: &Path, minutes: u64) -> Result<String, String> {
    let programs = Path::new(env!("CARGO_BIN_EXE_vigor")).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap();
    let path = env::join_paths([programs].into_iter().chain(env::split_paths(&path))).unwrap();
    let output = Command::new("sh")
        .args(["-c", script])
        .current_dir(folder)
        .env("PATH", path)
        .env_remove("CLICOLOR_FORCE")
        .timeout(Duration::from_secs(60 * minutes))
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    match output.status.success() {
        true => Ok(stdout),
        false => Err(format!("{script}\n{}\n{stdout}{stderr}", output.status)),
    }
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((head, rest)) = pattern.split_once("[..]") else { return pattern == line };
    line.strip_prefix(head).is_some_and(|line| {
        (0..=line.len()).any(|at| line.get(at..).is_some_and(|tail| line_matches(rest, tail)))
    })
}

fn lines_match(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        (["...", rest @ ..], _) => (0..=lines.len()).any(|at| lines_match(rest, &lines[at..])),
        ([pattern, patterns @ ..], [line, lines @ ..]) => {
            line_matches(pattern.trim_end(), line.trim_end()) && lines_match(patterns, lines)
        }
        _ => patterns.is_empty() && lines.is_empty(),
    }
}

/// The word that ends the command's here-document, if it has one.
fn here_document_end(command: &str) -> Option<String> {
    let word = command.split_once("<<")?.1.split_whitespace().next()?;
    Some(word.trim_matches(['\'', '"', '-']).to_owned())
}

/// Runs a page's `console` blocks up to the first failure, and returns its line and its message.
fn run_consoles(text: &str, folder: &Path) -> Result<(), (usize, String)> {
    for block in blocks(text, "console") {
        let mut lines = block.iter().map(|(number, line)| (*number, line.as_str())).peekable();
        while let Some((number, line)) = lines.next() {
            let command = line.strip_prefix("$ ").ok_or((number, "expected `$ command`".into()))?;
            let (mut command, end) = (command.to_owned(), here_document_end(command));
            while command.ends_with('\\')
                || end.is_some() && command.lines().last() != end.as_deref()
            {
                let (_, line) = lines.next().ok_or((number, "the command never ends".into()))?;
                command += &format!("\n{line}");
            }
            let next = || lines.next_if(|(_, line)| !line.starts_with("$ ")).map(|(_, line)| line);
            let expected = std::iter::from_fn(next).collect::<Vec<_>>().join("\n");
            let found = shell(&command, folder, 5).map_err(|message| (number, message))?;
            let [patterns, lines] =
                [&expected, &found].map(|text| Vec::from_iter(text.trim_end().lines()));
            if !lines_match(&patterns, &lines) {
                return Err((
                    number,
                    format!("{command}\n-- expected\n{expected}\n-- found\n{found}"),
                ));
            }
        }
    }
    Ok(())
}

fn read(page: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(page)).unwrap()
}

#[test]
fn console_blocks_print_what_they_show() {
    let failures = pages().into_iter().filter_map(|page| {
        let scratch = tempfile::tempdir().unwrap();
        if page != "README.md" {
            shell("vigor examples .", scratch.path(), 1).unwrap();
        }
        let (line, message) = run_consoles(&read(&page), scratch.path()).err()?;
        Some(format!("{page}:{line}: {message}\n"))
    });
    let failures: String = failures.collect();
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
#[ignore = "needs the tools that the docs name, and writes into the repository"]
fn sh_blocks_succeed() {
    let would_recurse = |line: &str| {
        ["cargo test", ".ci/run", "./.ci/run"].iter().any(|start| line.trim().starts_with(start))
    };
    for page in pages() {
        for block in blocks(&read(&page), "sh") {
            let lines = block.iter().map(|(_, line)| line).filter(|line| !would_recurse(line));
            let script = lines.fold("set -e".to_owned(), |script, line| script + "\n" + line);
            if let Err(message) = shell(&script, Path::new(ROOT), 30) {
                panic!("{page}:{}: {message}", block[0].0);
            }
        }
    }
}

#[test]
fn a_wrong_page_fails_at_its_line() {
    let scratch = tempfile::tempdir().unwrap();
    let failing_line = |block: &str| {
        run_consoles(&format!("Text\n```console\n{block}\n```"), scratch.path()).err().map(|e| e.0)
    };
    assert_eq!(failing_line("$ cat >f <<'E'\naωc\n2\n3\nE\n$ cat \\\n f\na[..]c\n...\n3"), None);
    assert_eq!(failing_line("$ echo a\na\n$ echo a\nb"), Some(5));
    assert_eq!(failing_line("$ echo abc\na[..]b"), Some(3));
    assert_eq!(failing_line("$ echo a; echo b\na"), Some(3));
    assert_eq!(failing_line("$ echo a\n...\na\nb"), Some(3));
    assert_eq!(failing_line("$ false"), Some(3));
    assert_eq!(failing_line("vigor build"), Some(3));
}
