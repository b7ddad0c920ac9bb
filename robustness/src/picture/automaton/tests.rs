use super::*;
use vigor_automata::{Alphabet, Dpa, Limits, State, families};

/// "Always the first letter", where every other letter is black.
fn always_first(names: &[&str]) -> VigorDpa {
    let edge = |state, letter: vigor_automata::Letter| match state + letter.index() {
        0 => (0, 0),
        _ => (1, 1),
    };
    let dpa = Dpa::from_fn(Alphabet::named(names.to_vec()).unwrap(), 2, edge).unwrap();
    VigorDpa::build(&dpa, &Limits::default()).unwrap()
}

#[test]
fn text_merges_edges_and_shows_the_way_back() {
    assert_eq!(
        always_first(&["a", "b", "c"]).picture().with_caption("tested").to_text(),
        "robustness DPA: 2 states, 2 classes, start in state 0
tested

state  rank  letters  colour  next
0      0     a        green   0
             b, c     black   1, then ε to 0
1      -1    (a letter that leads here is forgotten)
"
    );
    assert!(always_first(&["a", "b", "c", "d", "e", "f"]).to_text().contains("all but a  black"));
}

#[test]
fn dot_draws_a_forgotten_letter_on_its_state() {
    let dot = always_first(&["a", "b"]).to_dot();
    for line in [r#"0 [label="0\nrank 0"]"#, r#"0 -> 0 [label="a", "#, r#"0:s -> 0:s [label="b", "#]
    {
        assert!(dot.contains(line), "{line} in {dot}");
    }
    assert!(!dot.contains("\n  1 ") && !dot.contains("-> 1"), "{dot}");
}

#[test]
fn names_and_captions_stay_text() {
    let vigor = always_first(&["<b>&lt;", "\"\\N\x1b"]);
    let picture = vigor.picture().with_caption("</svg>\n");
    let (text, dot, svg) = (picture.to_text(), picture.to_dot(), picture.to_svg().unwrap());
    assert!(![&text, &dot, &svg].iter().any(|output| output.contains('\x1b')));
    assert!(
        dot.contains(r#"label="<b>&amp;lt;""#) && dot.contains(r#"label="\"\\N\\u{1b}""#),
        "{dot}"
    );
    assert!(svg.contains(">&lt;b&gt;&amp;lt;<") && svg.contains(r">&lt;/svg&gt;\n<"), "{svg}");
}

#[test]
fn small_automata_are_drawn_whole() {
    for seed in 0..40 {
        let dpa = families::random(3, 3, 3, seed).unwrap();
        let vigor = VigorDpa::build(&dpa, &Limits::default()).unwrap();
        if vigor.state_count() > 7 {
            continue;
        }
        let svg = vigor.to_svg().unwrap();
        assert!(!["NaN", " id=", "<style"].iter().any(|part| svg.contains(part)), "seed {seed}");

        let (mut edges, machine) = (Vec::new(), vigor.automaton());
        let states = State::range(vigor.state_count());
        let states: Vec<_> =
            states.filter(|&q| q == Dpa::START || !machine.rank(q).is_negative()).collect();
        for &q in &states {
            edges.extend(
                dpa.alphabet()
                    .letters()
                    .map(|l| (q, machine.next(q, l), vigor.step(q, l).color.name())),
            );
        }
        edges.sort();
        edges.dedup();
        let circles_with_key = states.len() + 1;
        assert_eq!(svg.matches("<circle").count(), circles_with_key, "seed {seed}");
        for (from, to, color) in &edges {
            let edge = format!("data-name=\"{from}-{to}\"><title>{color}: ");
            assert!(svg.contains(&edge), "seed {seed}: {edge}");
        }
        assert_eq!(svg.matches("data-name").count(), circles_with_key + edges.len(), "seed {seed}");
    }
}

#[test]
fn a_page_has_limits() {
    let refusal = |states: usize, letters: usize| {
        let alphabet = Alphabet::named((0..letters).map(|letter| format!("l{letter}"))).unwrap();
        let edge = |state, _| ((state + 1) % states, 0);
        let ring = Dpa::from_fn(alphabet, states, edge).unwrap();
        let ranked = ring.to_ranked(&Limits::default()).unwrap();
        Picture::new(&ranked).to_html().err().map(|error| error.to_string())
    };
    assert_eq!(refusal(10_000, 2), None);
    assert!(refusal(10_001, 2).unwrap().contains("10001 states"));
    assert!(refusal(1_000, 2_001).unwrap().contains("2001000 transitions"));
}
