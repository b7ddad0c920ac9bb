//! `value`, `explain`, `completions`, the output formats and the help, as a user meets them.

mod support;

use serde_json::{Value, json};
use std::fs;
use support::{stdout_of, vigor};

const INF_A: &str = "examples/paper/inf-a.json";
const RESPONSE: &str = "examples/response.hoa";

fn json_of(arguments: &[&str]) -> Vec<Value> {
    let text = stdout_of(&[arguments, &["--json"]].concat());
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Runs with `input`, expects the exit `status` and no results, and returns the message.
fn refusal(arguments: &[&str], input: &str, status: i32) -> String {
    let run = vigor().args(arguments).write_stdin(input).assert().code(status).stdout("");
    String::from_utf8(run.get_output().stderr.clone()).unwrap()
}

fn subcommands() -> Vec<String> {
    let help = stdout_of(&["--help"]);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let listed = listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = listed.filter_map(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").map(String::from).collect();
    assert!(names.iter().any(|name| name == "build"), "{help}");
    names
}

#[test]
fn every_command_has_an_example_and_completions() {
    let scripts = ["bash", "zsh", "fish"].map(|shell| stdout_of(&["completions", shell]));
    for name in subcommands() {
        let help = stdout_of(&[&name, "--help"]);
        let examples = help.split_once("\nExample").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("vigor {name} ")), "{name} has no example");
        assert!(
            scripts.iter().all(|script| script.contains(&name) && script.contains("max-states"))
        );
    }
}

#[test]
fn value_and_explain_give_the_cases_answers() {
    for case in support::named_cases() {
        let folder = if case.name == "acb" { "examples" } else { "examples/paper" };
        let spec = format!("{folder}/{}.json", case.name);
        let values = case.record["values"].as_array().unwrap();
        let words = values.iter().map(|sample| sample["word"].as_str().unwrap());
        assert_eq!(
            &json_of(&Vec::from_iter(["value", &spec, "-w"].into_iter().chain(words))),
            values
        );

        let word = case.record["explain"]["word"].as_str().unwrap();
        let mut letters = json_of(&["explain", &spec, "-w", word])[0]["letters"].take();
        for (entry, letter) in letters.as_array_mut().unwrap().iter_mut().zip(word.split("; ")) {
            let entry = entry.as_object_mut().unwrap();
            assert_eq!(entry.remove("letter").unwrap(), letter);
            entry.remove("reset").unwrap();
        }
        assert_eq!(letters, case.record["explain"]["letters"], "{spec}");
    }
}

#[test]
fn value_ranks_best_first_with_ties() {
    let ranking = "\
place  verdict   period    spoke    word
1=     accepted  (0, 1)    (0, 0)   a^w
1=     accepted  (0, 1)    (0, 0)   a; cycle{a; a}
3      accepted  (0, 1/2)  (0, -3)  bb(ab)^w
4      rejected  (0, -1)   (0, 0)   b^w
";
    let listed = "\u{feff}# runs\r\n bb(ab)^w \r\n\r\na; cycle{a; a}";
    let arguments = ["value", "--words", "-", "-w", "b^w", "-w", "a^w", INF_A];
    vigor().args(arguments).write_stdin(listed).assert().success().stdout(ranking);
}

#[test]
fn a_bad_word_is_pointed_at() {
    let listed = ["value", RESPONSE, "--words", "-"];
    let message = refusal(&listed, "cycle{{}}\n\n  {req}; cycle{{grnat}}\n", 2);
    assert!(
        message.contains("<stdin>:3:17: ") && message.contains("did you mean `grant`"),
        "{message}"
    );
    assert!(refusal(&listed, "{req}", 2).contains("<stdin>:1:6: the word has no cycle"));
    assert!(refusal(&listed, "# nothing\n", 2).contains("<stdin>: there is no word"));
    assert!(refusal(&["value", "-", "--words", "-"], "", 2).contains("cannot share"));
    assert!(refusal(&["explain", INF_A, "-w", "abc"], "", 2).contains("--word:1:3: "));
}

#[test]
fn explain_shows_the_decomposition_as_it_was_written() {
    // The colours repeat later than the letters do.
    let word = "cycle{{}; req & !grant}";
    let [found] = &json_of(&["explain", RESPONSE, "-w", word])[..] else { panic!("one object") };
    let letters = found["letters"].as_array().unwrap().iter();
    assert_eq!(
        json!(Vec::from_iter(letters.map(|entry| [&entry["letter"], &entry["color"]]))),
        json!([
            ["{}", "green"],
            ["req & !grant", "yellow"],
            ["{}", "red"],
            ["req & !grant", "red"]
        ])
    );
    assert_eq!(found["period_start"], 3);
    assert_eq!(
        found["value"],
        json!({"accepted": false, "period": ["0", "-1"], "spoke": ["0", "3"]})
    );
}

