//! Alphabets as JSON files and teachers state them: propositions, and a label for each letter.

use super::{Alphabet, Meanings, resolve::Resolver};
use crate::{Comparison, Error, Label, Letter, Propositions, Result, expression::Expression};
use rustc_hash::FxHashSet;

/// The alphabet whose letters are the labels in `names`, which must share out all possible
/// valuations; and the letter of each label, since letters are ordered by least valuation.
/// A teacher sends no list of comparisons, so the labels tell which propositions are those.
pub fn alphabet_of_labels(
    propositions: &[String],
    names: &[String],
) -> Result<(Alphabet, Vec<Letter>)> {
    let propositions = Propositions::new(propositions)?;
    let comparisons = comparisons(&propositions, names)?;
    let meanings = |propositions: &_| Meanings::with_comparisons(propositions, &comparisons);
    let (propositions, meanings, labels) = read_labels(&propositions, meanings, names, |_, e| e)?;
    share_out(&propositions, meanings, names, &labels)
}

/// The label of each name, over the propositions in an order that suits them. `placed` gets the
/// number of a name and what is wrong with it.
pub(crate) fn read_labels(
    propositions: &Propositions,
    meanings: impl Fn(&Propositions) -> Result<Meanings>,
    names: &[String],
    placed: impl Fn(usize, Error) -> Error,
) -> Result<(Propositions, Meanings, Vec<Label>)> {
    let mentioned = |name: &String| {
        let expression = Expression::parse(name, 0..name.len()).ok()?;
        Some(expression.atoms().iter().flat_map(|a| propositions.position(&a.name)).collect())
    };
    let mentions = || names.iter().filter_map(mentioned).collect();
    propositions.in_good_order(mentions, |propositions, max_nodes| {
        let meanings = meanings(propositions)?;
        let labels = names.iter().enumerate().map(|(index, name)| {
            let label = read_label(propositions, &meanings, name);
            label.and_then(|label| label.check_size(max_nodes)).map_err(|e| placed(index, e))
        });
        let labels = labels.collect::<Result<_>>()?;
        Ok((propositions.clone(), meanings, labels))
    })
}

/// None, unless some label has a comparison with no quotes around it. Then every proposition that
/// is named like one and that no label quotes.
fn comparisons(propositions: &Propositions, names: &[String]) -> Result<Vec<usize>> {
    let (mut quoted, mut compares) = (FxHashSet::default(), false);
    for name in names {
        for atom in Expression::parse(name, 0..name.len())?.atoms() {
            // With no spaces, `x>3` is also a plain name.
            if atom.comparison.is_some() && atom.name.contains(' ') {
                compares = true;
            } else {
                quoted.insert(atom.name.to_string());
            }
        }
    }
    let is_comparison = |name: &str| {
        let has_given_way = propositions.position(&format!("({name})")).is_some();
        let is_canonical = |c: Comparison| name.trim_matches(['(', ')']) == c.to_string();
        !quoted.contains(name)
            && !has_given_way
            && Comparison::of_name(name).is_some_and(is_canonical)
    };
    let numbered = propositions.names().enumerate();
    Ok(numbered.filter(|(_, name)| compares && is_comparison(name)).map(|(p, _)| p).collect())
}

/// The valuations of the letter with this name. Errors point into `name`.
pub(crate) fn read_label(
    propositions: &Propositions,
    meanings: &Meanings,
    name: &str,
) -> Result<Label> {
    let expression = Expression::parse(name, 0..name.len())?;
    meanings.fold(&Resolver { propositions, meanings, text: name }.label(&expression, true)?)
}

/// The alphabet with one letter for each label, and the letter of each.
pub(crate) fn share_out(
    propositions: &Propositions,
    meanings: Meanings,
    names: &[String],
    labels: &[Label],
) -> Result<(Alphabet, Vec<Letter>)> {
    let (alphabet, members) = Alphabet::for_labels(propositions, labels, None)?;
    let alphabet = alphabet.with_meanings(meanings);
    let refuse = |cause: String| {
        Err(Error::input(cause).with_help("each valuation must satisfy exactly one of the letters"))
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
