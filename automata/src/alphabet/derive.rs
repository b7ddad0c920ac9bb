//! Making an alphabet from labels, or from other alphabets.

use super::{Alphabet, Diagram, Meanings, Valuations};
use crate::{Error, Label, Letter, Propositions, Result, did_you_mean, message, option};
use std::sync::{Arc, OnceLock};

impl Alphabet {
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
}
