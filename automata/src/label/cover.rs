//! Spelling a label as a short formula, by the irredundant covers of Minato and Morreale.

use super::{Label, Propositions};
use crate::{Error, Result, quoting::quote_if_needed};
use biodivine_lib_bdd::Bdd;

/// How to spell a label.
#[derive(Clone, Copy)]
pub(crate) enum Syntax {
    /// With the propositions' names, as in words.
    Names,
    /// With their numbers, as in HOA.
    Numbers,
}

/// Literals, as (proposition, value). Until a cover is complete, places stand for the propositions.
type Cube = Vec<(usize, bool)>;

/// A longer label would take a megabyte to write, and seconds to find.
const MAX_CUBES: usize = 20_000;

/// The sum of products and the product of sums take turns, with this many terms each time. So the
/// sum is kept unless it is much longer, and neither is pursued far where the other is short.
const BUDGETS: [usize; 4] = [4, 32, 512, MAX_CUBES];

impl Label {
    /// A sum of products, or a product of sums where that is much shorter.
    pub(crate) fn spell(&self, propositions: &Propositions, syntax: Syntax) -> Result<String> {
        let literal = |proposition: usize, value: bool| {
            let sign = if value { "" } else { "!" };
            match syntax {
                Syntax::Names => {
                    format!("{sign}{}", quote_if_needed(&propositions.names[proposition]))
                }
                Syntax::Numbers => format!("{sign}{proposition}"),
            }
        };
        self.spell_with(propositions, &propositions.constant(true), syntax, &literal)
    }

    /// A formula that agrees with the label on the `possible` valuations, with each literal written
    /// by `literal` from its proposition and its value.
    pub(crate) fn spell_with(
        &self,
        propositions: &Propositions,
        possible: &Self,
        syntax: Syntax,
        literal: &dyn Fn(usize, bool) -> String,
    ) -> Result<String> {
        let (constants, and) = match syntax {
            Syntax::Names => (["false", "true"], " & "),
            Syntax::Numbers => (["f", "t"], "&"),
        };
        let (holds, fails) = (possible.0.and(&self.0), possible.0.and_not(&self.0));
        if holds.is_false() || fails.is_false() {
            return Ok(constants[usize::from(!holds.is_false())].to_owned());
        }
        let literals = |cube: &Cube, positive: bool, between: &str| {
            let spelled = cube.iter().map(|&(p, value)| literal(p, value == positive));
            spelled.collect::<Vec<_>>().join(between)
        };
        for budget in BUDGETS {
            if let Some(cubes) = cubes(propositions, &holds, &fails, budget) {
                let products: Vec<_> = cubes.iter().map(|cube| literals(cube, true, and)).collect();
                return Ok(products.join(" | "));
            }
            if let Some(cubes) = cubes(propositions, &fails, &holds, budget) {
                let sums = cubes.iter().map(|cube| match literals(cube, false, " | ") {
                    sum if cube.len() > 1 && cubes.len() > 1 => format!("({sum})"),
                    sum => sum,
                });
                return Ok(sums.collect::<Vec<_>>().join(and));
            }
        }
        Err(Error::limit(format!("a label needs more than {MAX_CUBES} terms to write down"))
            .with_help("replace the complex condition with a proposition of its own"))
    }
}

/// The cubes of an irredundant cover of `inside` that avoids `outside`, unless there are more than
/// `budget`.
fn cubes(
    propositions: &Propositions,
    inside: &Bdd,
    outside: &Bdd,
    budget: usize,
) -> Option<Vec<Cube>> {
    let mut cubes = Vec::new();
    cover(inside, &outside.not(), &mut cubes, budget)?;
    for cube in &mut cubes {
        cube.iter_mut().for_each(|(place, _)| *place = propositions.at(*place));
        cube.sort_unstable();
    }
    cubes.sort();
    Some(cubes)
}

/// Appends a cover of some function between `lower` and `upper`, and returns that function.
fn cover(lower: &Bdd, upper: &Bdd, cubes: &mut Vec<Cube>, budget: usize) -> Option<Bdd> {
    if lower.is_false() {
        return Some(lower.clone());
    }
    if upper.is_true() {
        cubes.push(Cube::new());
        return (cubes.len() <= budget).then(|| upper.clone());
    }
    let variable = lower.var_of(lower.root_pointer()).min(upper.var_of(upper.root_pointer()));
    let place = usize::from(lower.num_vars()) - 1 - variable.to_index();
    let lowers = [false, true].map(|value| lower.var_restrict(variable, value));
    let uppers = [false, true].map(|value| upper.var_restrict(variable, value));
    let mut side = |value: bool| {
        let (this, other, first) = (usize::from(value), usize::from(!value), cubes.len());
        let covered = cover(&lowers[this].and_not(&uppers[other]), &uppers[this], cubes, budget)?;
        cubes[first..].iter_mut().for_each(|cube| cube.push((place, value)));
        Some(covered)
    };
    let (low, high) = (side(false)?, side(true)?);
    let rest = lowers[0].and_not(&low).or(&lowers[1].and_not(&high));
    let both = cover(&rest, &uppers[0].and(&uppers[1]), cubes, budget)?;
    Some(low.var_select(variable, false).or(&high.var_select(variable, true)).or(&both))
}
