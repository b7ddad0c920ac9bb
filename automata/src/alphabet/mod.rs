//! Alphabets: named letters, or classes of valuations that behave alike.

mod crossing;
mod derive;
mod diagram;
mod fold;
mod meanings;
mod parse;
mod resolve;
mod spell;
mod stored;
mod table;

pub use crossing::least_letter;
pub(crate) use meanings::{Meanings, Reading, Vocabulary};
pub use stored::alphabet_of_labels;
pub(crate) use stored::{read_label, read_labels, share_out};
pub use table::ValuationTable;

use crate::{Error, Letter, Proposition, Propositions, Result, label::distinct_names};
use diagram::Diagram;
use indexmap::IndexSet;
use std::sync::{Arc, OnceLock};

/// The most letters that an alphabet may have.
pub const MAX_LETTERS: usize = 1 << 16;

/// The letters of an automaton: names, or classes of valuations of some propositions.
/// Clones are cheap.
///
/// A [`Letter`] is a number within one alphabet. Two alphabets over the same propositions may
/// number their letters differently, so cross over with [`letter_in`](Self::letter_in).
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
///
/// let dpa = Dpa::from_ltl("GF(a & b)", &SpecOptions::default())?;
/// let alphabet = dpa.alphabet();
/// let names: Vec<_> = alphabet.letters().map(|letter| alphabet.name(letter)).collect();
/// assert_eq!(names, ["!a | !b", "a & b"]);
/// assert_eq!(alphabet.parse_letter("{a}")?, alphabet.parse_letter("!a")?);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet(Arc<Kind>);

#[derive(Debug)]
enum Kind {
    Named(IndexSet<String>),
    Valuations(Box<Valuations>),
}

#[derive(Debug)]
struct Valuations {
    propositions: Propositions,
    diagram: Diagram,
    /// Unset until they are asked for, if they are plain. Translation makes many alphabets.
    meanings: OnceLock<Arc<Meanings>>,
    /// Spelled on first use, since most work never prints a letter.
    names: OnceLock<IndexSet<String>>,
    least: OnceLock<Vec<Vec<usize>>>,
}

impl Valuations {
    fn least(&self, letter: Letter) -> &[usize] {
        &self.least.get_or_init(|| self.diagram.least_valuations(&self.propositions))
            [letter.index()]
    }

    #[inline]
    fn letter(&self, value_of: impl Fn(usize) -> bool) -> Letter {
        self.diagram.letter(|place| value_of(self.propositions.at(place)))
    }

    fn meanings(&self) -> &Meanings {
        self.meanings.get_or_init(|| Arc::new(Meanings::plain(&self.propositions)))
    }

    /// Other letters over the same propositions.
    fn with_diagram(&self, diagram: Diagram) -> Alphabet {
        Alphabet::from_diagram(&self.propositions, diagram, self.meanings.clone())
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        match (&*self.0, &*other.0) {
            (Kind::Named(left), Kind::Named(right)) => left.iter().eq(right),
            (Kind::Valuations(left), Kind::Valuations(right)) => {
                left.propositions.names().eq(right.propositions.names())
                    && match left.propositions.has_order_of(&right.propositions) {
                        true => left.diagram == right.diagram,
                        false => self.names().iter().eq(other.names()),
                    }
            }
            _ => false,
        }
    }
}

impl Alphabet {
    /// Letters with these distinct names, in this order.
    pub fn named(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let names = distinct_names(names, "letter", MAX_LETTERS)?;
        if names.is_empty() || names.iter().any(|name| name.trim().is_empty()) {
            return Err(Error::input("there is no letter, or one has no name")
                .with_help("list the letters by name, as in `a,b`"));
        }
        Ok(Self(Arc::new(Kind::Named(names))))
    }

    /// The number of letters, which is at least 1.
    #[expect(clippy::len_without_is_empty)]
    #[inline]
    pub fn len(&self) -> usize {
        match &*self.0 {
            Kind::Named(names) => names.len(),
            Kind::Valuations(valuations) => valuations.diagram.letters,
        }
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone + use<> {
        Letter::range(self.len())
    }

    /// A letter's name. For a class of valuations it is a Boolean label such as `req & !ack`.
    pub fn name(&self, letter: Letter) -> &str {
        &self.names()[letter.index()]
    }

    /// The letter with exactly this [name](Self::name).
    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.names().get_index_of(name).map(Letter::new)
    }

    /// The letter for the valuation that gives each proposition, by number, this value; or `None`
    /// if letters are named.
    #[inline]
    pub fn letter_of_valuation(&self, value_of: impl Fn(usize) -> bool) -> Option<Letter> {
        self.valuations().map(|valuations| valuations.letter(value_of))
    }

    /// The names of the propositions, in order, or `None` if letters are named.
    pub fn proposition_names(&self) -> Option<Vec<&str>> {
        self.valuations().map(|valuations| valuations.propositions.names().collect())
    }

    /// What each proposition says about a step, in order, or `None` if letters are named.
    pub fn propositions(&self) -> Option<&[Proposition]> {
        self.valuations().map(|valuations| &valuations.meanings().list[..])
    }

    /// For each proposition, whether it ever decides the letter. Empty if letters are named.
    pub fn relevant_propositions(&self) -> Vec<bool> {
        let Some(of) = self.valuations() else { return Vec::new() };
        let by_place = of.diagram.support();
        (0..by_place.len())
            .map(|proposition| by_place[of.propositions.place(proposition)])
            .collect()
    }

    /// The true propositions of a letter's least valuation, which are none if letters are named.
    pub(crate) fn least_valuation(&self, letter: Letter) -> &[usize] {
        self.valuations().map_or(&[], |valuations| valuations.least(letter))
    }

    /// The propositions and their meanings, or `None` if letters are named.
    pub(crate) fn meanings(&self) -> Option<(&Propositions, &Meanings)> {
        self.valuations().map(|valuations| (&valuations.propositions, valuations.meanings()))
    }

    /// The numbers of the propositions that are comparisons, which a saved automaton must list.
    pub(crate) fn comparison_numbers(&self) -> Vec<usize> {
        self.meanings().iter().flat_map(|(_, meanings)| meanings.comparisons()).collect()
    }

    fn from_diagram(
        propositions: &Propositions,
        diagram: Diagram,
        meanings: OnceLock<Arc<Meanings>>,
    ) -> Self {
        let (propositions, names, least) = (propositions.clone(), OnceLock::new(), OnceLock::new());
        let valuations = Valuations { propositions, diagram, meanings, names, least };
        Self(Arc::new(Kind::Valuations(Box::new(valuations))))
    }

    #[inline]
    fn valuations(&self) -> Option<&Valuations> {
        match &*self.0 {
            Kind::Named(_) => None,
            Kind::Valuations(valuations) => Some(valuations),
        }
    }

    fn names(&self) -> &IndexSet<String> {
        match &*self.0 {
            Kind::Named(names) => names,
            Kind::Valuations(valuations) => valuations
                .names
                .get_or_init(|| self.letters().map(|letter| valuations.spell(letter)).collect()),
        }
    }
}
