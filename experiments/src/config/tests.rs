use super::*;
use crate::method::Answers;

const TARGET: &str = "\n[[targets]]\nfamily = 'infix'\nn = 2\n";

#[test]
fn toml_and_json_say_the_same() {
    let toml = "seeds = { from = 2, to = 6, step = 2 }\nalgorithms = 'tree'\n\
            equivalence = ['exact', { tests = 9 }]\nanswers = ['all', ['member']]";
    let json = r#"{"seeds": [2, 4, 6], "algorithms": ["tree"], "answers": ["all", ["member"]],
            "equivalence": ["exact", {"tests": 9}], "targets": [{"family": "infix", "n": [2]}]}"#;
    let essence = |text: &str| {
        let config = Config::parse(text).unwrap();
        let Config { seeds, algorithms, equivalence, answers, targets, .. } = config;
        format!(
            "{seeds:?} {algorithms:?} {equivalence:?} {answers:?} {}",
            serde_json::json!(targets)
        )
    };
    assert_eq!(essence(&format!("{toml}{TARGET}")), essence(json));
    assert!(
        ["[2, 4, 6]", "Tree", "Exact", "Some(9)"].iter().all(|part| essence(json).contains(part))
    );
}

#[test]
fn a_list_of_numbers_stands_for_a_table_with_each() {
    let config = Config::parse(
        "equivalence = ['exact', { tests = [5, 7], exhaustive = 2 }]\nlimits.seconds = [1, 2.5]\n\
         targets = [{ family = 'random', n = 2, alphabet_size = [2, 3], priorities = [4] }]",
    )
    .unwrap();
    let equivalence: Vec<_> = config.equivalence.iter().map(ToString::to_string).collect();
    assert_eq!(equivalence, ["exact", "5 tests+all up to 2", "7 tests+all up to 2"]);
    let [_, _, _, last] = &config.targets[..] else { panic!("there are four variants") };
    assert_eq!(last.variant, "alphabet_size=3, limits.seconds=2.5");
    let Random { alphabet_size, priorities, .. } = *last.clone().random();
    assert_eq!((alphabet_size, priorities, last.limits.seconds.0), (3, 4, 2.5));
}

#[test]
fn a_flat_list_of_queries_is_one_set() {
    let config = Config::parse(&format!("answers = ['equivalent', 'member']{TARGET}")).unwrap();
    let sets: Vec<_> = config.answers.iter().map(Answers::to_string).collect();
    assert_eq!(sets, ["member+equivalent"]);
}

#[test]
fn mistakes_get_a_place_and_a_way_out() {
    for (top, bottom, expected) in [
        ("algoritms = []", "", ["line 1, column 1", "did you mean `algorithms`?"]),
        ("algorithms = ['table', 'tre']", "", ["column 24", "did you mean `tree`?"]),
        ("algorithms = 'custom'", "", ["line 1", "`family`, `membership`"]),
        ("equivalence = 'exakt'", "", ["line 1", "did you mean `exact`?"]),
        ("equivalence = { test = 1 }", "", ["line 1", "did you mean `tests`?"]),
        ("answers = [['membr']]", "", ["line 1", "did you mean `member`?"]),
        ("answers = ['all', 'member']", "", ["line 1", "a list of its own"]),
        ("algorithms = []", "", ["line 1", "is empty"]),
        ("seeds = [1, 2, 1]", "", ["line 1", "item 3 repeats"]),
        ("limits.states = '9'", "", ["line 1", "expected a whole number"]),
        ("title =\u{a0}'x'", "", ["line 1", "no-break space"]),
        ("```toml", "```", ["line 1", "Markdown fence"]),
        ("// notes\n{}", "", ["line 1", "JSON has no comments"]),
        ("seeds = 0", "", ["a count", "[0]"]),
        ("seeds = -1", "", ["line 1", "-1"]),
        ("seeds = { from = 0, to = 9000000000000 }", "", ["line 1", "more than"]),
        ("seeds = { from = 3, to = 1 }", "", ["line 1", "is empty"]),
        ("limits.seconds = nan", "", ["line 1", "seconds"]),
        ("limits.seconds = 1e300", "", ["line 1", "seconds"]),
        ("version = 2\nnovelty = 1", "", ["version 1, not 2", "later"]),
        ("", "seeds = 3", ["line 5", "belongs at the top level"]),
        ("", "ltl = 'a'", ["line 2", "`ltl` and `family`"]),
        ("", "[[targets]]\nfamily = 'infix'\nn = [3, 0, 2]", ["line 5", "cannot be 0"]),
        ("", "votes = 3", ["line 2", "`votes` does not go with"]),
        ("", "[[targets]]\nsystem = 'x'", ["line 5", "either `inputs` or `inputs_file`"]),
        ("", "[[targets]]\nmodels = 'x'\nletters = ['a']", ["line 5", "`letters` does not go"]),
        (
            "",
            "[[targets]]\nsystem = 'x'\ninputs = ['a']\nno_reset_reply = true",
            ["line 5", "needs `reset`"],
        ),
        ("limits.depth = [3, 3]", "", ["line 1", "item 2 repeats"]),
        ("statistics = 'men'", "", ["line 1", "did you mean `mean`?"]),
        ("learners = [{ name = 'tree', exec = 'x' }]", "", ["called `tree`", "`name`"]),
        ("", "[[targets]]\nexec = 'x'\nvotes = [1, 0]", ["line 7", "from 1 up"]),
        ("", "priorities = 3", ["line 2", "`priorities` does not go with"]),
    ] {
        let error = Config::parse(&format!("{top}{TARGET}{bottom}")).unwrap_err().to_string();
        assert!(expected.iter().all(|part| error.contains(part)), "{top}{bottom}: {error}");
    }
    let error = Config::parse("{\n \"limits\": {\"state\": 1}}").unwrap_err().to_string();
    assert!(error.starts_with("line 2") && error.contains("mean `states`?"), "{error}");
}

#[test]
fn options_are_named_as_a_config_sets_them() {
    use vigor_automata::option;
    let options = [option("max_states"), option("timeout").set_to(5), option("retry")];
    assert_eq!(
        options.each_ref().map(spell_option),
        ["`limits.states`", "`timeout = 5`", "--retry"]
    );
}
