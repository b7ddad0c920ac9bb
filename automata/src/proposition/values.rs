//! Which valuations the comparisons of one field can have together.
//!
//! The constants cut the field's values into points and the gaps between them. All values of one
//! such *region* give the same valuation, so one pass over the regions finds every possible one.

use super::{Comparison, Operand, Proposition, Relation};
use crate::{Label, Propositions, Result, budget::Budget};
use indexmap::IndexMap;
use std::{cmp::Ordering, collections::BTreeSet};

/// The comparisons of one field with constants, each with the number of its proposition.
#[derive(Default)]
pub(crate) struct Field<'a>(Vec<(usize, &'a Comparison)>);

/// A region among the numbers and one among the texts, where the value has one. Region 2i + 1 is
/// the constant i in rising order, and region 2i the gap below it.
#[derive(Clone, Copy)]
struct Value {
    number: Option<usize>,
    text: Option<usize>,
}

impl Comparison {
    /// Whether its truth is tied to that of other comparisons of its field.
    pub(crate) fn is_with_constant(&self) -> bool {
        self.relation != Relation::Contains && !matches!(self.operand, Operand::Word(_))
    }
}

/// The propositions that compare a field with constants, by field.
pub(crate) fn fields(propositions: &[Proposition]) -> IndexMap<&str, Field<'_>> {
    let mut fields: IndexMap<&str, Field> = IndexMap::new();
    for (number, proposition) in propositions.iter().enumerate() {
        if let Some(comparison) = proposition.comparison().filter(|c| c.is_with_constant()) {
            fields.entry(&comparison.field).or_default().0.push((number, comparison));
        }
    }
    fields
}

/// The valuations in which no two of the `chosen` propositions are true.
pub(crate) fn at_most_one(
    propositions: &Propositions,
    chosen: impl Iterator<Item = usize>,
) -> Result<Label> {
    let (mut none, mut few) = (propositions.constant(true), propositions.constant(true));
    for proposition in chosen {
        let unset = propositions.literal(proposition, false);
        few = few.and(&unset)?.or(&none)?;
        none = none.and(&unset)?;
    }
    Ok(few)
}

impl Field<'_> {
    /// The valuations that some value of the field gives.
    pub fn possible(&self, propositions: &Propositions, budget: &mut Budget) -> Result<Label> {
        let kind = |comparison: &Comparison| std::mem::discriminant(&comparison.operand);
        let first_kind = self.0.first().map(|(_, comparison)| kind(comparison));
        // Fields with hundreds of values are of this form, for which regions would be cubic.
        if self.0.iter().all(|(_, c)| c.relation == Relation::Equal && Some(kind(c)) == first_kind)
        {
            return at_most_one(propositions, self.0.iter().map(|&(number, _)| number));
        }
        self.valuations(None, propositions, budget)
    }

    /// The valuations of the values that give one more comparison the wanted truth, or of all.
    pub fn valuations(
        &self,
        wanted: Option<(&Comparison, bool)>,
        propositions: &Propositions,
        budget: &mut Budget,
    ) -> Result<Label> {
        let own = self.0.iter().map(|&(_, comparison)| comparison);
        let constants = Constants::of(own.clone().chain(wanted.map(|(comparison, _)| comparison)));
        let mut valuations = BTreeSet::new();
        for value in constants.values(budget)? {
            budget.spend(4 * self.0.len())?;
            if wanted.is_none_or(|(comparison, truth)| constants.holds(comparison, value) == truth)
            {
                valuations.insert(Vec::from_iter(own.clone().map(|c| constants.holds(c, value))));
            }
        }
        let mut cubes = vec![propositions.constant(false)];
        for truths in valuations {
            let literals = self.0.iter().zip(truths);
            let literals =
                literals.map(|(&(number, _), truth)| propositions.literal(number, truth));
            cubes.push(budget.combine(literals.collect(), Label::and)?);
        }
        budget.combine(cubes, Label::or)
    }
}

/// The distinct constants of some comparisons, in rising order.
#[derive(Default)]
struct Constants<'a> {
    numbers: Vec<f64>,
    texts: Vec<&'a str>,
    orders_texts: bool,
}

impl<'a> Constants<'a> {
    fn of(comparisons: impl Iterator<Item = &'a Comparison>) -> Self {
        let mut this = Self::default();
        for Comparison { relation, operand, .. } in comparisons {
            match operand {
                Operand::Number(number) => this.numbers.push(*number),
                Operand::Text(text) | Operand::Word(text) => {
                    this.texts.push(text);
                    this.orders_texts |= *relation != Relation::Equal;
                }
            }
        }
        this.numbers.sort_by(f64::total_cmp);
        this.numbers.dedup();
        this.texts.sort_unstable();
        this.texts.dedup();
        this
    }

    fn number_region(&self, number: f64) -> usize {
        region(self.numbers.binary_search_by(|other| other.total_cmp(&(number + 0.0))))
    }

    /// A value of each kind that the comparisons can tell apart.
    fn values(&self, budget: &mut Budget) -> Result<Vec<Value>> {
        let numbers = 0..=2 * self.numbers.len();
        // No text comes before the empty one.
        let texts = usize::from(self.texts.first() == Some(&""))..=2 * self.texts.len();
        if self.numbers.is_empty() {
            return Ok(texts.map(|region| Value { number: None, text: Some(region) }).collect());
        }
        // A number has many spellings, so it may lie in any gap between the texts.
        let gaps: Vec<_> = match self.orders_texts {
            true => texts.filter(|region| region % 2 == 0).map(Some).collect(),
            false => vec![None],
        };
        budget.spend(size_of::<Value>() * gaps.len() * 2 * self.numbers.len())?;
        let spelled = |n| gaps.iter().map(move |&text| Value { number: Some(n), text });
        let listed = self.texts.iter().enumerate().map(|(index, text)| {
            let number = text.trim().parse::<f64>().ok().filter(|number| !number.is_nan());
            Value { number: number.map(|n| self.number_region(n)), text: Some(2 * index + 1) }
        });
        Ok(numbers.flat_map(spelled).chain(listed).collect())
    }

    fn holds(&self, comparison: &Comparison, value: Value) -> bool {
        let order: Option<Ordering> = match &comparison.operand {
            Operand::Number(number) => value.number.map(|at| at.cmp(&self.number_region(*number))),
            Operand::Text(text) | Operand::Word(text) => {
                value.text.map(|at| at.cmp(&region(self.texts.binary_search(&&**text))))
            }
        };
        order.is_some_and(|order| comparison.relation.admits(order))
    }
}

fn region(search: Result<usize, usize>) -> usize {
    search.map_or_else(|gap| 2 * gap, |constant| 2 * constant + 1)
}
