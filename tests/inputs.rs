//! How the program takes specifications: tricky files, encodings, options and exit statuses.

mod support;

use support::{stdout_of, vigor};

/// The status, the standard output and the standard error of `vigor build` on these bytes.
fn build(input: impl Into<Vec<u8>>, options: &[&str]) -> (i32, String, String) {
    let mut command = vigor();
    command.args(["build", "-", "--format", "json"]).args(options).write_stdin(input);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn built(formula: &str, format: &str) -> String {
    stdout_of(&["build", "--ltl", formula, "--format", format])
}

#[test]
fn tricky_files_give_their_results() {
    // A tautology in front puts the propositions in the file's order.
    for (file, formula) in [
        ("no-states-header.hoa", "F p"),
        ("parity-uncoloured.hoa", "(p | !p) & FG !q"),
        ("dead-end-state.hoa", "G p"),
        ("ap-order.hoa", "(q | !q) & G(p -> X q)"),
        ("implication-vs-and.ltl", "G(p -> ((q & r) -> s))"),
        ("stacked-unary.ltl", "X(F(!(G p)))"),
    ] {
        let path = format!("tests/data/tricky/{file}");
        assert_eq!(
            stdout_of(&["build", &path, "--format", "json"]),
            built(formula, "json"),
            "{file}"
        );
    }
    let output =
        vigor().args(["build", "tests/data/tricky/target-never-listed.hoa"]).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(
        message.contains("target-never-listed.hoa:8:6: state 3 is used but never listed"),
        "{message}"
    );
}

#[test]
fn every_format_reads_as_people_save_it() {
    let formula = "□(größe\n → ◇ grant)";
    let expected = built(formula, "json");
    for text in [formula.to_owned(), built(formula, "hoa"), expected.clone()] {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', " ").into_bytes(),
            format!("\n\n  {text}\n\n").into_bytes(),
        ] {
            assert_eq!(build(bytes, &[]), (0, expected.clone(), String::new()), "{text}");
        }
    }
}

#[test]
fn named_letters_survive_both_formats() {
    let named = |format| {
        stdout_of(&["build", "--ltl", "G(r -> F g)", "--letters", "idle,r,g", "--format", format])
    };
    for format in ["hoa", "json"] {
        assert_eq!(build(named(format), &[]).1, named("json"));
        assert_eq!(build(named(format), &["--letters", "idle,r,g"]).1, named("json"));
        let (status, _, message) = build(named(format), &["--letters", "r,g"]);
        assert!(status == 2 && message.contains("`idle`"), "{message}");
    }
}

#[test]
fn a_stream_is_never_read_in_silence() {
    let stream = format!("REALIZABLE\n{}{}", built("F a", "hoa"), built("G b", "hoa"));
    let (status, _, message) = build(&*stream, &[]);
    assert!(status == 2 && message.contains("--automaton"), "{message}");
    assert_eq!(build(&*stream, &["--automaton", "1"]).1, built("G b", "json"));
}

#[test]
fn an_unknown_header_that_may_matter_gives_a_warning() {
    let with_header =
        |name| build(built("F a", "hoa").replace("--BODY--", &format!("{name}: 1\n--BODY--")), &[]);
    assert_eq!(with_header("weights"), (0, built("F a", "json"), String::new()));
    let (status, output, message) = with_header("Weights");
    assert_eq!((status, output), (0, built("F a", "json")));
    assert!(message.contains("`Weights:`"), "{message}");
}

#[test]
fn bad_input_exits_with_2_and_a_limit_with_4() {
    for (input, expected, words) in [
        (&b""[..], 2, "<stdin>: there is no specification"),
        (b"G(a ->\n  F)", 2, "<stdin>:2:4: expected a formula"),
        (b"G \"caf\xe9\"", 2, "not valid UTF-8"),
        (b"HOA: v1 States: 2000000000 --END--", 4, "more than 4000000 states"),
        (&[b'('; 1_000_000], 4, "nests more than 1000 deep"),
    ] {
        let (status, output, message) = build(input, &[]);
        assert!(status == expected && output.is_empty() && message.contains(words), "{message}");
    }
}

#[test]
fn a_file_past_the_size_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(vigor_automata::files::MAX_FILE_BYTES + 1).unwrap();
    vigor().arg("build").arg(file.path()).assert().code(4);
}
