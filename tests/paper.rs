//! The tables, figures, worked values and requirements of Fisman and Sudit's "ω-Regular Robustness".
//! Where a test differs from the paper, docs/semantics.md says why.

use omega_vigor::{Dpa, InfixRanks, Letter, Limits, SpecOptions, State, Value, VigorDpa, Word};

const LANGUAGES: [&str; 10] = [
    "inf-a",
    "always-a",
    "inf-ab",
    "a-seq",
    "mod2",
    "response",
    "start-time",
    "no-redundant-grants",
    "avoid-debts",
    "danger",
];

fn dpa(language: &str) -> Dpa {
    let path = format!("{}/examples/paper/{language}.json", env!("CARGO_MANIFEST_DIR"));
    Dpa::from_file(path, &SpecOptions::default()).unwrap()
}

fn build(dpa: &Dpa) -> VigorDpa {
    VigorDpa::build(dpa, &Limits::default()).unwrap()
}

fn finite(dpa: &Dpa, text: &str) -> Vec<Letter> {
    let Ok(Word::Finite(word)) = dpa.alphabet().parse_word(text) else { panic!("{text}") };
    word
}

fn value(language: &str, word: &str) -> Value {
    let vigor = build(&dpa(language));
    vigor.value(&vigor.alphabet().parse_lasso(word).unwrap())
}

/// The rows: influential, reset point, predominant suffix, dominant suffix and rank.
fn table(language: &str, word: &str) -> [String; 5] {
    let dpa = dpa(language);
    let reports = InfixRanks::of(&dpa, &Limits::default()).unwrap().explain(&finite(&dpa, word));
    let columns = (1..).zip(reports).map(|(k, report)| {
        let [predominant, dominant] =
            [report.predominant, report.dominant].map(|n| word[k - n..k].into());
        let influential = if report.influential { "T" } else { "F" }.into();
        [influential, report.reset.to_string(), predominant, dominant, report.rank.to_string()]
    });
    let columns: Vec<_> = columns.collect();
    [0, 1, 2, 3, 4].map(|row| columns.iter().map(|c| &*c[row]).collect::<Vec<_>>().join(" "))
}

#[test]
fn rank_tables() {
    assert_eq!(
        table("a-seq", "abbaaaaab"),
        [
            "T F F T T T T T F",
            "1 2 3 4 4 4 5 6 9",
            "a b bb a aa aaa aaa aaa b",
            "a b b a aa aaa aaa aaa b",
            "2 3 3 2 1 0 0 0 3"
        ]
    );
    assert_eq!(
        table("inf-ab", "bbaababbb"),
        [
            "F F T F T T T F F",
            "1 2 2 4 4 5 6 8 9",
            "b bb ba aa ab ba ab bb bbb",
            "b b ba a ab ba ab b b",
            "1 1 0 1 0 0 0 1 1"
        ]
    );
}

#[test]
fn infix_ranks() {
    let a_seq = [("ab", "", 3), ("ab", "b", 3), ("a", "bb", 3), ("", "abb", 2), ("abba", "a", 2)];
    let mod2 = [("", "bb", 2), ("a", "cc", 2), ("aa", "bcb", 1), ("a", "cbc", 1), ("b", "cab", 0)];
    for (language, samples) in [("a-seq", a_seq), ("mod2", mod2)] {
        let dpa = dpa(language);
        let ranks = InfixRanks::of(&dpa, &Limits::default()).unwrap();
        for (u, v, rank) in samples {
            let found = ranks.rank(&finite(&dpa, u), &finite(&dpa, v));
            assert_eq!(found.level(), Some(rank), "{language}: Ω({u}, {v})");
        }
    }
}

/// Asserts that the robustness DPA is the figure. A row is a state: its rank, and then for each
/// letter a colour's initial and a row, or `black` for a detour back to the same state.
fn assert_draws(dpa: &Dpa, figure: &[&str]) {
    let vigor = build(dpa);
    let rows =
        State::range(vigor.state_count()).filter(|&q| !vigor.automaton().rank(q).is_negative());
    let states: Vec<_> = rows.collect();
    let rows = states.iter().map(|&state| {
        let edges = vigor.alphabet().letters().map(|letter| {
            let step = vigor.step(state, letter);
            let row = states.iter().position(|&q| q == step.state).unwrap();
            match step.rank.is_negative() && step.state == state {
                true => format!(" {}", step.color),
                false => format!(" {}{row}", &step.color.name()[..1]),
            }
        });
        format!("{}:{}", vigor.automaton().rank(state), edges.collect::<String>())
    });
    assert_eq!(rows.collect::<Vec<_>>(), figure);
}

const INF_AB: [&str; 5] = ["1: r1 r2", "1: r1 g3", "1: g4 r2", "0: g4 y2", "0: y1 g3"];

