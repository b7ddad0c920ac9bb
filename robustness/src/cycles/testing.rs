//! The brute force that the tests of advice and of checks compare with.

use vigor_automata::{Lasso, Letter};

/// Every lasso of at most `size` letters.
pub(crate) fn lassos(width: usize, size: u32) -> Vec<Lasso> {
    let words = (1..=size).flat_map(|length| {
        (0..width.pow(length)).map(move |code| {
            (0..length).map(|i| Letter::new(code / width.pow(i) % width)).collect::<Vec<_>>()
        })
    });
    let splits =
        |word: Vec<Letter>| (0..word.len()).map(move |i| Lasso::new(&word[..i], &word[i..]));
    words.flat_map(splits).filter(|lasso| *lasso == lasso.shortest()).collect()
}
