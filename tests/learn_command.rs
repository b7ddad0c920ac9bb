//! `vigor learn` with a specification as the teacher: its options, files and limits.
#![cfg(unix)]

mod support;

use support::scratch::{Scratch, named_case, query_total};

#[test]
fn learns_each_named_case_and_writes_its_statistics() {
    let scratch = Scratch::new();
    for case in support::named_cases() {
        let ran = scratch.run(&format!("learn {}.json -o out.json --stats stats.json", case.name));
        assert_eq!(ran.ends(0, &["proved", "table"]).stdout, "");
        case.assert_is_json(&scratch.read("out.json"), "learn");
        let stats = scratch.json("stats.json");
        assert_eq!([&stats["algorithm"], &stats["verdict"]], ["table", "proved"]);
        assert_eq!(stats["states"], case.record["vigor"]["states"].as_array().unwrap().len());
        assert_eq!(stats["classes"], case.record["classes"]);
        assert_eq!(stats["queries"]["equivalent"], stats["rounds"]);
    }
}

#[test]
fn the_options_choose_the_learner() {
    let (scratch, case) = (Scratch::new(), named_case("danger"));
    for (options, algorithm) in [
        ("--algorithm tree --counterexamples linear", "tree"),
        ("--algorithm family", "family"),
        ("--answers member,equivalent", "membership"),
    ] {
        let ran = scratch.run(&format!("learn danger.json --json --stats stats.json {options}"));
        case.assert_is_json(&ran.ends(0, &[]).stdout, options);
        assert_eq!(scratch.json("stats.json")["algorithm"], algorithm);
    }
}

#[test]
fn a_tested_result_says_so_and_how_much() {
    let scratch = Scratch::new();
    let ran = scratch.run("learn response.json --answers member --tests 77 --stats stats.json");
    let stats = scratch.json("stats.json");
    assert_eq!(stats["verdict"], "tested");
    let claim = format!("tested, not proved: it passed {} tests", stats["tests_passed"]);
    assert!(ran.ends(0, &[&claim]).stdout.contains(&claim));
}

#[test]
fn logs_and_tables_change_no_count() {
    let scratch = Scratch::new();
    let run = |options: &str| {
        let ran = scratch.run(&format!("learn inf-ab.json --stats stats.json {options}"));
        (ran.ends(0, &[]), scratch.json("stats.json"))
    };
    let (quiet, stats) = run("");
    assert_eq!(quiet.stderr.lines().count(), 1);
    for options in ["-v", "-vv", "--show-tables"] {
        let (loud, loud_stats) = run(options);
        assert_eq!((&loud.stdout, &loud_stats["queries"]), (&quiet.stdout, &stats["queries"]));
        assert!(loud.stderr.lines().count() > 1, "{options}");
        let logged = loud.stderr.lines().filter(|line| line.starts_with("DEBUG")).count() as u64;
        assert_eq!(logged, if options == "-vv" { query_total(&stats) } else { 0 });
    }
}

#[test]
fn a_limit_leaves_the_last_hypothesis_marked_as_unfinished() {
    let scratch = Scratch::new();
    scratch.run("learn acb.json --stats stats.json").ends(0, &[]);
    let allowed = query_total(&scratch.json("stats.json")) - 1;
    for format in ["text", "json", "hoa", "dot", "svg"] {
        let options = format!("--max-queries {allowed} --stats stats.json --format {format}");
        let ran = scratch.run(&format!("learn acb.json {options}")).ends(4, &["--max-queries"]);
        assert!(ran.stdout.contains("unfinished"), "{format}");
        let stats = scratch.json("stats.json");
        assert_eq!((query_total(&stats), &stats["verdict"]), (allowed, &"unfinished".into()));
    }
    assert_eq!(
        scratch.run("learn acb.json --max-queries 0").ends(4, &["no hypothesis"]).stdout,
        ""
    );
    scratch.run("learn acb.json --max-states 2").ends(4, &["--max-states"]);
}

#[test]
fn unusable_files_are_refused_before_any_query() {
    let scratch = Scratch::new();
    for (options, cause) in [
        ("-o missing/out.json", "missing/out.json: cannot write it"),
        ("--stats .", "it is a folder"),
        ("--journal same -o ./same", "--output and --journal name the same file"),
        ("-o same --stats same", "--output and --stats name the same file"),
    ] {
        scratch.run(&format!("learn --exec 'touch started' {options}")).ends(2, &[cause]);
        assert!(!scratch.path("started").exists() && !scratch.path("same").exists());
    }
    scratch.run("learn inf-a.json -o inf-a.json").ends(2, &["SPEC and --output"]);
}

#[test]
fn bad_usage_is_explained() {
    let scratch = Scratch::new();
    for (options, cause) in [
        ("", "there is no teacher"),
        ("inf-a.json --exec cat", "cannot be used with"),
        ("--human --exec cat --letters a", "cannot be used with"),
        ("--exec-each true", "--letters"),
        ("--human", "--letters"),
        ("--human --letters a,a", "--letters"),
        ("inf-a.json --expert", "add --human"),
        ("inf-a.json --algorithm tabel", "table"),
        ("inf-a.json --answers congruent", "member"),
        ("inf-a.json --answers member --algorithm table", "infix_rank"),
        ("--exec cat --timeout 0", "positive number of seconds"),
        ("--exec cat --timeout nan", "positive number of seconds"),
        ("--exec cat --jobs 0", "--jobs"),
        ("--exec 'vigor serve inf-a.json' --letters x,y", "the teacher's letters are a,b"),
    ] {
        scratch.run(&format!("learn {options}")).ends(2, &[cause]);
    }
}