#[test]
fn explain_wraps_a_long_word() {
    let text = stdout_of(&["explain", INF_A, "-w", &"abbbbbbbbbbbb".repeat(10)]);
    assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
    let positions = text.lines().filter_map(|line| line.strip_prefix("position"));
    let positions = positions.flat_map(str::split_whitespace).map(|k| k.parse::<u32>().unwrap());
    assert!(positions.eq(0..=130));
}

#[test]
fn the_extension_chooses_the_format_and_files_get_no_colour() {
    let folder = tempfile::tempdir().unwrap();
    for (name, format) in [
        ("a.txt", "text"),
        ("a", "text"),
        ("a.json", "json"),
        ("a.HOA", "hoa"),
        ("a.gv", "dot"),
        ("a.svg", "svg"),
        ("a.html", "html"),
    ] {
        let path = folder.path().join(name);
        let mut build = vigor();
        build.env("CLICOLOR_FORCE", "1").args(["build", INF_A, "-o"]).arg(&path);
        build.assert().success().stdout("");
        let piped = stdout_of(&["build", INF_A, "--format", format]);
        assert!(fs::read_to_string(path).unwrap() == piped && !piped.contains('\x1b'), "{name}");
    }
}

#[test]
fn a_terminal_gets_colours() {
    for arguments in [&["build", INF_A][..], &["explain", INF_A, "-w", "ab"]] {
        let output =
            vigor().env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").args(arguments).unwrap();
        assert!(String::from_utf8(output.stdout).unwrap().contains("\x1b[32ma\x1b[0m"));
    }
}

#[test]
fn the_readme_picture_is_current() {
    let path = "docs/images/no-redundant-grants.svg";
    let spec = "examples/paper/no-redundant-grants.json";
    let stored = fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert!(
        stored == stdout_of(&["build", spec, "--format", "svg"]),
        "run `vigor build {spec} -o {path}`"
    );
}

#[test]
fn a_large_picture_is_refused() {
    let dpa = vigor_automata::families::each_letter(4).unwrap();
    let spec = omega_vigor::VigorDpa::build(&dpa, &Default::default()).unwrap().to_json().unwrap();
    let message = refusal(&["build", "-", "--format", "svg"], &spec, 4);
    assert!(message.contains("65 states") && message.contains("--format html"), "{message}");

    // What was learned is not lost.
    let folder = tempfile::tempdir().unwrap();
    let mut learn = vigor();
    learn.env("TMPDIR", folder.path()).args(["learn", "-", "--format", "svg"]);
    let run = learn.write_stdin(spec.clone()).assert().code(4);
    let kept = folder.path().read_dir().unwrap().next().unwrap().unwrap().path();
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(kept.to_str().unwrap()));
    assert_eq!(fs::read_to_string(kept).unwrap(), spec);
}

#[test]
fn every_format_marks_an_unfinished_hypothesis() {
    let unfinished = |format| {
        let learn = ["learn", "examples/acb.json", "--answers", "member", "--max-queries", "300"];
        let run = vigor().args(learn).args(["--format", format]).assert().code(4);
        String::from_utf8(run.get_output().stdout.clone()).unwrap()
    };
    for format in ["text", "hoa", "dot", "svg", "html"] {
        assert!(unfinished(format).contains("unfinished: the last hypothesis"), "{format}");
    }
    assert_eq!(serde_json::from_str::<Value>(&unfinished("json")).unwrap()["unfinished"], true);
    for format in ["json", "hoa"] {
        vigor().args(["build", "-"]).write_stdin(unfinished(format)).assert().success();
    }
}

#[test]
fn examples_never_replace_a_users_edit() {
    let folder = tempfile::tempdir().unwrap();
    let (name, path) = (folder.path().to_str().unwrap(), |file| folder.path().join(file));
    assert_eq!(stdout_of(&["examples", name]), stdout_of(&["examples", name]));
    assert_eq!(fs::read(path(INF_A)).unwrap(), fs::read(INF_A).unwrap());

    fs::write(path("experiments/configs/paper.toml"), "mine").unwrap();
    fs::remove_file(path(INF_A)).unwrap();
    assert!(refusal(&["examples", name], "", 2).contains("paper.toml"));
    assert_eq!(fs::read_to_string(path("experiments/configs/paper.toml")).unwrap(), "mine");
    assert!(!path(INF_A).exists());
    assert!(refusal(&["examples", "Cargo.toml"], "", 2).contains("not a directory"));
}
