//! What propositions say about the fields of a record.

mod support;

use rand::{RngExt, SeedableRng};
use support::{drain, options, over};
use vigor_automata::{Alphabet, SeededRng};
use vigor_traces::{ExchangeReader, LogReader};

/// A digit for each row, 1 where the proposition holds; or the error.
fn truths(proposition: &str, log: impl AsRef<[u8]>, settings: &str) -> String {
    let dpa =
        vigor_automata::Dpa::from_ltl(&format!("GF({proposition})"), &Default::default()).unwrap();
    let is_true = |letter| {
        let word = format!("cycle{{{}}}", dpa.alphabet().name(letter));
        dpa.accepts(&dpa.alphabet().parse_lasso(&word).unwrap())
    };
    match drain(log.as_ref(), dpa.alphabet(), &options(settings)) {
        Ok(steps) => {
            steps.iter().map(|&(letter, _)| if is_true(letter) { '1' } else { '0' }).collect()
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn comparisons_read_tables_and_objects_alike() {
    let table = "x,y,mode,idle,a.b,note,x > y\n\
                 9,10,idle,off,1,a timeout,yes\n\
                 1e1,10.0,off,off,2,time out,no\n\
                 -0.5,-1,on,off,3,,no\n";
    let objects = r#"{"x":9,"y":10,"mode":"idle","idle":"off","a":{"b":1},"note":"a \u0074imeout","x > y":true}
        {"x":"1e1","y":10.0,"mode":"off","idle":"off","a.b":2,"note":"time out","x > y":false}
        {"a":{"c":{"b":0},"b":3},"x":-0.5,"y":-1,"mode":"on","idle":"off","note":null,"x > y":0}"#;
    for (proposition, expected) in [
        ("x == 10", "010"),
        ("x != 10", "101"),
        ("x < 9", "001"),
        ("x <= 9", "101"),
        ("X >= 10", "010"),
        ("x == '10'", "000"),
        ("x < y", "100"),
        ("x == y", "010"),
        ("mode == 'idle'", "100"),
        ("mode == idle", "010"),
        ("mode == on", "001"),
        ("mode > 'idle'", "011"),
        ("a.b > 1", "011"),
        ("note contains 'timeout'", "100"),
        ("note != 'time out'", "101"),
        ("\"x > y\"", "100"),
        ("\"x>y\"", "001"),
        ("\"(mode != 'on')\"", "110"),
        ("\"abs(x - y) < 0.75\"", "011"),
        ("\"y - x - 1 == 0\"", "100"),
        ("\"1 + 2 * x = 19\"", "100"),
        ("\"(-x^2 + 2**-1 == 25e-2)\"", "001"),
        ("\"(x + 1) / 2 != max(5, 'a.b' % 2)\"", "011"),
    ] {
        let proposition = proposition.replace("X >=", "\"X\" >=");
        for log in [table, objects] {
            assert_eq!(truths(&proposition, log, "missing=false"), expected, "{proposition}");
        }
    }
}

#[test]
fn cells_are_read_as_people_write_them() {
    assert_eq!(truths("x > 1.25", "t;x\n0;1,5\n1;0,125\n2;−3\n3;+2\n4;inf\n", ""), "10011");
    assert_eq!(truths("ok == true", "ok\nTRUE\n1\nfalse\n", ""), "110");
    assert_eq!(truths("a == b", "a,b\n9007199254740993,9007199254740992\n1,1.0\nx,x\n", ""), "011");
    assert_eq!(truths("\"2\" > 1", "a,2,x\nb,0\n", "no_header"), "10");
    assert_eq!(truths("\"2\"", "0 1\n1 0\n", "no_header"), "10");
    assert_eq!(truths("lock", "start\nlock;m1\nunlock;m1;7\n", "no_header events=1"), "010");
}

#[test]
fn numbers_are_read_as_exactly_as_rust_reads_them() {
    let mut rng = SeededRng::seed_from_u64(1);
    let mut log = "x,y\n".to_owned();
    for _ in 0..5_000 {
        let mut text = (rng.random::<u64>() >> rng.random_range(0..64)).to_string();
        text.insert(rng.random_range(1..=text.len()), '.');
        log += &format!("{text},{:e}\n", text.parse::<f64>().unwrap());
    }
    assert!(truths("\"x - y == 0\"", log, "").bytes().eq([b'1'; 5_000]));
}

#[test]
fn missing_values_are_false_or_held_only_on_request() {
    assert_eq!(truths("p", "p,q\n1,1\n,1\n,\n0,\n,1\n", "missing=hold"), "11100");
    assert_eq!(truths("p", "p,q\n1,1\n,1\n,\n", "missing=false"), "100");
    assert_eq!(truths("p", "{}\n{\"q\":1}\n{\"p\":1}\n", "missing=false"), "001");
    assert_eq!(truths("x != 1", "x,q\n,1\n", "missing=false"), "1");
    assert_eq!(truths("a == b", "a,b,q\n,,1\n", "missing=false"), "0");
}

#[test]
fn what_cannot_be_compared_is_an_error_and_never_false() {
    let nested = format!("\"{}x{} > 1\"", "(".repeat(9_999), ")".repeat(9_999));
    for (proposition, log, settings, expected) in [
        ("x > 1", "x\n2\nfast\n", "", "line 3: `x` is `fast` in this row, which is no number"),
        ("x == 1", "x\nNaN\n", "missing=false", "line 2: `x` is `NaN`"),
        ("x > 1", "x;y\n1,000;0\n", "", "line 2: `x` is `1,000`"),
        ("x < y", "x,y\n1,b\n", "", "line 2: `y` is `b`"),
        ("x == 'a'", "x,y\n,1\n", "", "line 2: `x` is empty"),
        ("x > 1", "x,y\n,1\n", "missing=false", "line 2: `x` is empty"),
        ("x == 1", "x,y\n,1\n", "missing=hold", "line 2: `x` is empty"),
        ("x < limit", "x,y\n1,1\n", "", "line 1: there is no column `limit`"),
        (
            "latncy > 1",
            "event,latency\na,1\n",
            "",
            "line 1: there is no column `latncy`\n  help: did you mean `latency`?",
        ),
        (
            "p",
            "p,session\n1,a\n",
            "time=sesion",
            "line 1: there is no column `sesion`\n  help: did you mean `session`?",
        ),
        ("\"x / y > 1\"", "x,y\n0,0\n", "", "line 2: `\"x / y > 1\"` has no value"),
        (
            "\"x + > 1\"",
            "x,y\n0,0\n",
            "",
            "line 1: `x + > 1` is no column, and cannot be worked out",
        ),
        ("\"asb(x) > 1\"", "x,y\n0,0\n", "", "did you mean `abs`?"),
        (&nested, "x,y\n0,0\n", "", "more than 256 operands"),
        (
            "mode == idle",
            "{\"mode\":1}\n{\"mode\":1,\"idle\":1}",
            "",
            "line 2: this row has a field `idle`",
        ),
        ("lock", "lock,1\nlock,2\n", "events=1", "`no_header`"),
        ("lock", "lock,m\nlock,m\n", "events=1", "`no_header`"),
        ("lock", "lock,a;b\n", "no_header events=1", "`separator`"),
    ] {
        let found = truths(proposition, log, settings);
        assert!(found.contains(expected), "{expected}, not {found}");
    }
    let latin = b"case,event\n1,Pr\xfcfung\n";
    assert!(truths("\"Prüfung\"", latin, "events=event").contains("`encoding = "));
    assert_eq!(truths("\"Prüfung\"", latin, "events=event encoding=latin1"), "1");
}

#[test]
fn several_alphabets_get_the_letters_that_each_would_alone() {
    let wide = "GF(c0 & c1 & c2 & c3 | c4 & c5 & c6 & c7 | !c8 & x > 2)";
    let alphabets = ["G(x > 2 -> F c0)", wide, "GF(x == 1 | c8)", "true"].map(over);
    let mut rng = SeededRng::seed_from_u64(2);
    let rows: Vec<[u8; 10]> = (0..3_000)
        .map(|_| std::array::from_fn(|c| rng.random_range(0..if c < 9 { 2 } else { 5 })))
        .collect();
    let mut log = "c0,c1,c2,c3,c4,c5,c6,c7,c8,x\n".to_owned();
    rows.iter().for_each(|row| log += &(row.map(|cell| cell.to_string()).join(",") + "\n"));
    let mut reader = LogReader::new(log.as_bytes(), &alphabets, &options("")).unwrap();
    let mut found = Vec::new();
    while reader.read(|step| found.push(step.letters.to_vec())).unwrap() {}
    let letter = |alphabet: &Alphabet, row: &[u8; 10]| {
        let names = alphabet.proposition_names().unwrap();
        let holds = |p: usize| match names[p] {
            "x > 2" => row[9] > 2,
            "x == 1" => row[9] == 1,
            name => row[name[1..].parse::<usize>().unwrap()] == 1,
        };
        alphabet.letter_of_valuation(holds).unwrap()
    };
    assert!(
        found
            .into_iter()
            .eq(rows.iter().map(|row| Vec::from_iter(alphabets.iter().map(|a| letter(a, row)))))
    );
}

#[test]
fn a_step_of_a_system_is_a_record() {
    for (proposition, input, output, holds) in [
        ("r1", "r1+r2", "g1", true),
        ("g", "r1", "g1 g.2 g_", false),
        ("\"r1+r2\"", "r1+r2", "", true),
        ("input == 'SYN'", "SYN", "ACK", true),
        ("input == SYN", "SYN+ACK", "", false),
        ("output contains 'Alert'", "x", "FatalAlert", true),
        ("output == ''", "x", "", true),
        ("grant", "x", r#"{"grant": false}"#, false),
        ("busy", "x", r#"{"state": "busy"}"#, true),
        ("reply.code >= 500", "x", r#"{"reply": {"code": 503}}"#, true),
        ("input == 'x'", "x", r#"{"input": "y"}"#, true),
    ] {
        let alphabet = over(&format!("G({proposition})"));
        let mut reader = ExchangeReader::new(&alphabet);
        assert_eq!(
            reader.letter(input, output).ok(),
            alphabet.letter_of_valuation(|_| holds),
            "{proposition}"
        );
        assert_eq!(reader.never_held().is_empty(), holds);
    }
    let mut reader = ExchangeReader::new(&over("G(code == 1 | grnat)"));
    assert!(reader.letter("req", "grant").unwrap_err().to_string().contains("the output `grant`"));
    let mut reader = reader.with_missing_false();
    reader.letter("req", "grant").unwrap();
    assert!(
        reader
            .never_held()
            .iter()
            .any(|warning| warning.to_string().contains("did you mean `grant`?"))
    );
    let named = Alphabet::named(["a", "b"]).unwrap();
    assert_eq!(ExchangeReader::new(&named).letter("b", "ok").ok(), named.letter("b"));
    assert!(ExchangeReader::new(&named).letter("b", "a").is_err());
}
