//! Reading one `[[targets]]` table.

use super::{
    choices::Choices,
    limits::RunLimits,
    numbers::{MAX_VALUES, Numbers, Seconds},
    target::{BlackBox, Entry, Family, Kind, Program, Random, System},
    varied::Varied,
};
use crate::method::Answers;
use serde::{Deserialize, Deserializer, de};
use std::{
    fmt,
    num::{NonZeroU32, NonZeroUsize},
};
use vigor_learner::QueryKind;

pub const NEEDS_A_KIND: &str =
    "a target needs `files`, `ltl`, `family`, `exec`, `exec_each`, `models`, `system` or `connect`";

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum FamilyName {
    Random,
    EachLetter,
    Infix,
}

/// The keys of all kinds of target together, so that a misspelt one is met with all of them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Keys {
    files: Option<Choices<String>>,
    ltl: Option<Choices<String>>,
    family: Option<FamilyName>,
    exec: Option<String>,
    exec_each: Option<String>,
    models: Option<Choices<String>>,
    system: Option<String>,
    connect: Option<String>,
    name: Option<String>,
    group: Option<String>,
    letters: Option<Vec<String>>,
    automaton: Option<Numbers>,
    n: Option<Numbers>,
    alphabet_size: Option<Choices<NonZeroUsize>>,
    priorities: Option<Choices<NonZeroU32>>,
    instances: Option<Choices<NonZeroUsize>>,
    seed: Option<Choices<u64>>,
    exact_size: Option<bool>,
    offers: Option<Choices<QueryKind>>,
    inputs: Option<Vec<String>>,
    inputs_file: Option<String>,
    reset: Option<String>,
    no_reset_reply: Option<bool>,
    reference: Option<String>,
    depends: Option<Choices<String>>,
    timeout: Option<Choices<Seconds>>,
    jobs: Option<Choices<NonZeroUsize>>,
    retries: Option<Choices<u32>>,
    votes: Option<Choices<NonZeroU32>>,
}

