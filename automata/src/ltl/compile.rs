//! From parsed statements to the DPA of their conjunction.

use super::{
    formula::Formulas,
    lower::Lowering,
    past::History,
    syntax::{Atom, Statement, Step, Tense},
    translate::translate,
};
use crate::{
    Alphabet, Dpa, Error, Label, MAX_PROPOSITIONS, Proposition, Propositions, Result, SpecOptions,
    alphabet::{Meanings, Reading},
};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Compiler<'a> {
    /// Errors point into it.
    pub text: &'a str,
    pub atoms: &'a [Atom],
    pub options: &'a SpecOptions,
    pub reading: Reading,
}

impl Compiler<'_> {
    /// The DPA for the conjunction of `statements`, over all propositions that they mention.
    pub fn dpa(&self, statements: &[Statement]) -> Result<Dpa> {
        let used = self.used_atoms(statements)?;
        let list: Vec<Proposition> =
            used.iter().map(|&a| self.atoms[a].proposition.clone()).collect();
        let own = Propositions::new(names(&list))?;
        let meanings = match &self.options.letters {
            Some(letters) => {
                self.check_letters(letters, &own, &used).map(|()| Meanings::plain(&own))
            }
            None => Meanings::new(&own, list, self.reading.clone()),
        }?;
        let steps = statements.iter().flat_map(|statement| &statement.steps);
        let dpa = match steps.filter(|step| step.tense() == Some(Tense::Past)).count() {
            0 => {
                let mut formulas = Formulas::new(own, &self.options.limits);
                let mut history = History::default();
                let mut lowering = Lowering { formulas: &mut formulas, history: &mut history };
                let formula = lowering.conjunction(statements, &used, &meanings)?;
                translate(formulas, formula, self.options)?
            }
            count => self.with_past(statements, &used, &own, &meanings, count)?,
        };
        if meanings.is_plain() {
            return Ok(dpa);
        }
        let alphabet = dpa.alphabet().with_meanings(meanings);
        Ok(Dpa::from_table(alphabet, Dpa::START, dpa.table(), dpa.priorities().to_vec()))
    }

    fn with_past(
        &self,
        statements: &[Statement],
        used: &IndexSet<usize>,
        own: &Propositions,
        meanings: &Meanings,
        operators: usize,
    ) -> Result<Dpa> {
        let (limits, mut history) = (&self.options.limits, History::new(used.len(), operators));
        let all = Propositions::new((0..history.capacity + used.len()).map(|p| p.to_string()))?;
        let mut list = vec![Proposition::Expression(String::new()); history.capacity];
        // Auxiliary propositions hold beside any named letter, so names are events until the end.
        let is_named = self.options.letters.is_some();
        match is_named {
            true => list.extend(own.names().map(|name| Proposition::Flag(name.into()))),
            false => list.extend_from_slice(&meanings.list),
        }
        let reading = Reading { events: is_named || self.reading.events, ..Reading::default() };
        let meanings = Meanings::new(&all, list, reading)?;
        let mut formulas = Formulas::new(all, limits);
        let mut lowering = Lowering { formulas: &mut formulas, history: &mut history };
        let formula = lowering.conjunction(statements, used, &meanings)?;
        let formula = history.with_guesses(&mut formulas, formula)?;
        let inside = formulas.subformulas(formula).into_iter().filter_map(|f| formulas.label(f));
        let labels: Vec<Label> = inside.chain(history.labels()).collect();
        let (alphabet, _) = Alphabet::for_labels(own, &labels, None)?;
        let options = SpecOptions { limits: limits.clone(), ..SpecOptions::default() };
        let future = translate(formulas, formula, &options)?;
        history.compose(&future, alphabet, limits)?.with_letters(self.options)
    }

    /// In order of first appearance, but with the comparisons of a field next to each other, which
    /// keeps decision diagrams small.
    fn used_atoms(&self, statements: &[Statement]) -> Result<IndexSet<usize>> {
        let mut used = IndexSet::new();
        for step in statements.iter().flat_map(|statement| &statement.steps) {
            let &Step::Atom(atom) = step else { continue };
            if used.insert(atom) && used.len() > MAX_PROPOSITIONS {
                let cause = format!("the formula has more than {MAX_PROPOSITIONS} propositions");
                let error =
                    Error::limit(cause).with_help("split the specification into smaller ones");
                return Err(error.at(self.text, self.atoms[atom].offset));
            }
        }
        let mut first_of_field = FxHashMap::default();
        let places = used.into_iter().enumerate().map(|(place, atom)| {
            let comparison = self.atoms[atom].proposition.comparison();
            (comparison.map_or(place, |c| *first_of_field.entry(&c.field).or_insert(place)), atom)
        });
        let mut places: Vec<_> = places.collect();
        places.sort_by_key(|&(place, _)| place);
        Ok(places.into_iter().map(|(_, atom)| atom).collect())
    }

    /// Refuses a proposition that is no letter, at the place where it stands.
    fn check_letters(
        &self,
        letters: &[String],
        own: &Propositions,
        used: &IndexSet<usize>,
    ) -> Result<()> {
        let alphabet = Alphabet::named(letters)?;
        let unknown = own.names().position(|name| alphabet.letter(name).is_none());
        let offset = unknown.map_or(0, |proposition| self.atoms[used[proposition]].offset);
        Alphabet::for_labels(own, &[], Some(letters)).map(drop).map_err(|e| e.at(self.text, offset))
    }
}

/// A distinct name for each proposition. A comparison goes in parentheses where a quoted name has
/// taken its spelling.
fn names(list: &[Proposition]) -> Vec<String> {
    let taken: FxHashSet<&str> = list.iter().filter_map(Proposition::name).collect();
    let name = |proposition: &Proposition| {
        proposition.name().map(String::from).unwrap_or_else(|| {
            let mut name = proposition.to_string();
            while taken.contains(&*name) {
                name = format!("({name})");
            }
            name
        })
    };
    list.iter().map(name).collect()
}
