//! The letter of one step of a system, from its input and its output.

use crate::{
    formats::entries,
    propositions::{Plan, Schema, Wanted, nearest},
    text::shown,
};
use indexmap::IndexSet;
use std::slice;
use vigor_automata::{Alphabet, Error, Letter, Operand, Proposition, Result};

/// Turns the steps of a system into letters.
///
/// A step is a record with the fields `input` and `output`. If the output is a JSON object, its
/// keys are fields too. A bare name that is no such key holds when it is a word of the input or of
/// the output, or all of one. A word is a longest run of letters, digits, `_` and `.`.
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
/// use vigor_traces::ExchangeReader;
///
/// let dpa = Dpa::from_ltl("G(SYN -> X(code == 200))", &SpecOptions::default())?;
/// let mut reader = ExchangeReader::new(dpa.alphabet());
/// let letter = reader.letter("SYN+ACK", r#"{"code": 404}"#)?;
/// assert_eq!(letter, dpa.alphabet().parse_letter("SYN & code != 200")?);
/// assert_eq!(reader.never_held()[0].cause(), "`code == 200` holds at no step");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct ExchangeReader {
    wanted: Wanted,
    missing_is_false: bool,
    /// For each wanted proposition.
    has_held: Vec<bool>,
    /// The inputs and outputs so far, from which names are suggested.
    texts: IndexSet<String>,
}

/// A system with more distinct inputs and outputs puts counters or times in them.
const MAX_TEXTS: usize = 1 << 12;

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
        .filter(|word| !word.is_empty())
}

impl ExchangeReader {
    /// A reader for the letters of this alphabet.
    pub fn new(alphabet: &Alphabet) -> Self {
        let wanted = Wanted::new(slice::from_ref(alphabet));
        let has_held = vec![false; wanted.propositions.len()];
        Self { wanted, missing_is_false: false, has_held, texts: IndexSet::new() }
    }

    /// Takes a key that an output lacks as false and equal to nothing. By default it is an error.
    pub fn with_missing_false(self) -> Self {
        Self { missing_is_false: true, ..self }
    }

    /// The letter of a step. It resolves names anew each time, so ask once for each distinct step.
    pub fn letter(&mut self, input: &str, output: &str) -> Result<Letter> {
        if self.texts.len() < MAX_TEXTS {
            self.texts.extend([input, output].map(shown));
        }
        let step = || {
            format!("the step has the input `{}` and the output `{}`", shown(input), shown(output))
        };
        self.interpret(input, output).map_err(|error| error.with_note(step()))
    }

    fn interpret(&mut self, input: &str, output: &str) -> Result<Letter> {
        let own = [("input", input), ("output", output)];
        let mut keys = entries(output.as_bytes()).unwrap_or_default();
        keys.retain(|(key, _)| own.iter().all(|(name, _)| name != key));
        let flag = |name: &str| {
            let is_said = |text: &&str| *text == name || words(text).any(|word| word == name);
            keys.iter().all(|(key, _)| key != name).then(|| [input, output].iter().any(is_said))
        };
        let own = own.map(|(name, text)| (name.to_owned(), Some(text.to_owned())));
        let fields = || own.iter().chain(&keys);
        let names = Vec::from_iter(fields().map(|(name, _)| name.clone()));
        let schema = Schema { noun: "field", names: &names, sample: &[], admits: &|_| true };
        let mut plan = Plan::with_flags(&self.wanted, &schema, &flag, self.missing_is_false)?;
        let record =
            plan.record(fields().filter_map(|(name, value)| Some((name, value.as_ref()?))));
        plan.interpreter.interpret(&record, self.missing_is_false)?;
        self.has_held
            .iter_mut()
            .zip(plan.interpreter.truths())
            .for_each(|(has, holds)| *has |= holds);
        Ok(plan.interpreter.letters()[0])
    }

    /// A warning for each proposition that matters and has held at no step so far, with the nearest
    /// word that did occur.
    pub fn never_held(&self) -> Vec<Error> {
        let known: IndexSet<&str> = self.texts.iter().flat_map(|text| words(text)).collect();
        let never = self.wanted.propositions.iter().zip(&self.has_held).filter(|(_, has)| !**has);
        let warning = |(proposition, _): (&Proposition, _)| {
            let help = match proposition {
                Proposition::Flag(name) => nearest(name, &known),
                Proposition::Comparison(comparison) => match &comparison.operand {
                    Operand::Text(text) | Operand::Word(text) => nearest(text, &self.texts),
                    _ => "check the number".to_owned(),
                },
                _ => "check its spelling".to_owned(),
            };
            Error::input(format!("`{proposition}` holds at no step")).with_help(help)
        };
        never.map(warning).collect()
    }
}
