//! The distinct propositions of several alphabets, and the way from their truths to the letters.

use indexmap::{IndexMap, IndexSet};
use vigor_automata::{Alphabet, Error, Letter, Operand, Proposition, Result};

/// Up to this many propositions, a table of 1 KiB replaces the walk through a decision diagram,
/// whose branches a processor cannot predict.
const MAX_TABLED: usize = 8;

/// What is to be read from each record.
#[derive(Clone)]
pub(crate) struct Wanted {
    pub alphabets: Vec<Alphabet>,
    /// Those that matter to some alphabet. A named letter counts as a flag.
    pub propositions: Vec<Proposition>,
    /// The names of fields that they mention.
    pub names: IndexSet<String>,
    /// One for each alphabet.
    pub(super) lookups: Vec<Lookup>,
}

/// Finds an alphabet's letter. The numbers are positions in [`Wanted::propositions`].
#[derive(Clone)]
pub(super) enum Lookup {
    /// The flag of each named letter.
    OneHot(Vec<usize>),
    /// The letter for each valuation of `bits`, the first being the highest.
    Table { bits: Vec<usize>, letters: Vec<Letter> },
    /// The position of each of the alphabet's propositions that matters.
    Diagram(Alphabet, Vec<Option<usize>>),
}

impl Wanted {
    pub fn new(alphabets: &[Alphabet]) -> Self {
        let mut distinct = IndexMap::new();
        let mut position =
            |proposition: Proposition| distinct.insert_full(proposition.to_string(), proposition).0;
        let lookups =
            alphabets.iter().map(|alphabet| Lookup::new(alphabet, &mut position)).collect();
        let propositions: Vec<Proposition> = distinct.into_values().collect();
        let mut names = IndexSet::new();
        for proposition in &propositions {
            match proposition {
                Proposition::Flag(name) | Proposition::Expression(name) => {
                    names.extend([name.clone()])
                }
                Proposition::Comparison(comparison) => {
                    names.insert(comparison.field.clone());
                    if let Operand::Word(word) = &comparison.operand {
                        names.insert(word.clone());
                    }
                }
                _ => {}
            }
        }
        Self { alphabets: alphabets.to_vec(), propositions, names, lookups }
    }

    pub fn has_named_letters(&self) -> bool {
        self.lookups.iter().any(|lookup| matches!(lookup, Lookup::OneHot(_)))
    }

    /// Whether `text` spells a letter of each alphabet.
    pub fn is_letter(&self, text: &str) -> bool {
        self.alphabets.iter().all(|alphabet| alphabet.parse_letter(text).is_ok())
    }
}

impl Lookup {
    fn new(alphabet: &Alphabet, position: &mut impl FnMut(Proposition) -> usize) -> Self {
        let Some(propositions) = alphabet.propositions() else {
            let flag = |letter| Proposition::Flag(alphabet.name(letter).to_owned());
            return Self::OneHot(alphabet.letters().map(flag).map(position).collect());
        };
        let matters = propositions.iter().zip(alphabet.relevant_propositions());
        let positions: Vec<_> =
            matters.map(|(p, matters)| matters.then(|| position(p.clone()))).collect();
        let bits: Vec<usize> = positions.iter().flatten().copied().collect();
        if bits.len() > MAX_TABLED {
            return Self::Diagram(alphabet.clone(), positions);
        }
        let letter = |valuation: usize| {
            let bit = |p: usize| bits.iter().rev().position(|&bit| Some(bit) == positions[p]);
            alphabet.letter_of_valuation(|p| bit(p).is_some_and(|bit| valuation >> bit & 1 == 1))
        };
        let letters = (0..1 << bits.len()).filter_map(letter).collect();
        Self::Table { bits, letters }
    }

    #[inline]
    pub fn letter(&self, truths: &[bool]) -> Result<Letter> {
        match self {
            Self::Table { bits, letters } => {
                Ok(letters[bits.iter().fold(0, |sum, &bit| 2 * sum + usize::from(truths[bit]))])
            }
            Self::Diagram(alphabet, positions) => {
                let holds = |p: usize| positions[p].is_some_and(|position| truths[position]);
                Ok(alphabet.letter_of_valuation(holds).unwrap_or_default())
            }
            Self::OneHot(flags) => {
                let mut trues = (0..flags.len()).filter(|&letter| truths[flags[letter]]);
                match (trues.next(), trues.count()) {
                    (Some(letter), 0) => Ok(Letter::new(letter)),
                    (first, more) => Err(not_one_letter(first.map_or(0, |_| 1 + more))),
                }
            }
        }
    }
}

#[cold]
fn not_one_letter(count: usize) -> Error {
    Error::input(format!("{count} of the letters are true in this step")).with_help(
        "exactly one named letter holds at each step; with no list of letters, any number may",
    )
}
