//! Slips that users make get a warning or an error that names the way out, and lose nothing.

mod support;

use std::{fs, path::Path};

/// Runs `vigor` in `folder`, and returns its exit status and standard error.
fn run(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let output = support::vigor().current_dir(folder).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn each_slip_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("spec.ltl"), "G a").unwrap();
    fs::write(folder.join("run.csv"), "a,b\n1,0\n").unwrap();
    fs::write(folder.join("grid.toml"), "[[targets]]\nltl = 'G (a'\n").unwrap();
    let slips: [(&[&str], i32, &str); 13] = [
        (&["build", "spec.ltl", "-o", "spec.ltl"], 2, "name the same file"),
        (&["build", "spec.ltl", "-o", "no/such.svg"], 2, "its folder does not exist"),
        (&["build", "spec.ltl", "-o", "spec.png"], 0, "write an .svg file"),
        (&["build", "spec.ltl", "--letters", "a,a"], 2, "--letters: the letter `a`"),
        (&["build", "G a"], 2, "a formula goes after --ltl"),
        (&["build", "--ltl", "G(req -> F Grant)"], 0, "`Grant` is read as `G rant`"),
        (&["build", "--ltl", "G(a -> once b)"], 2, "write `O` for `once`"),
        (&["build", "--ltl", "G(not a)"], 2, "write `!` for `not`"),
        (&["monitor", "run.csv", "run.csv"], 2, "the first file is the specification"),
        (&["monitor", "spec.ltl", "run.csv", "--window", "0"], 2, "from 1 up"),
        (&["learn", "--letters", "a,b", "--exec-each", ""], 2, "command is empty"),
        (
            &["learn", "--letters", "a", "--exec-each", "false", "--tests", "5"],
            0,
            "accepted no word",
        ),
        (&["run", "grid.toml", "--dry-run"], 0, "never closed"),
    ];
    for (arguments, status, expected) in slips {
        let (found, message) = run(folder, arguments);
        assert!(found == status && message.contains(expected), "{arguments:?}: {found}, {message}");
    }
    assert_eq!(fs::read_to_string(folder.join("spec.ltl")).unwrap(), "G a");
    assert_eq!(run(folder, &["build", "--ltl", "GFreq & Fa & Gp1"]), (0, String::new()));
}

#[test]
fn an_unfinished_hypothesis_is_not_read_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    for file in ["last.json", "last.hoa"] {
        let learn = ["learn", "--ltl", "GFa & GFb", "--max-queries", "12", "-o", file];
        assert_eq!(run(folder.path(), &learn).0, 4);
        let (status, message) = run(folder.path(), &["build", file]);
        assert!(status == 0 && message.contains("marked as unfinished"), "{message}");
    }
}
