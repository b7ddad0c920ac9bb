//! Words over named letters and over valuations. What is read must spell to the same word.
#![no_main]

use std::sync::LazyLock;
use vigor_automata::{Alphabet, Dpa, SpecOptions, Word};

static ALPHABETS: LazyLock<[Alphabet; 4]> = LazyLock::new(|| {
    let of = |formula| Dpa::from_ltl(formula, &SpecOptions::default()).unwrap().alphabet().clone();
    let (flags, fields) = (r#"G(a -> F b) & F(c | "x;y")"#, "G(x > 5 -> a | x < 3 U s == 't')");
    let awkward = ["a", "cycle", "ε", "ω", "w", "x;y", "1", "(", "\"", "a b", "recycle"];
    let named = |names: &[&str]| Alphabet::named(names.iter().copied()).unwrap();
    [of(flags), of(fields), named(&["a", "b"]), named(&awkward)]
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for alphabet in &*ALPHABETS {
        match alphabet.parse_word(text) {
            Ok(word) => {
                let spelling = match &word {
                    Word::Finite(letters) if letters.is_empty() => String::new(),
                    Word::Finite(letters) => alphabet.spell(letters),
                    Word::Lasso(lasso) => alphabet.spell_lasso(lasso),
                };
                assert_eq!(alphabet.parse_word(&spelling).unwrap(), word, "{spelling}");
            }
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});
