//! Checking Mealy machines.

use super::letters;
use crate::{
    Alphabet, Assessment, Dpa, Error, ExchangeReader, LazyDpa, Limits, Mealy, Result, message,
    option,
};
use vigor_robustness::check::{Assumption, Product, StepLetters};

/// How to check systems.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Only the runs that this accepts count. By default all do.
    pub assume: Option<Dpa>,
    /// Whether a key that a JSON output lacks is false and equal to nothing, and not an error.
    pub missing_is_false: bool,
    /// Bounds on the product of a system and the specification.
    pub limits: Limits,
}

/// Finds the worst, the best and the typical run of Mealy machines, for one specification.
///
/// A step is a record with the fields `input` and `output`, and the keys of an output that is a
/// JSON object. A bare name holds when it is a word of the input or of the output.
///
/// ```
/// use omega_vigor::{CheckOptions, Checker, Dpa, Mealy, SpecOptions};
///
/// let spec = Dpa::from_ltl("G(r1 -> F g1) & G(r2 -> F g2)", &SpecOptions::default())?;
/// let checker = Checker::new(&spec, &CheckOptions::default())?;
/// let unfair = checker.check(&Mealy::read("examples/arbiters/priority.dot")?)?;
/// let fair = checker.check(&Mealy::read("examples/arbiters/round-robin.dot")?)?;
/// assert!(fair.holds() && !unfair.holds());
/// assert!(fair.standing() > unfair.standing());
///
/// let starving = &unfair.worst.witness.period[0];
/// assert_eq!((starving.input.as_str(), starving.output.as_str()), ("r1", "g1"));
/// # Ok::<(), omega_vigor::Error>(())
/// ```
///
/// Only those states of the robustness DPA are built that the machine leads to. Time and memory
/// grow about linearly with their product.
#[derive(Clone, Debug)]
pub struct Checker {
    /// It stays at its start. Each check works on a clone, so that none depends on an earlier one.
    spec: LazyDpa,
    options: CheckOptions,
}

impl Checker {
    /// A checker for the language of `spec`.
    pub fn new(spec: &Dpa, options: &CheckOptions) -> Result<Self> {
        Ok(Self { spec: LazyDpa::new(spec, &options.limits)?, options: options.clone() })
    }

    /// How robustly `machine` meets the specification. It is an error if none of its runs meets the
    /// assumption.
    pub fn check(&self, machine: &Mealy) -> Result<Assessment> {
        let product = self.product(machine)?.ok_or_else(|| {
            Error::input("no run of the system meets the assumption").with_help(message![
                "check the names in ",
                option("assume"),
                ", or weaken it"
            ])
        })?;
        product.assess()
    }

    /// A warning for each proposition of the specification or the assumption that holds at no step
    /// of `machine`, which is often a misspelling. Each names the nearest word that does occur.
    pub fn warnings(&self, machine: &Mealy) -> Result<Vec<Error>> {
        let (_, mut warnings) = self.read(machine, self.spec.alphabet())?;
        if let Some(assumption) = &self.options.assume {
            warnings.extend(self.read(machine, assumption.alphabet())?.1);
        }
        Ok(warnings)
    }

    /// Logs the [warnings](Self::warnings) of all `checkers` about the system with this name. Each
    /// proposition gets one, however many requirements have it.
    pub fn warn_of_all(checkers: &[Self], machine: &Mealy, system: &str) -> Result<()> {
        let mut given = std::collections::HashSet::new();
        for checker in checkers {
            let warnings = checker.warnings(machine)?.into_iter();
            let fresh = warnings.filter(|warning| given.insert(warning.cause().to_owned()));
            fresh.for_each(|warning| warning.in_file(system).warn());
        }
        Ok(())
    }

    /// The product, unless no run meets the assumption.
    pub(super) fn product<'a>(&'a self, machine: &'a Mealy) -> Result<Option<Product<'a>>> {
        let (limits, mut assumption) = (&self.options.limits, None);
        if let Some(dpa) = &self.options.assume {
            let (letters, _) = self.read(machine, dpa.alphabet())?;
            assumption = Assumption::new(machine, dpa, letters, limits)?;
            if assumption.is_none() {
                return Ok(None);
            }
        }
        let (letters, _) = self.read(machine, self.spec.alphabet())?;
        Product::explore(machine, self.spec.clone(), &letters, assumption.as_ref(), limits)
            .map(Some)
    }

    pub(super) fn has_assumption(&self) -> bool {
        self.options.assume.is_some()
    }

    fn read(&self, machine: &Mealy, alphabet: &Alphabet) -> Result<(StepLetters, Vec<Error>)> {
        let reader = ExchangeReader::new(alphabet);
        let lenient = self.options.missing_is_false;
        letters::read(machine, if lenient { reader.with_missing_false() } else { reader })
    }
}
