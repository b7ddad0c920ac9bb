//! Mealy machines: the dialects of DOT, the faults in it, and comparing machines.

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use vigor_automata::{Letter, Limits, SeededRng, mealy::Mealy};

fn random(rng: &mut SeededRng, inputs: &[String], outputs: &[String], states: usize) -> Mealy {
    let step = |_: &usize, _| (rng.random_range(0..states), outputs.choose(rng).unwrap());
    Mealy::from_fn(inputs, 0, &Limits::default(), step).unwrap()
}

#[test]
fn every_dialect_gives_the_same_machine() {
    let expected = Mealy::from_fn(["a(1,2)", "b"], false, &Limits::default(), |&is_on, input| {
        let is_on = is_on || input.index() == 0;
        (is_on, if is_on { "x+y | z" } else { "no thing" })
    });
    let dialects = [
        r#"digraph "a/b.dot" { s0 [label=s0]; s0 -> s1 [label="a(1,2)/x+y | z"];
           s0 -> s0 [label="b/no thing"]; s1 -> s1 [label="a(1,2)/x+y | z"];
           s1 -> s1 [label="b/x+y | z"]; __start0 [label="", shape=none]; __start0 -> s0 [label=""]; }"#,
        "\u{feff}/* no semicolons */ strict DiGraph {\nlabel=\"\"\n0\n6 // numbers\n# a note
           6->0[label=\"a(1,2) / x+y | z\"] 6->6[color=red label=\"b / no \" + \"thing\"]
           0->0[label=\"a(1,2) / x+y | z\\nb / x+y | z\"] start -> 6 }",
        "digraph g { __start0 -> s0 [label=<b<br />no thing>]; s0 -> s1 [label=<a(1,2)<BR/>x&#43;y | z>];
           s0 -> s0 [label=<b<br />no thing>]; s1 -> s1 [label=<a(1,2) | b<br />x+y | z>] }",
        r#"digraph { node [shape=circle] subgraph cluster { "q 0":n -> q1 [label=<<table border="0">
           <tr><td>a(1,2)</td><td>/</td><td>x+y | z</td></tr></table>>] } "q 0" -> "q 0" [label="b/no thing"]
           q1 -> q1 [label=<<table><tr><td>a(1,2)</td><td>/</td><td>x+y | z</td></tr>
           <tr><td>b</td><td>/</td><td>x+y | z</td></tr></table>>] unreachable -> q1 [label="b/c"] }"#,
        r#"digraph my-moore { s0 [label="s0|no thing", shape=record]; s1 [label="{s1|x+y | z}"];
           s0 -> s1 [label="a(1,2)"]; s0 -> s0 [label=b]; s1 -> s1 [label="a(1,2)"]; s1 -> s1 [label=b];
           __start0 -> s0 }"#,
    ];
    for dot in dialects {
        assert_eq!(&Mealy::from_dot(dot).unwrap(), expected.as_ref().unwrap(), "{dot}");
    }
}

#[test]
fn the_whole_file_decides_which_slash_follows_the_input() {
    let read = |labels: [&str; 2]| {
        let edges = labels.map(|label| format!("0 -> 0 [label=\"{label}\"]")).join("\n");
        let machine = Mealy::from_dot(&format!("digraph {{ __start0 -> 0 {edges} }}")).unwrap();
        [machine.inputs(), machine.outputs()].concat()
    };
    assert_eq!(read(["GET /a / 200", "GET /b / a/b"]), ["GET /a", "GET /b", "200", "a/b"]);
    assert_eq!(read(["a/x / y", "b/"]), ["a", "b", "x / y", ""]);
}

#[test]
fn faults_are_named_with_their_line() {
    let faults = [
        ("p -> q [label=\"a/x\"]", 3, "the state `q` has no transition for the input `a`"),
        (
            "p -> p [label=\"a/x\"]\np -> p [label=\"a/y\"]",
            4,
            "`p` has two transitions for the input `a`",
        ),
        ("p -> p [label=\"a\"]", 3, "lacks an input or an output"),
        ("p -> p [label=\"/x\"]", 3, "lacks an input or an output"),
        ("p -> p", 3, "lacks an input or an output"),
        ("p -> p [label=\"a/x\"]\n__start1 -> q", 4, "a second initial state"),
        ("p -> p [label=\"a/x]", 3, "this string never ends"),
        ("p -> p [label=<a<br/>x]", 3, "this label never ends"),
        ("p -- p", 3, "found `-`"),
        ("p -> p [label=\"a/x\"] } digraph {", 3, "one graph only"),
    ];
    for (body, line, cause) in faults {
        let error = Mealy::from_dot(&format!("digraph {{\n__start0 -> p\n{body}\n}}")).unwrap_err();
        assert!(error.cause().contains(cause) && error.help().is_some(), "{error}");
        assert_eq!(error.line(), Some(line), "{error}");
    }
}

#[test]
fn any_symbols_come_back_as_they_were_and_cut_files_are_refused() {
    let pieces =
        ["a", "n", " ", "/", " / ", "\\", "\"", "&", "lt;", "|", "{", "}", "<br>", "ω", "\t"];
    let rng = &mut SeededRng::seed_from_u64(0);
    for _ in 0..500 {
        let mut symbol = |middle: &str| {
            let mut side = || -> String {
                (0..rng.random_range(0..3)).map(|_| *pieces.choose(rng).unwrap()).collect()
            };
            [side(), side()].join(middle)
        };
        let (inputs, outputs) = ([symbol("1"), symbol("2")], [symbol(""), symbol("\n")]);
        let machine = random(rng, &inputs, &outputs, 2);
        let dot = machine.to_dot();
        assert_eq!(Mealy::from_dot(&dot).unwrap(), machine, "{dot}");
        let cut: String = dot.chars().take(rng.random_range(0..dot.chars().count() - 1)).collect();
        assert!(Mealy::from_dot(&cut).is_err(), "{cut}");
    }
}

#[test]
fn differences_and_minimal_forms_agree_with_trying_all_words() {
    let rng = &mut SeededRng::seed_from_u64(1);
    let (inputs, outputs) = (["a", "b"].map(String::from), ["x", "x", "x", "y"].map(String::from));
    // Machines of 4 states each differ within 7 steps, if they differ at all.
    let spell = |bits: usize| (0..bits.ilog2()).map(|i| Letter::new(bits >> i & 1)).collect();
    let words: Vec<Vec<Letter>> = (2..256).map(spell).collect();
    for _ in 0..2000 {
        let [left, right] = [(); 2].map(|()| random(rng, &inputs, &outputs, 4));
        let shortest = words.iter().find(|word| left.run(word) != right.run(word));
        let found = left.difference(&right).unwrap();
        assert_eq!(found.as_ref().map(Vec::len), shortest.map(Vec::len));
        assert!(found.is_none_or(|word| left.run(&word) != right.run(&word)));
        assert_eq!(left.minimised() == right.minimised(), shortest.is_none());
    }
}
