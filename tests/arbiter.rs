//! The example of a black box: a real program, learned from its exit statuses.

mod support;

use assert_cmd::Command;
use support::stdout_of;

#[test]
fn the_arbiter_is_learned_as_its_formula() {
    let folder = tempfile::tempdir().unwrap();
    let arbiter = folder.path().join("arbiter");
    // Cargo does not build examples for `cargo test --test arbiter`.
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/arbiter.rs");
    Command::new("rustc").args(["--edition=2024", source, "-o"]).arg(&arbiter).assert().success();
    for (run, status) in [
        ("ask1; cycle{grant1; ask1}\n", 0),
        ("ask1; cycle{grant1}", 1),
        ("ask1; cycle{ask2; grant2}", 1),
        ("ask1; grant1", 2),
        ("cycle{}", 2),
        ("cycle{ask3}", 2),
    ] {
        Command::new(&arbiter).write_stdin(run).assert().code(status);
    }

    let (command, letters) = (format!("'{}'", arbiter.display()), "ask1,ask2,grant1,grant2");
    assert_eq!(
        stdout_of(&["learn", "--exec-each", &command, "--letters", letters, "--json"]),
        stdout_of(&["build", "examples/arbiter.ltl", "--letters", letters, "--json"])
    );
}
