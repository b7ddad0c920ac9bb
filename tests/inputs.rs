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

#[test]
fn a_name_that_loses_a_part_gets_a_warning() {
    for (formula, warning) in [
        ("GF a#1 & GF b", "the `#` of `a#1` starts a comment"),
        ("GF in//out", "the `//` of `in//out` starts a comment"),
        ("Go", "`Go` is read as `G o`"),
        ("X_1", "`X_1` is read as `X _1`"),
        ("FGrant", "`FGrant` is read as `F G rant`"),
        ("GFault", "write `\"Fault\"`"),
        ("G(a -> O Request)", "`Request` is read as `R equest`"),
        ("GFx > 3", "write `GF x`"),
    ] {
        let (status, _, message) = build(formula, &[]);
        assert!(status == 0 && message.contains(warning), "{formula}: {message}");
    }
    for formula in ["GF a #1", "G \"a#1\" & F\"Go\"", "G FalseAlarm & X1 & a Ub", "G Fuel > 3"] {
        assert_eq!(build(formula, &[]).2, "", "{formula}");
    }
}

#[test]
fn comments_nest_above_an_automaton() {
    let hoa = "/* /* a */ [x] */\nHOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--";
    assert_eq!(build(hoa, &[]).1, built("true", "json"));
}

#[test]
fn a_letter_may_hold_a_comma() {
    let options = ["--letters", r#""check, \"then\" sign" , pay"#, "--letters", "idle"];
    let (_, json, _) = build("GF pay", &options);
    assert!(json.contains(r#"["check, \"then\" sign","pay","idle"]"#), "{json}");
    assert!(build("GF pay", &["--letters", "\"a,pay"]).2.contains("never closed"));
}

#[test]
fn huge_ranks_cost_no_memory() {
    let with_ranks = |even: u32| {
        let states = serde_json::json!([
            {"rank": even, "next": [0, 1]}, {"rank": even + 1, "next": [0, 1]}
        ]);
        let start = r#""format": "vigor-dpa", "version": 1, "letters": ["a", "b"], "initial": 0"#;
        build(format!(r#"{{{start}, "states": {states}}}"#), &[])
    };
    assert_eq!(with_ranks(2_000_000_000), build("GF a", &["--letters", "a,b"]));
}

#[test]
fn open_propositions_can_be_taken_as_false() {
    let value = ["value", "--ltl", "G(req -> F grant)", "--json", "-w", "req; cycle{!req}"];
    let refused = vigor().args(value).assert().code(2).get_output().stderr.clone();
    assert!(String::from_utf8(refused).unwrap().contains("--open-as-false"));
    let taken = stdout_of(&[&value[..], &["--open-as-false"]].concat());
    let closed = stdout_of(&[&value[..5], &["{req}; cycle{{}}"]].concat());
    assert_eq!(
        taken.split_once("\"accepted\"").unwrap().1,
        closed.split_once("\"accepted\"").unwrap().1
    );
}

#[test]
fn value_judges_each_requirement_as_if_it_stood_alone() {
    let (formulas, word) =
        (["G(req -> F grant)", "H load < 9"], "cycle{{req}; {grant, load == 3}}");
    let file = format!("r0: {}\nr1: {}", formulas[0], formulas[1]);
    let values = |formula: &str, word: &str, more: &[&str]| -> Vec<serde_json::Value> {
        let output =
            stdout_of(&[&["value", "--ltl", formula, "--json", "-w", word], more].concat());
        output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let each = values(&file, word, &[]);
    assert_eq!(each.len(), 2);
    for (index, own_word) in
        ["cycle{{req}; {grant}}", "cycle{{}; load < 9}"].into_iter().enumerate()
    {
        let mut alone = values(formulas[index], own_word, &[]).remove(0);
        assert!(alone.get("requirement").is_none());
        (alone["word"], alone["requirement"]) = (word.into(), format!("r{index}").into());
        assert_eq!(each[index], alone);
    }
    assert_eq!(values(&file, word, &["--requirement", "r1"]), each[1..]);
    assert_eq!(build(file, &[]).1, built("G(req -> F grant) & G load < 9", "json"));
}

#[test]
#[ignore = "needs VIGOR_CASES"]
fn public_formulas_are_read_or_get_a_way_out() {
    let mut read = 0;
    for case in support::json_lines(&support::external_cases("logs/public-formulas.jsonl")) {
        let formula = case["formula"].as_str().unwrap();
        // A small limit keeps the few windows of 65,535 steps from taking long.
        let (status, _, message) = build(formula, &["--max-states", "10000"]);
        let helps = ["as a whole", "`Y a`", "`H[0,n] a", "HTML tags", "--max-states"];
        assert!(status == 0 || helps.iter().any(|help| message.contains(help)), "{message}");
        read += usize::from(status == 0);
    }
    assert!(read >= 150, "only {read} were read");
}
