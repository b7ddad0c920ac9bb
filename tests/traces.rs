//! Untidy files and real logs, read by the program.

mod support;

use serde_json::{Value, json};
use support::scratch::{Ran, Scratch};

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data");

fn monitor(options: &str, file: &str) -> Ran {
    Scratch::new().run(&format!("monitor --json {options} '{DATA}/faults/{file}'"))
}

#[test]
fn untidy_tables_hide_no_violation() {
    let letters = r#"--ltl 'G("check, then sign" -> F pay)' --letters '"check, then sign",pay'"#;
    let latin = r#"--ltl 'G("Prüfung" -> F Ende)' --letters Prüfung,Ende --encoding latin1"#;
    for (file, options, length, first_black) in [
        ("header-break.csv", "--ltl 'G !err'", 1, Some(1)),
        ("quote.csv", "--ltl 'G !err' --multiline false", 3, Some(2)),
        ("commented.csv", "--ltl 'G !err'", 2, None),
        ("onecol.csv", "--ltl 'G !err'", 2, Some(2)),
        ("hashrow.csv", "--ltl 'G !err'", 3, Some(2)),
        ("row-as-header.csv", "--ltl 'G !alarm' --events activity", 2, Some(2)),
        ("activity.csv", "--ltl 'G(open -> F close)' --events activity", 3, None),
        ("hash-header.csv", "--ltl 'G(ask -> F ok)'", 3, None),
        ("comma-name.csv", letters, 2, None),
        ("latin1.csv", latin, 2, None),
    ] {
        let report: Value =
            serde_json::from_str(&monitor(options, file).ends(0, &[]).stdout).unwrap();
        assert_eq!(
            json!([report["length"], report["first_black"]]),
            json!([length, first_black]),
            "{file}"
        );
    }
}

#[test]
fn a_doubtful_table_is_refused_with_the_option_that_settles_it() {
    monitor("--ltl 'G !err'", "quote.csv")
        .ends(2, &["quote.csv:2: a stray quote", "--multiline false"]);
    monitor("--ltl 'G !alarm'", "row-as-header.csv")
        .ends(2, &[":1: there is no column `alarm`", "--events"]);
    monitor("--ltl 'G(open -> F close)'", "activity.csv").ends(2, &["--letters", "--events"]);
    monitor("--ltl 'G(open -> F close)' --letters open,close", "two-activity-columns.csv")
        .ends(2, &["--column"]);
    monitor(r#"--ltl 'G("Prüfung" -> F Ende)' --letters Prüfung,Ende"#, "latin1.csv")
        .ends(2, &["--encoding"]);
}

#[test]
fn columns_that_were_not_named_get_a_warning() {
    let scratch = Scratch::new();
    for (log, options, warning) in [
        ("case:concept:name,p\na,1\nb,1\n", "", Some("--by case:concept:name")),
        ("{\"sessionId\":1,\"p\":1}\n{\"sessionId\":2,\"p\":1}\n", "", Some("--by sessionId")),
        ("session,p\na,1\na,1\n", "", None),
        ("id,response_time,p\n1,9,1\n2,3,1\n", "", None),
        (
            "Time (s),p\n1,1\n2,1\n1,1\n",
            "",
            Some(":4: `Time (s)` looks like a time and runs backwards"),
        ),
        ("user,ts,p\na,5,1\nb,1,1\na,6,1\n", "--by user", None),
        ("user,ts,p\na,5,1\nb,6,1\na,4,1\n", "--by user", Some("--time ts --sort")),
        ("{\"pp\":1}\n", "--missing false", Some("no row has `p`")),
        ("kind\nP\nq\n", "--events kind", Some("`kind` is never `p`\n  help: did you mean `P`?")),
        ("kind\nping\n", "--events kind", None),
        ("t,p\n1000,1\n2000,1\n", "--time t --tick 1s", Some("taken as seconds")),
        ("t,p\n09:00:00,1\n09:00:02,1\n", "--time t --tick 1s", None),
    ] {
        let ran = scratch.run_with_input(&format!("monitor --ltl 'GF p' {options}"), log);
        let ran = ran.ends(0, warning.as_slice());
        assert_eq!(
            ran.stderr.matches("help: ").count(),
            warning.iter().len(),
            "{log}{}",
            ran.stderr
        );
    }
}

#[test]
fn a_text_that_never_occurs_gets_a_warning_if_a_near_one_does() {
    let (scratch, log) = (Scratch::new(), "kind\norder\nunlock\ngrant1\nopen door\nsend\nsent\n");
    for (text, near) in [
        ("ordr", Some("`order`")),
        ("open", Some("`open door`")),
        ("lock", None),
        ("grant2", None),
        ("sent", None),
    ] {
        let ran = scratch.run_with_input(&format!("monitor --ltl 'GF kind == \"{text}\"'"), log);
        assert_eq!(ran.ends(0, near.as_slice()).stderr.is_empty(), near.is_none(), "{text}");
    }
}
