//! Lassos in plain words, and short ones to show or to ask about.

use indexmap::IndexSet;
use rand::{RngExt, SeedableRng};
use vigor_automata::{Alphabet, Error, Lasso, Letter, RankedDpa, Result, SeededRng, Word};

/// The longest spoke or period of a sampled lasso, which a person can still judge at a glance.
const LONGEST_PART: usize = 3;
/// Enough draws to meet most of the shortest lassos over a handful of letters.
const DRAWS: usize = 300;

/// Such as `request grant`.
pub(super) fn plain(alphabet: &Alphabet, word: &[Letter]) -> String {
    let gap = if alphabet.proposition_names().is_some() { "; " } else { " " };
    word.iter().map(|&letter| alphabet.spell_letter(letter)).collect::<Vec<_>>().join(gap)
}

/// Such as `start, then request grant for ever`.
pub(super) fn phrase(alphabet: &Alphabet, word: &Lasso) -> String {
    let period = plain(alphabet, word.period());
    match word.spoke() {
        [] => format!("{period} for ever"),
        spoke => format!("{}, then {period} for ever", plain(alphabet, spoke)),
    }
}

/// Such as `start request grant request grant request grant …`.
pub(super) fn unrolled(alphabet: &Alphabet, word: &Lasso) -> String {
    let periods = if word.period().len() > LONGEST_PART { 2 } else { 3 };
    let letters: Vec<_> =
        word.letters().take(word.spoke().len() + periods * word.period().len()).collect();
    format!("{} …", plain(alphabet, &letters))
}

/// Reads a lasso as [`phrase`] writes it, or in any of the usual spellings.
pub(super) fn parse(alphabet: &Alphabet, text: &str) -> Result<Lasso> {
    let Some(body) = [" for ever", " forever"].iter().find_map(|end| text.strip_suffix(end)) else {
        return alphabet.parse_lasso(text);
    };
    let (spoke, period) =
        body.rsplit_once(", then ").or_else(|| body.rsplit_once(" then ")).unwrap_or(("", body));
    let (spoke, period) = (separated(spoke), separated(period));
    let gap = if spoke.is_empty() { "" } else { "; " };
    alphabet.parse_lasso(&format!("{spoke}{gap}cycle{{{period}}}"))
}

/// Reads one or more steps as [`plain`] writes them, or in any of the usual spellings.
pub(super) fn parse_steps(alphabet: &Alphabet, text: &str) -> Result<Vec<Letter>> {
    match alphabet.parse_word(text).or_else(|_| alphabet.parse_word(&separated(text)))? {
        Word::Finite(steps) if !steps.is_empty() => Ok(steps),
        _ => Err(Error::input("these are not one or more steps").with_help(format!(
            "write, for example, `bad {}`",
            plain(alphabet, &[Letter::new(0); 2])
        ))),
    }
}

/// The same names with `;` between them.
fn separated(text: &str) -> String {
    let mut quoted = false;
    let names = text.split(|c: char| {
        quoted ^= c == '"';
        !quoted && (c.is_whitespace() || c == ',' || c == ';')
    });
    names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join("; ")
}

/// Distinct short lassos in a random order. Both verdicts occur, if the hypothesis gives both.
pub(super) fn sample(hypothesis: &RankedDpa, seed: u64) -> Vec<Lasso> {
    let (mut rng, letters) = (SeededRng::seed_from_u64(seed), hypothesis.alphabet().len());
    let mut word = |shortest: usize| -> Vec<Letter> {
        let length = rng.random_range(shortest..=LONGEST_PART);
        (0..length).map(|_| Letter::new(rng.random_range(0..letters))).collect()
    };
    let random: Vec<_> = (0..DRAWS).map(|_| Lasso::new(word(0), word(1))).collect();
    let dpa = hypothesis.to_dpa();
    let all = random.into_iter().chain(dpa.accepted_word()).chain(dpa.complement().accepted_word());
    all.map(|word| word.shortest()).collect::<IndexSet<_>>().into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_phrase_reads_back() {
        let alphabet = Alphabet::named(["start", "then", "log in", "x"]).unwrap();
        for text in ["cycle{x}", "start; cycle{\"log in\"; x}", "then; x; cycle{start; then; x}"] {
            let word = alphabet.parse_lasso(text).unwrap();
            assert_eq!(parse(&alphabet, &phrase(&alphabet, &word)).unwrap(), word);
        }
        let word = parse(&alphabet, "start then x, start forever").unwrap();
        assert_eq!(phrase(&alphabet, &word), "start, then x start for ever");
    }

    #[test]
    fn a_sample_has_both_verdicts_even_where_only_a_long_run_is_accepted() {
        let mut options = vigor_automata::SpecOptions::default();
        options.letters = Some(vec!["a".to_owned(), "b".to_owned()]);
        let dpa = vigor_automata::Dpa::from_ltl("G[0:9] a & FG b", &options).unwrap();
        let words = sample(&dpa.to_ranked(&options.limits).unwrap(), 0);
        assert_eq!(words.iter().filter(|word| dpa.accepts(word)).count(), 1);
        assert!(words.len() > 20 && words.iter().all(|word| *word == word.shortest()));
    }
}
