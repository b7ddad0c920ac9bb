//! What scripts rely on: flags, JSON fields and the teacher protocol.

use crate::{assert_extends, released};

#[test]
fn every_flag_is_still_there() {
    let scratch = released();
    let commands = scratch.read("flags.txt");
    assert_eq!(commands.lines().count(), 10);
    for (command, flags) in commands.lines().map(|line| line.split_once(':').unwrap()) {
        let help = scratch.run(&format!("{command} --help")).ends(0, &[]).stdout;
        let options = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let known: Vec<_> = options.flat_map(|line| line.split([' ', ',', '.']).take(3)).collect();
        for flag in flags.split_whitespace() {
            assert!(known.contains(&flag), "`vigor {command}` lost {flag}");
        }
    }
}

#[test]
fn commands_print_the_same_json() {
    let scratch = released();
    let commands = scratch.read("commands.txt");
    assert!(!commands.is_empty());
    for (name, arguments) in commands.lines().map(|line| line.split_once(": ").unwrap()) {
        let printed = scratch.run(arguments).ends(0, &[]).stdout;
        assert_extends(&printed, &scratch.read(&format!("printed/{name}.jsonl")));
    }
}

#[test]
fn a_released_learner_gets_the_same_answers() {
    let scratch = released();
    let ran = scratch.run("serve automata/propositions.json < protocol/queries.jsonl").ends(0, &[]);
    assert_extends(&ran.stdout, &scratch.read("protocol/answers.jsonl"));
}

/// A teacher program knows only the spelling that it was written for.
#[test]
fn a_released_teacher_understands_every_query() {
    let scratch = released();
    let keys = |line: &str| {
        let query: serde_json::Map<_, _> = serde_json::from_str(line).unwrap();
        (query["query"].clone(), query.keys().cloned().collect::<Vec<_>>())
    };
    scratch.run("learn --exec 'tee asked | vigor serve automata/propositions.json'").ends(0, &[]);
    let (old, new) = (scratch.read("protocol/queries.jsonl"), scratch.read("asked"));
    assert_extends(new.lines().next().unwrap(), old.lines().next().unwrap());
    for (kind, new_keys) in new.lines().map(keys) {
        let (_, old_keys) = old.lines().map(keys).find(|(old, _)| *old == kind).unwrap();
        assert!(old_keys.iter().all(|key| new_keys.contains(key)), "{kind}: {new_keys:?}");
    }
}
