//! One `[[targets]]` table.

use super::{
    choices::Choices,
    numbers::{MAX_VALUES, Numbers, Seconds},
};
use crate::method::Answers;
use serde::{Deserialize, Deserializer, Serialize, de};
use std::{fmt, num::NonZeroUsize};
use vigor_learner::QueryKind;

/// The table, checked. Its digest is taken, so a field that is added must be `None` by default.
#[derive(Debug, Serialize)]
pub struct Entry {
    pub name: Option<String>,
    pub group: Option<String>,
    pub letters: Option<Vec<String>>,
    pub automaton: Option<usize>,
    pub kind: Kind,
}

#[derive(Debug, Serialize)]
pub enum Kind {
    Files(Vec<String>),
    Formulas(Vec<String>),
    Generated { family: Family, sizes: Numbers },
    Program(Program),
}

#[derive(Clone, Copy, Debug, Serialize)]
pub enum Family {
    Random { alphabet_size: usize, priorities: u32, instances: usize, seed: u64 },
    EachLetter,
    Infix,
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random { .. } => "random",
            Self::EachLetter => "each_letter",
            Self::Infix => "infix",
        }
    }
}

#[derive(Debug, Serialize)]
pub struct Program {
    pub command: String,
    /// Whether it is started for each membership query.
    pub each: bool,
    pub offers: Answers,
    pub reference: Option<String>,
    pub depends: Vec<String>,
    pub timeout: Option<Seconds>,
    pub jobs: Option<NonZeroUsize>,
    pub retries: Option<u32>,
}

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
    name: Option<String>,
    group: Option<String>,
    letters: Option<Vec<String>>,
    automaton: Option<usize>,
    n: Option<Numbers>,
    alphabet_size: Option<NonZeroUsize>,
    priorities: Option<std::num::NonZeroU32>,
    instances: Option<NonZeroUsize>,
    seed: Option<u64>,
    offers: Option<Choices<QueryKind>>,
    reference: Option<String>,
    depends: Option<Choices<String>>,
    timeout: Option<Seconds>,
    jobs: Option<NonZeroUsize>,
    retries: Option<u32>,
}

impl Keys {
    /// Checks that the keys describe one kind of target.
    fn check(&self) -> Result<(), String> {
        let (files, exec) = (self.files.is_some(), self.exec.is_some());
        let (family, each) = (self.family.is_some(), self.exec_each.is_some());
        let kinds = [
            ("files", files),
            ("ltl", self.ltl.is_some()),
            ("family", family),
            ("exec", exec),
            ("exec_each", each),
        ];
        let mut given = kinds.into_iter().filter(|&(_, given)| given).map(|(key, _)| key);
        let kind = match (given.next(), given.next()) {
            (Some(kind), None) => kind,
            (Some(first), Some(second)) => {
                return Err(format!("`{first}` and `{second}` each need a target of their own"));
            }
            _ => {
                return Err("a target needs `files`, `ltl`, `family`, `exec` or `exec_each`".into());
            }
        };
        let (random, program) = (self.family == Some(FamilyName::Random), exec || each);
        let options = [
            ("letters", self.letters.is_some(), !family),
            ("automaton", self.automaton.is_some(), files || self.reference.is_some()),
            ("n", self.n.is_some(), family),
            ("alphabet_size", self.alphabet_size.is_some(), random),
            ("priorities", self.priorities.is_some(), random),
            ("instances", self.instances.is_some(), random),
            ("seed", self.seed.is_some(), random),
            ("offers", self.offers.is_some(), exec),
            ("reference", self.reference.is_some(), program),
            ("depends", self.depends.is_some(), program),
            ("timeout", self.timeout.is_some(), program),
            ("jobs", self.jobs.is_some(), program),
            ("retries", self.retries.is_some(), program),
        ];
        match options.into_iter().find(|&(_, given, allowed)| given && !allowed) {
            Some((key, ..)) => Err(format!("`{key}` does not go with this `{kind}`")),
            None if each && self.letters.is_none() => Err("`exec_each` needs `letters`".into()),
            None => Ok(()),
        }
    }

    fn generated(&mut self, name: FamilyName) -> Result<Kind, String> {
        let sizes = self.n.take().ok_or("a family needs `n`, its sizes")?;
        if let Some(n) = sizes.iter().find(|n| !(1..=MAX_VALUES).contains(n)) {
            return Err(format!("`n` goes from 1 to {MAX_VALUES}, so it cannot be {n}"));
        }
        let family = match name {
            FamilyName::EachLetter => Family::EachLetter,
            FamilyName::Infix => Family::Infix,
            FamilyName::Random => Family::Random {
                alphabet_size: self.alphabet_size.map_or(2, usize::from),
                priorities: self.priorities.map_or(3, u32::from),
                instances: self.instances.map_or(1, usize::from),
                seed: self.seed.unwrap_or(0),
            },
        };
        Ok(Kind::Generated { family, sizes })
    }

    fn into_entry(mut self) -> Result<Entry, String> {
        self.check()?;
        let kind = match (self.family, self.files.take(), self.ltl.take()) {
            (Some(family), ..) => self.generated(family)?,
            (_, Some(files), _) => Kind::Files(files.0),
            (.., Some(formulas)) => Kind::Formulas(formulas.0),
            _ => Kind::Program(Program {
                each: self.exec_each.is_some(),
                offers: match self.exec_each {
                    Some(_) => vec![QueryKind::Member].into(),
                    None => self.offers.map_or_else(Answers::all, |kinds| kinds.0.into()),
                },
                command: self.exec.or(self.exec_each).unwrap_or_default(),
                reference: self.reference,
                depends: self.depends.map(|files| files.0).unwrap_or_default(),
                timeout: self.timeout,
                jobs: self.jobs,
                retries: self.retries,
            }),
        };
        let Self { name, group, letters, automaton, .. } = self;
        Ok(Entry { name, group, letters, automaton, kind })
    }
}

/// Checks the keys while the reader is still at this table, so that an error points at it.
impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> de::Visitor<'de> for Shape {
            type Value = Entry;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a table that describes targets")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Entry, A::Error> {
                let keys = Keys::deserialize(de::value::MapAccessDeserializer::new(map))?;
                keys.into_entry().map_err(de::Error::custom)
            }
        }
        deserializer.deserialize_map(Shape)
    }
}
