//! `vigor explain`.

mod sum;
mod table;

use crate::cli::{Outcome, SpecArgs, stream};
use omega_vigor::{
    ColorCounts, Error, InfixRanks, Lasso, LetterReport, Rank, Rational, Result, Value, VigorDpa,
    Word,
};
use serde::Serialize;

/// A decomposition can be as long as the period times the states. A table of this many letters
/// already takes 100 MB to make.
const MAX_LETTERS: u64 = 1_000_000;

/// Show each letter's rank, colour, suffixes and reset point, and how the value adds up
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  vigor explain --ltl 'G(req -> F grant)' -w '{req}; {}; cycle{{grant}; {req}}'
  vigor explain examples/paper/a-seq.json -w abbaaaaab")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecArgs,

    /// A finite or a lasso word, written as `b; cycle{a; b}`, as `{req}; {}` or as `b(ab)^w`
    #[arg(short, long, value_name = "WORD")]
    word: String,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// A finite word, or the spoke and one period of a lasso's robustness decomposition.
#[derive(Serialize)]
struct Explanation<'a> {
    word: &'a str,
    /// The rank of the empty word.
    start_rank: Rank,
    letters: Vec<Entry<'a>>,
    #[serde(flatten)]
    total: Total,
}

#[derive(Serialize)]
struct Entry<'a> {
    letter: &'a str,
    #[serde(flatten)]
    report: LetterReport,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Total {
    /// The score is for each letter.
    Finite { colors: ColorCounts, score: [String; 2] },
    /// Positions are counted from 1.
    Lasso { period_start: usize, value: Value },
}

impl Explain {
    pub fn run(self) -> Outcome {
        let limits = self.spec.limits();
        let ranks = InfixRanks::of(&self.spec.dpa()?.reduced(), &limits)?.with_letters_merged();
        let vigor = VigorDpa::from_ranks(&ranks, &limits)?;
        let explanation =
            Explanation::new(&vigor, &ranks, &self.word).map_err(|e| e.in_file("--word"))?;
        stream(|out, styled| {
            if self.json {
                serde_json::to_writer(&mut *out, &explanation)?;
                return writeln!(out);
            }
            table::write(&explanation, out, styled)?;
            sum::write(&explanation, out)
        })
    }
}

impl<'a> Explanation<'a> {
    fn new(vigor: &'a VigorDpa, ranks: &InfixRanks, text: &'a str) -> Result<Self> {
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
            .map(|(letter, report)| Entry { letter, report })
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

fn colors_of(entries: &[Entry]) -> ColorCounts {
    entries.iter().map(|entry| entry.report.color).collect()
}
