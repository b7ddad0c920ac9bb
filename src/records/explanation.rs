//! Why a word has its value.

use crate::{
    ColorCounts, Error, InfixRanks, Lasso, LetterReport, Rank, Rational, Result, Value, VigorDpa,
    Word,
};
use serde::Serialize;

/// A decomposition can be as long as the period times the states. A table of this many letters
/// already takes 100 MB to make.
const MAX_LETTERS: u64 = 1_000_000;

/// The object of `vigor explain`: a finite word, or the spoke and one period of a lasso's robustness
/// decomposition.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation<'a> {
    /// The word as it was written.
    pub word: &'a str,
    /// The rank of the empty word.
    pub start_rank: Rank,
    /// Its letters.
    pub letters: Vec<ExplainedLetter<'a>>,
    /// What they add up to.
    #[serde(flatten)]
    pub total: Total,
}

/// One letter of an [`Explanation`].
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct ExplainedLetter<'a> {
    /// Its name, or a valuation as it was written.
    pub letter: &'a str,
    /// Its rank and its colour, with their reasons.
    #[serde(flatten)]
    pub report: LetterReport,
}

/// What the letters of an [`Explanation`] add up to.
#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Total {
    /// For a finite word.
    #[non_exhaustive]
    Finite {
        /// How many letters have each colour.
        colors: ColorCounts,
        /// The score for each letter, as two fractions.
        score: [String; 2],
    },
    /// For a lasso.
    #[non_exhaustive]
    Lasso {
        /// The position of the period's first letter, counted from 1.
        period_start: usize,
        /// Its value.
        value: Value,
    },
}

impl<'a> Explanation<'a> {
    /// Reads a finite or a lasso word. `vigor` must have been made from `ranks`, whose letters must
    /// be [merged](InfixRanks::with_letters_merged).
    pub fn new(vigor: &'a VigorDpa, ranks: &InfixRanks, text: &'a str) -> Result<Self> {
        let (alphabet, mut written) = (vigor.alphabet(), Vec::new());
        let word = alphabet.parse_word_with(text, &mut |spelling| written.push(spelling))?;
        let (letters, lasso) = match word {
            Word::Finite(letters) => (letters, None),
            Word::Lasso(lasso) => {
                let (spoke_length, length) = lengths(vigor, &lasso)?;
                let (spoke, period) = written.split_at(lasso.spoke().len());
                written = spoke.iter().chain(period.iter().cycle()).take(length).copied().collect();
                let (period_start, value) = (spoke_length + 1, vigor.value(&lasso));
                (lasso.letters().take(length).collect(), Some(Total::Lasso { period_start, value }))
            }
        };
        // A name is exact. A class of valuations may have a label that the user would not know.
        if alphabet.proposition_names().is_none() {
            written = letters.iter().map(|&letter| alphabet.name(letter)).collect();
        }
        let reports = ranks.explain(&letters);
        let letters: Vec<_> = written
            .into_iter()
            .zip(reports)
            .map(|(letter, report)| ExplainedLetter { letter, report })
            .collect();
        let total = lasso.unwrap_or_else(|| {
            let (colors, length) = (colors_of(&letters), letters.len().max(1) as i64);
            let score = colors.score().map(|sum| Rational::new(sum, length).to_string());
            Total::Finite { colors, score }
        });
        let start_rank = vigor.automaton().rank(VigorDpa::START);
        Ok(Self { word: text.trim(), start_rank, letters, total })
    }
}

/// The length of the decomposition's spoke, and of the spoke and the period together.
fn lengths(vigor: &VigorDpa, lasso: &Lasso) -> Result<(usize, usize)> {
    let (spoke, period) = vigor.decomposition_lengths(lasso);
    let length = spoke + period;
    if length > MAX_LETTERS.max(lasso.letter_count() as u64) {
        let cause = format!("its colours repeat only after {length} letters, too many to show");
        return Err(Error::limit(cause)
            .with_help("explain a finite part of the word, or get its value from `vigor value`"));
    }
    Ok((spoke as usize, length as usize))
}

pub(crate) fn colors_of(letters: &[ExplainedLetter]) -> ColorCounts {
    letters.iter().map(|letter| letter.report.color).collect()
}