impl Keys {
    /// The one key that says what kind of target it is.
    fn kind(&self) -> Result<&'static str, String> {
        let kinds = [
            ("files", self.files.is_some()),
            ("ltl", self.ltl.is_some()),
            ("family", self.family.is_some()),
            ("exec", self.exec.is_some()),
            ("exec_each", self.exec_each.is_some()),
            ("models", self.models.is_some()),
            ("system", self.system.is_some()),
            ("connect", self.connect.is_some()),
        ];
        let mut given = kinds.into_iter().filter(|&(_, given)| given).map(|(key, _)| key);
        match (given.next(), given.next()) {
            (Some(kind), None) => Ok(kind),
            (Some(first), Some(second)) => {
                Err(format!("`{first}` and `{second}` each need a target of their own"))
            }
            _ => Err(NEEDS_A_KIND.to_owned()),
        }
    }

    /// Checks that the other keys suit that kind.
    fn check(&self, kind: &str) -> Result<(), String> {
        let random = self.family == Some(FamilyName::Random);
        let program = matches!(kind, "exec" | "exec_each");
        let system = matches!(kind, "system" | "connect");
        let has_reference = self.reference.is_some();
        let options = [
            ("letters", self.letters.is_some(), program || matches!(kind, "files" | "ltl")),
            ("automaton", self.automaton.is_some(), kind == "files" || program && has_reference),
            ("n", self.n.is_some(), kind == "family"),
            ("alphabet_size", self.alphabet_size.is_some(), random),
            ("priorities", self.priorities.is_some(), random),
            ("instances", self.instances.is_some(), random),
            ("seed", self.seed.is_some(), random),
            ("exact_size", self.exact_size.is_some(), random),
            ("offers", self.offers.is_some(), kind == "exec"),
            ("inputs", self.inputs.is_some(), system),
            ("inputs_file", self.inputs_file.is_some(), system),
            ("reset", self.reset.is_some(), system),
            ("no_reset_reply", self.no_reset_reply.is_some(), system),
            ("reference", has_reference, program || system),
            ("depends", self.depends.is_some(), program || system),
            ("timeout", self.timeout.is_some(), program || system),
            ("jobs", self.jobs.is_some(), program || system),
            ("retries", self.retries.is_some(), program || system),
            ("votes", self.votes.is_some(), program || system),
        ];
        match options.into_iter().find(|&(_, given, allowed)| given && !allowed) {
            Some((key, ..)) => Err(format!("`{key}` does not go with this `{kind}`")),
            None if kind == "exec_each" && self.letters.is_none() => {
                Err("`exec_each` needs `letters`".into())
            }
            None if system && self.inputs.is_some() == self.inputs_file.is_some() => {
                Err(format!("`{kind}` needs either `inputs` or `inputs_file`"))
            }
            None if self.no_reset_reply == Some(true) && self.reset.is_none() => {
                Err("`no_reset_reply` needs `reset`".into())
            }
            None if program && self.automaton.as_ref().is_some_and(|which| which.len() > 1) => {
                Err("a `reference` is one automaton, so `automaton` is one number".into())
            }
            None => Ok(()),
        }
    }

    fn generated(&mut self, name: FamilyName) -> Result<Kind, String> {
        let sizes = self.n.take().ok_or("a family needs `n`, its sizes")?;
        if let Some(n) = sizes.extremes().into_iter().find(|n| !(1..=MAX_VALUES).contains(n)) {
            return Err(format!("`n` goes from 1 to {MAX_VALUES}, so it cannot be {n}"));
        }
        let family = match name {
            FamilyName::EachLetter => Family::EachLetter,
            FamilyName::Infix => Family::Infix,
            FamilyName::Random => Family::Random(Random {
                alphabet_size: 2,
                priorities: 3,
                instances: 1,
                seed: 0,
                exact_size: self.exact_size.filter(|&is_exact| is_exact),
            }),
        };
        Ok(Kind::Generated { family, sizes })
    }

    fn black_box(&mut self) -> BlackBox {
        let depends = self.depends.take().map(|files| files.0).unwrap_or_default();
        BlackBox { reference: self.reference.take(), depends, ..BlackBox::default() }
    }

    fn into_entries(mut self) -> Result<Varied<Entry>, String> {
        self.check(self.kind()?)?;
        let kind = if let Some(family) = self.family {
            self.generated(family)?
        } else if let Some(Choices(files)) = self.files {
            Kind::Files(files)
        } else if let Some(Choices(formulas)) = self.ltl {
            Kind::Formulas(formulas)
        } else if let Some(Choices(models)) = self.models {
            Kind::Models(models)
        } else if self.system.is_some() || self.connect.is_some() {
            Kind::System(System {
                black_box: self.black_box(),
                is_address: self.connect.is_some(),
                endpoint: self.system.or(self.connect).unwrap_or_default(),
                inputs: self.inputs.unwrap_or_default(),
                inputs_file: self.inputs_file,
                reset: self.reset,
                no_reset_reply: self.no_reset_reply.unwrap_or_default(),
            })
        } else {
            Kind::Program(Program {
                black_box: self.black_box(),
                each: self.exec_each.is_some(),
                is_asked_what_it_offers: self.exec.is_some() && self.offers.is_none(),
                offers: match self.exec_each {
                    Some(_) => vec![QueryKind::Member].into(),
                    None => self.offers.map_or_else(Answers::all, |kinds| kinds.0.into()),
                },
                command: self.exec.or(self.exec_each).unwrap_or_default(),
            })
        };
        let Self { name, group, letters, automaton, .. } = self;
        let (variant, limits) = (String::new(), RunLimits::default());
        Ok(Varied::new(Entry { name, group, letters, automaton, kind, variant, limits })
            .with("alphabet_size", self.alphabet_size, |e, n| e.random().alphabet_size = n.get())
            .with("priorities", self.priorities, |e, count| e.random().priorities = count.get())
            .with("instances", self.instances, |e, count| e.random().instances = count.get())
            .with("seed", self.seed, |entry, seed| entry.random().seed = seed)
            .with("timeout", self.timeout, |entry, wait| entry.black_box().timeout = Some(wait))
            .with("jobs", self.jobs, |entry, count| entry.black_box().jobs = Some(count))
            .with("retries", self.retries, |entry, count| entry.black_box().retries = Some(count))
            .with("votes", self.votes, |entry, count| entry.black_box().votes = Some(count)))
    }
}

/// Checks the keys while the reader is still at this table, so that an error points at it.
impl<'de> Deserialize<'de> for Varied<Entry> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> de::Visitor<'de> for Shape {
            type Value = Varied<Entry>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a table that describes targets")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
                let keys = Keys::deserialize(de::value::MapAccessDeserializer::new(map))?;
                keys.into_entries().map_err(de::Error::custom)
            }
        }
        deserializer.deserialize_map(Shape)
    }
}
