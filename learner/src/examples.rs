//! Lassos whose verdicts are given, and the smallest DPA that fits them.

use crate::{
    Algorithm, Learned, Stats, Verdict,
    membership::guess::{MAX_EDGES, Period, small_dpa},
};
use indexmap::IndexMap;
use vigor_automata::{Alphabet, Dpa, Error, Lasso, Limits, Result, graph::Table};
use vigor_robustness::VigorDpa;

/// The most steps of the search, which take a few seconds.
const MAX_SEARCH: usize = 300_000_000;

/// Lassos that a language is known to accept or to reject.
///
/// Give them to a [`Session`](crate::Session::with_examples), or [`fit`](Self::fit) them alone:
///
/// ```
/// # use vigor_automata::{Alphabet, Limits};
/// # use vigor_learner::{Examples, Verdict};
/// let letters = Alphabet::named(["a", "b"])?;
/// let examples = Examples::parse("+ a^w\n+ (ab)^w\n- ab^w # never again\n", &letters)?;
/// let fitted = examples.fit(&Limits::default())?;
/// assert_eq!(fitted.stats.verdict, Verdict::Fitted);
/// assert!(fitted.automaton.accepts(&letters.parse_lasso("b(abb)^w")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Examples {
    alphabet: Alphabet,
    /// Each word in its shortest spelling, with its verdict and its line.
    words: IndexMap<Lasso, (bool, usize)>,
}

impl Examples {
    /// Reads a lasso on each line, after `+` if it is accepted and `-` if not. Blank lines are
    /// skipped, and so is what follows a `#` at the start of a line or after a lasso.
    pub fn parse(text: &str, alphabet: &Alphabet) -> Result<Self> {
        let mut words = IndexMap::new();
        for (number, line) in (1..).zip(text.lines()) {
            let Some((word, accepted)) =
                parse_line(line, alphabet).map_err(|e| e.on_line(number))?
            else {
                continue;
            };
            let &mut (known, first) = words.entry(word.shortest()).or_insert((accepted, number));
            if known != accepted {
                let cause = format!("line {first} gives the same infinite word the other sign");
                return Err(Error::input(cause).with_help("delete one of them").on_line(number));
            }
        }
        Ok(Self { alphabet: alphabet.clone(), words })
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Each infinite word once, with its verdict.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Lasso, bool)> {
        self.words.iter().map(|(word, &(accepted, _))| (word, accepted))
    }

    /// The robustness DPA of a smallest DPA that gives each example its verdict. Other languages
    /// fit them too, so its verdict is [`Verdict::Fitted`]. The search is bounded, and tries no DPA
    /// of more than 128 edges.
    pub fn fit(&self, limits: &Limits) -> Result<Learned> {
        if self.words.is_empty() {
            return Err(Error::input("there is no example to fit").with_help(LINE_HELP));
        }
        let dpa = smallest_fit(&self.alphabet, self.iter(), limits.max_states, MAX_SEARCH);
        let dpa = dpa.ok_or_else(|| {
            let cause = format!(
                "the search found no DPA of up to {MAX_EDGES} edges that fits the examples"
            );
            Error::limit(cause).with_help("look for a wrong sign, or give a teacher as well")
        })?;
        let automaton = VigorDpa::build(&dpa, limits)?;
        let mut stats = Stats::blank(Algorithm::Membership);
        (stats.verdict, stats.examples) = (Verdict::Fitted, self.words.len());
        (stats.states, stats.classes) = (automaton.state_count(), automaton.class_count());
        Ok(Learned { automaton, stats })
    }
}

/// A smallest DPA that gives the words their verdicts, if one with at most `max_states` states is
/// found within a `budget` of steps.
pub fn smallest_fit<'w>(
    alphabet: &Alphabet,
    verdicts: impl IntoIterator<Item = (&'w Lasso, bool)>,
    max_states: usize,
    budget: usize,
) -> Option<Dpa> {
    let periods = verdicts.into_iter().map(|(word, accepted)| Period::from_start(word, accepted));
    let mut periods: Vec<_> = periods.collect();
    periods.sort_by_key(|period| period.letters.len());
    let one_class = Table::new(alphabet.len(), vec![Dpa::START; alphabet.len()]);
    small_dpa(alphabet, &one_class, &periods, max_states, budget)
}

const LINE_HELP: &str = "write a line such as `+ cycle{a; b}` or `- a; cycle{b}`";

fn parse_line(line: &str, alphabet: &Alphabet) -> Result<Option<(Lasso, bool)>> {
    let sign = line.len() - line.trim_start().len();
    let accepted = match line[sign..].chars().next() {
        None | Some('#') => return Ok(None),
        Some('+') => true,
        Some('-') => false,
        Some(_) => {
            return Err(Error::input("an example starts with + or -")
                .with_help(LINE_HELP)
                .at(line, sign));
        }
    };
    // A space in place of the sign keeps the columns of an error right.
    let text = line.replacen(['+', '-'], " ", 1);
    // A `#` can also be part of a name, so a comment starts where the word before it is whole.
    let mut cuts =
        text.match_indices(" #").filter_map(|(at, _)| alphabet.parse_lasso(&text[..at]).ok());
    let word = alphabet.parse_lasso(&text).or_else(|error| cuts.next().ok_or(error))?;
    Ok(Some((word, accepted)))
}
