//! Alphabets: named letters, or classes of valuations that behave alike.

mod diagram;
mod parse;

use crate::{
    Error, Label, Letter, Propositions, Result, did_you_mean,
    expression::{Expression, quote_if_needed},
    label::{Syntax, distinct_names},
    message, option,
};
use diagram::Diagram;
use indexmap::IndexSet;
use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

/// The most letters that an alphabet may have.
pub const MAX_LETTERS: usize = 1 << 16;

/// The letters of an automaton: names, or classes of valuations of some propositions.
/// Clones are cheap.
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
    /// Spelled on first use, since most work never prints a letter.
    names: OnceLock<IndexSet<String>>,
    least: OnceLock<Vec<Vec<usize>>>,
}

impl Valuations {
    fn least(&self, letter: Letter) -> &[usize] {
        &self.least.get_or_init(|| self.diagram.least_valuations())[letter.index()]
    }

    /// A letter's label, or its least valuation if the label is too long to write.
    fn spell(&self, letter: Letter) -> String {
        let label = self.diagram.label(|other| other == letter);
        label.spell(&self.propositions, Syntax::Names).unwrap_or_else(|_| {
            let literals = self.propositions.names().enumerate().map(|(index, name)| {
                let sign = if self.least(letter).contains(&index) { "" } else { "!" };
                format!("{sign}{}", quote_if_needed(name))
            });
            literals.collect::<Vec<_>>().join(" & ")
        })
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        match (&*self.0, &*other.0) {
            (Kind::Named(left), Kind::Named(right)) => left.iter().eq(right),
            (Kind::Valuations(left), Kind::Valuations(right)) => {
                left.propositions.names().eq(right.propositions.names())
                    && left.diagram == right.diagram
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
        self.valuations().map(|valuations| valuations.diagram.letter(value_of))
    }

    /// The names of the propositions, in order, or `None` if letters are named.
    pub fn proposition_names(&self) -> Option<Vec<&str>> {
        self.valuations().map(|valuations| valuations.propositions.names().collect())
    }

    /// The alphabet for an automaton with these labels, and for each label the letters that
    /// satisfy it. With `letters`, exactly one of those names holds at each step.
    #[doc(hidden)]
    pub fn for_labels(
        propositions: &Propositions,
        labels: &[Label],
        letters: Option<&[String]>,
    ) -> Result<(Self, Vec<Vec<Letter>>)> {
        let Some(letters) = letters else {
            let (diagram, members) = Diagram::split(propositions.names().len(), labels)?;
            return Ok((Self::from_diagram(propositions, diagram), members));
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
            let satisfies = |letter: &Letter| label.holds(|p| holding[letter.index()] == Some(p));
            alphabet.letters().filter(satisfies).collect()
        });
        let members = members.collect();
        Ok((alphabet, members))
    }

    /// The alphabet whose letters are these labels, which must share out all valuations; and the
    /// letter of each label, since letters are ordered by least valuation.
    #[doc(hidden)]
    pub fn from_label_names(
        propositions: &[String],
        names: &[String],
    ) -> Result<(Self, Vec<Letter>)> {
        let propositions = Propositions::new(propositions)?;
        let labels = names.iter().map(|name| {
            Expression::parse(name, 0..name.len())
                .and_then(|expression| expression.to_label(&propositions, name))
        });
        let labels: Vec<Label> = labels.collect::<Result<_>>()?;
        let (alphabet, members) = Self::for_labels(&propositions, &labels, None)?;
        let refuse = |cause: String| {
            Err(Error::input(cause)
                .with_help("each valuation must satisfy exactly one of the letters"))
        };
        let mut owners = vec![None; alphabet.len()];
        for (name, letters) in names.iter().zip(&members) {
            if letters.is_empty() {
                return refuse(format!("no valuation satisfies the letter `{name}`"));
            }
            if let Some(other) = letters.iter().find_map(|l| owners[l.index()].replace(name)) {
                return refuse(format!("the letters `{other}` and `{name}` overlap"));
            }
        }
        match owners.iter().position(Option::is_none) {
            Some(gap) => refuse(format!("no letter covers `{}`", alphabet.name(Letter::new(gap)))),
            None => Ok((alphabet, members.iter().map(|letters| letters[0]).collect())),
        }
    }

    /// For each proposition, whether it ever decides the letter. Empty if letters are named.
    #[doc(hidden)]
    pub fn relevant_propositions(&self) -> Vec<bool> {
        self.valuations().map_or_else(Vec::new, |valuations| valuations.diagram.support())
    }

    /// The letter of `other` that stands for this one. Both must have the same names or the same
    /// propositions; where `other` is finer, the least valuation decides.
    #[doc(hidden)]
    pub fn translate(&self, letter: Letter, other: &Self) -> Letter {
        let least = self.valuations().map(|valuations| valuations.least(letter));
        least.and_then(|trues| other.letter_of_valuation(|p| trues.contains(&p))).unwrap_or(letter)
    }

    /// One short label for a non-empty set of letters, as on the edge of a picture.
    #[doc(hidden)]
    pub fn describe(&self, letters: &[Letter]) -> String {
        self.spell_set(letters, Syntax::Names).and_then(Result::ok).unwrap_or_else(|| {
            let names: Vec<_> = letters.iter().map(|&letter| self.name(letter)).collect();
            let like = if self.valuations().is_some() { "like " } else { "" };
            format!("{like}{}", names.join(", "))
        })
    }

    /// A letter as it must be written in a word.
    #[doc(hidden)]
    pub fn spell_letter(&self, letter: Letter) -> Cow<'_, str> {
        match &*self.0 {
            Kind::Named(names) => quote_if_needed(&names[letter.index()]),
            Kind::Valuations(_) => Cow::Borrowed(self.name(letter)),
        }
    }

    /// The exact label of a set of letters, or `None` if letters are named.
    pub(crate) fn spell_set(&self, letters: &[Letter], syntax: Syntax) -> Option<Result<String>> {
        let valuations = self.valuations()?;
        let mut chosen = vec![false; self.len()];
        letters.iter().for_each(|letter| chosen[letter.index()] = true);
        let label = valuations.diagram.label(|letter| chosen[letter.index()]);
        Some(label.spell(&valuations.propositions, syntax))
    }

    /// The coarsest alphabet that tells apart all that this one or `other` does. Both must have the
    /// same names or the same propositions.
    pub(crate) fn refined_by(&self, other: &Self) -> Result<Self> {
        let (Some(left), Some(right)) = (self.valuations(), other.valuations()) else {
            return Ok(self.clone());
        };
        Ok(Self::from_diagram(&left.propositions, left.diagram.overlay(&right.diagram)?))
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
            (Self::from_diagram(&valuations.propositions, diagram), kept)
        })
    }

    fn from_diagram(propositions: &Propositions, diagram: Diagram) -> Self {
        let (propositions, names, least) = (propositions.clone(), OnceLock::new(), OnceLock::new());
        let valuations = Valuations { propositions, diagram, names, least };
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
