//! Alphabets: named letters, or classes of valuations that behave alike.

mod crossing;
mod diagram;
mod fold;
mod meanings;
mod parse;
mod resolve;
mod spell;
mod stored;

pub use crossing::least_letter;
pub(crate) use meanings::{Meanings, Reading, Vocabulary};
pub use stored::alphabet_of_labels;
pub(crate) use stored::{read_label, read_labels, share_out};

use crate::{
    Error, Label, Letter, Proposition, Propositions, Result, did_you_mean, label::distinct_names,
    message, option,
};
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

    /// The alphabet for an automaton with these labels, and for each label the letters that
    /// satisfy it. With `letters`, exactly one of those names holds at each step.
    pub(crate) fn for_labels(
        propositions: &Propositions,
        labels: &[Label],
        letters: Option<&[String]>,
    ) -> Result<(Self, Vec<Vec<Letter>>)> {
        let Some(letters) = letters else {
            let (diagram, mut members) = Diagram::split(propositions.names().len(), labels)?;
            let diagram = diagram.sorted(propositions, &mut members);
            return Ok((Self::from_diagram(propositions, diagram, OnceLock::new()), members));
        };
        let alphabet = Self::named(letters)?;
        if let Some(name) = propositions.names().find(|name| alphabet.letter(name).is_none()) {
            let cause = format!("the proposition `{name}` is not among the letters");
            let nearest = did_you_mean(name, letters);
            return Err(Error::input(cause).with_help(message![
                "add it to ",
                option("letters"),
                "; ",
                nearest
            ]));
        }
        let holding: Vec<_> = letters.iter().map(|name| propositions.position(name)).collect();
        let members = labels.iter().map(|label| {
            let satisfies = |letter: &Letter| {
                propositions.satisfy(label, |p| holding[letter.index()] == Some(p))
            };
            alphabet.letters().filter(satisfies).collect()
        });
        let members = members.collect();
        Ok((alphabet, members))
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

    /// The same letters with these meanings. They must come from labels that `meanings` folded.
    pub(crate) fn with_meanings(&self, meanings: Meanings) -> Self {
        let Some(Valuations { propositions, diagram, .. }) = self.valuations() else {
            return self.clone();
        };
        Self::from_diagram(propositions, diagram.clone(), Arc::new(meanings).into())
    }

    /// The letters that stay possible under `meanings`, and the old letter of each.
    pub(crate) fn folded(&self, meanings: Meanings) -> Result<(Self, Vec<Letter>)> {
        let Some(valuations) = self.valuations().filter(|_| !meanings.possible.is_true()) else {
            return Ok((self.with_meanings(meanings), self.letters().collect()));
        };
        let fold = |letter| meanings.fold(&valuations.diagram.label(|other| other == letter));
        let labels: Vec<Label> = self.letters().map(fold).collect::<Result<_>>()?;
        let (alphabet, members) = Self::for_labels(&valuations.propositions, &labels, None)?;
        let mut kept: Vec<Letter> =
            self.letters().filter(|l| !members[l.index()].is_empty()).collect();
        kept.sort_by_key(|letter| members[letter.index()][0]);
        Ok((alphabet.with_meanings(meanings), kept))
    }

    /// The coarsest alphabet that tells apart all that this one or `other` does. Both must have the
    /// same names, or the same propositions in their declared order.
    pub(crate) fn refined_by(&self, other: &Self) -> Result<Self> {
        let (Some(left), Some(right)) = (self.valuations(), other.valuations()) else {
            return Ok(self.clone());
        };
        Ok(left.with_diagram(left.diagram.overlay(&right.diagram)?))
    }

    /// Joins the classes of valuations that have equal `behaviour`. Returns the new alphabet and,
    /// for each of its letters, an old one; or `None` if letters are named or nothing is joined.
    pub(crate) fn merge_alike<K: std::hash::Hash + Eq>(
        &self,
        behaviour: impl Fn(Letter) -> K,
    ) -> Option<(Self, Vec<Letter>)> {
        let valuations = self.valuations()?;
        let (group_of, groups) = crate::graph::number_distinct(self.letters().map(behaviour));
        let kept = crate::graph::first_members(&group_of).into_iter().map(Letter::new).collect();
        (groups < self.len()).then(|| {
            let group = |letter: Letter| Letter::new(group_of[letter.index()] as usize);
            let diagram = valuations.diagram.rename(groups, group);
            (valuations.with_diagram(diagram), kept)
        })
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
