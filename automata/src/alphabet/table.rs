//! The letter of each valuation, for a reader of letters that has no decision diagrams.

use super::Alphabet;
use crate::Letter;

/// An alphabet of valuations, written out.
pub struct ValuationTable {
    /// How each proposition is written when it is false, and when it is true.
    pub literals: Vec<[String; 2]>,
    /// The letter of each valuation that a step can have. Bit `p` of the index is proposition `p`.
    pub letters: Vec<Option<Letter>>,
}

impl ValuationTable {
    /// The table, unless letters are named or there are more than `most` propositions.
    pub fn of(alphabet: &Alphabet, most: usize) -> Option<Self> {
        let of = alphabet.valuations().filter(|of| of.meanings().list.len() <= most)?;
        let (meanings, count) = (of.meanings(), of.meanings().list.len());
        let literals = (0..count).map(|p| [false, true].map(|value| meanings.spell(p, value)));
        let letters = (0..1_usize << count).map(|bits| {
            let holds = |proposition: usize| bits >> proposition & 1 == 1;
            of.propositions.satisfy(&meanings.possible, holds).then(|| of.letter(holds))
        });
        Some(Self { literals: literals.collect(), letters: letters.collect() })
    }
}