#[test]
fn figures() {
    // The figure starts in rank 0, and the worked values in rank 1.
    assert_draws(&dpa("inf-a"), &["1: g1 r0", "0: g1 y0"]);
    assert_draws(&dpa("always-a"), &["0: g0 black"]);
    assert_draws(&dpa("inf-ab"), &INF_AB);
    assert_draws(&dpa("a-seq"), &["3: g1 r0", "2: r2 y0", "1: g3 y0", "0: g3 y0"]);
    assert_draws(&dpa("no-redundant-grants"), &["0: g0 y1 black black", "1: r1 r1 g0 r1"]);
    assert_draws(&dpa("danger"), &["0: g0 y1 black", "1: black r1 r2", "1: g0 black r2"]);
    // The figure has a second copy of the start.
    let mod2 =
        ["2: g1 g0 r2", "0: g3 y4 y5", "1: g1 y0 r2", "0: g1 y0 y2", "1: g3 r4 y5", "2: g3 r4 g5"];
    assert_draws(&dpa("mod2"), &mod2);
}

#[test]
fn the_three_dpas_for_inf_ab_give_one_figure() {
    let alphabet = dpa("inf-ab").alphabet().clone();
    for next in [[[1, 2], [1, 0], [0, 2]], [[1, 2], [1, 0], [1, 2]], [[2, 2], [1, 0], [1, 2]]] {
        let edge =
            |state: usize, letter: Letter| (next[state][letter.index()], u32::from(state > 0));
        assert_draws(&Dpa::from_fn(alphabet.clone(), 3, edge).unwrap(), &INF_AB);
    }
}

#[test]
fn worked_values() {
    for (word, right) in [
        ("bb(ab)^w", "(+1, (0, 1/2), (0, -3))"),
        ("bbbbb(ab)^w", "(+1, (0, 1/2), (0, -15/2))"),
        ("aa(ab)^w", "(+1, (0, 1/2), (0, 1))"),
        ("aaaaa(ab)^w", "(+1, (0, 1/2), (0, 5/2))"),
        // The paper's 4 and 10 leave the yellow letter out of the spoke's length.
        ("aa(b)^w", "(-1, (0, -1), (0, 5))"),
        ("aaaaa(b)^w", "(-1, (0, -1), (0, 11))"),
    ] {
        assert_eq!(value("inf-a", word).to_string(), right, "{word}");
    }
}

fn assert_falls(language: &str, words: impl IntoIterator<Item = impl AsRef<str>>) {
    let words: Vec<_> = words.into_iter().collect();
    for [better, worse] in words.windows(2).map(|pair| [pair[0].as_ref(), pair[1].as_ref()]) {
        assert!(value(language, better) > value(language, worse), "{language}: {better} > {worse}");
    }
}

#[test]
fn the_five_values_of_robust_ltl_are_refined() {
    let words = ["a^w", "bbba^w", "(ba)^w", "aaab^w", "b^w"];
    for (language, accepted) in [("always-a", 1), ("inf-a", 3)] {
        assert_falls(language, words);
        let verdicts = words.map(|word| value(language, word).accepted);
        assert_eq!(verdicts, [0, 1, 2, 3, 4].map(|index| index < accepted));
    }
    assert_falls("always-a", (0..6).map(|i| format!("{}a^w", "b".repeat(i))));
    assert_falls("always-a", (0..6).map(|i| format!("({}a)^w", "b".repeat(i))));
    assert_falls("always-a", (0..6).rev().map(|i| format!("(b{})^w", "a".repeat(i))));
    assert_falls("always-a", [&format!("({}b{})^w", "a".repeat(1000), "a".repeat(999)), "(aba)^w"]);
}

#[test]
fn sooner_and_more_often_is_better() {
    assert_falls("inf-a", ["a^w", "(ab)^w"]);
    assert_falls("inf-ab", ["(ab)^w", "(aabb)^w"]);
    assert_falls("inf-ab", ["(ba)^w", "(aabb)^w"]);
    assert_falls("response", (0..6).map(|i| format!("(a{}b)^w", "c".repeat(i))));
    for k in 0..4 {
        assert_falls(
            "start-time",
            (0..6).map(|i| format!("{}s({}d)^w", "r".repeat(i), "b".repeat(k))),
        );
    }
}

#[test]
fn fewer_faults_and_debts_are_better() {
    let grants = (1..6).map(|i| format!("cycle{{request; idle{}}}", "; grant".repeat(i)));
    assert_falls("no-redundant-grants", grants);
    assert_falls("danger", ["(drssss)^w", "(drrsss)^w", "(ddrrss)^w", "(ddddrs)^w"]);
    assert_falls("a-seq", ["a^w", "(ab)^w", "(aaab)^w"]);
    assert_falls("avoid-debts", ["a^w", "bc^w"]);
}

#[test]
fn a_forgotten_white_letter_breaks_one_required_ordering() {
    assert!(value("avoid-debts", "ac^w").accepted);
    assert_falls("avoid-debts", ["bc^w", "ac^w"]);
}

#[test]
fn the_complement_reverses_every_ordering() {
    for dpa in LANGUAGES.map(dpa) {
        let (vigor, dual) = (build(&dpa), build(&dpa.complement()));
        let letters: Vec<_> = dpa.alphabet().letters().collect();
        for (index, &first) in letters.iter().enumerate() {
            for &second in &letters {
                let word = omega_vigor::Lasso::new(&letters[..index], [first, second]);
                assert_eq!(dual.value(&word), -vigor.value(&word), "{word:?}");
            }
        }
    }
}
