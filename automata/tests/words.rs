//! Words in the three spellings.

mod support;

use vigor_automata::{Alphabet, Lasso, Letter, Word};

fn letters(indices: &[usize]) -> Vec<Letter> {
    indices.iter().map(|&index| Letter::new(index)).collect()
}

fn lasso(spoke: &[usize], period: &[usize]) -> Lasso {
    Lasso::new(letters(spoke), letters(period))
}

/// The letters are `!req & !ack`, `req & !ack` and `ack`.
fn response() -> Alphabet {
    support::read("G(req -> F ack)").alphabet().clone()
}

#[test]
fn named_letters_in_each_spelling() {
    let alphabet = Alphabet::named(["a", "b"]).unwrap();
    for text in
        ["b; b; cycle{a; b}", "{b}; {b}; cycle{{a}; !a}", "bb(ab)^w", " b b (a b)ω ", "bb(ab)^ω"]
    {
        assert_eq!(alphabet.parse_lasso(text).unwrap(), lasso(&[1, 1], &[0, 1]), "{text}");
    }
    assert_eq!(alphabet.parse_lasso("ab^w").unwrap(), lasso(&[0], &[1]));
    for (text, word) in [("aba", &[0, 1, 0][..]), ("a; b;", &[0, 1]), ("", &[]), ("ε", &[])] {
        assert_eq!(alphabet.parse_word(text).unwrap(), Word::Finite(letters(word)));
    }
}

#[test]
fn valuations_in_each_spelling() {
    for text in ["req & !ack; cycle{ack; !req && ¬ack}", "{req}; cycle{{ack, req}; {}}"] {
        assert_eq!(response().parse_lasso(text).unwrap(), lasso(&[1], &[2, 0]), "{text}");
    }
}

#[test]
fn awkward_names_read_back() {
    let names = ["cycle", "ε", "ω", "w", "x;y", "1", "(", "\"", "a b", "recycle", "}", "true"];
    let alphabet = Alphabet::named(names).unwrap();
    for first in 0..names.len() {
        let single = letters(&[first]);
        assert_eq!(alphabet.parse_word(&alphabet.spell(&single)).unwrap(), Word::Finite(single));
        for second in 0..names.len() {
            let word = lasso(&[first], &[second, first]);
            assert_eq!(alphabet.parse_lasso(&alphabet.spell_lasso(&word)).unwrap(), word);
        }
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let named = Alphabet::named(["req", "grant"]).unwrap();
    for (alphabet, text, column, words) in [
        (&named, "req; cycle{grnat}", 12, "did you mean `grant`"),
        (&named, "req; cycle{}", 12, "the cycle is empty"),
        (&named, "cycle{req", 6, "never closed"),
        (&named, "cycle{req}; req", 11, "nothing may follow"),
        (&named, "req; grant", 11, "no cycle"),
        (&named, "cycle{{req, grant}}", 7, "2 letters"),
        (&response(), "ack; cycle{req}", 12, "leaves a proposition open"),
        (&response(), "cycle{{akc}}", 8, "did you mean `ack`"),
        (&response(), "cycle{ack & !ack}", 7, "no valuation"),
    ] {
        let message = alphabet.parse_lasso(text).unwrap_err().to_string();
        assert!(message.starts_with(&format!("line 1, column {column}: ")), "{message}");
        assert!(message.contains(words), "{message}");
    }
}
