//! Words over named letters and over valuations. What is read must spell to the same word.
#![no_main]

use std::sync::LazyLock;
use vigor_automata::{Alphabet, Dpa, SpecOptions, Word};

static ALPHABETS: LazyLock<[Alphabet; 3]> = LazyLock::new(|| {
    let dpa = Dpa::from_ltl(r#"G(a -> F b) & F(c | "x;y")"#, &SpecOptions::default()).unwrap();
    let awkward = ["a", "cycle", "ε", "ω", "w", "x;y", "1", "(", "\"", "a b", "recycle"];
    let named = |names: &[&str]| Alphabet::named(names.iter().copied()).unwrap();
    [dpa.alphabet().clone(), named(&["a", "b"]), named(&awkward)]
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
