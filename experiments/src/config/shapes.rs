//! Values that can be written in more than one way.
//!
//! These are visitors and not untagged enums, which would lose the place and the cause of an error.

use crate::method::{Answers, Equivalence};
use serde::{
    Deserialize, Deserializer, Serialize,
    de::{
        Error, IntoDeserializer, MapAccess, SeqAccess, Visitor,
        value::{MapAccessDeserializer, SeqAccessDeserializer},
    },
};
use std::{collections::HashSet, fmt, hash::Hash, marker::PhantomData, time::Duration};
use vigor_learner::{LearnOptions, QueryKind};

/// The most values that a count or a range may stand for.
pub const MAX_VALUES: u64 = 1_000_000;

fn distinct<T: Eq + Hash, E: Error>(items: Vec<T>) -> Result<Vec<T>, E> {
    let mut seen = HashSet::new();
    match items.iter().position(|item| !seen.insert(item)) {
        Some(index) => Err(E::custom(format!("item {} repeats an earlier one", index + 1))),
        None if items.is_empty() => Err(E::custom("the list is empty")),
        None => Ok(items),
    }
}

fn list<'de, T, A>(items: A) -> Result<Vec<T>, A::Error>
where
    T: Deserialize<'de> + Eq + Hash,
    A: SeqAccess<'de>,
{
    distinct(Vec::deserialize(SeqAccessDeserializer::new(items))?)
}

/// One value, or a list of different ones.
#[derive(Debug, Serialize)]
pub struct Choices<T>(pub Vec<T>);

impl<T: Default> Default for Choices<T> {
    fn default() -> Self {
        Self(vec![T::default()])
    }
}

impl<'de, T: Deserialize<'de> + Eq + Hash> Deserialize<'de> for Choices<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de> + Eq + Hash> Visitor<'de> for Shape<T> {
            type Value = Vec<T>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a string or a list")
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<Vec<T>, E> {
                Ok(vec![T::deserialize(text.into_deserializer())?])
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Vec<T>, A::Error> {
                Ok(vec![T::deserialize(MapAccessDeserializer::new(map))?])
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Vec<T>, A::Error> {
                list(items)
            }
        }
        deserializer.deserialize_any(Shape(PhantomData)).map(Self)
    }
}

/// A number, a list or a range.
#[derive(Debug)]
pub enum Numbers {
    One(u64),
    Several(Vec<u64>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Range {
    from: u64,
    to: u64,
    step: Option<std::num::NonZeroUsize>,
}

impl<'de> Deserialize<'de> for Numbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> Visitor<'de> for Shape {
            type Value = Numbers;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a whole number, a list, or a table with `from` and `to`")
            }

            fn visit_u64<E: Error>(self, number: u64) -> Result<Numbers, E> {
                Ok(Numbers::One(number))
            }

            fn visit_i64<E: Error>(self, number: i64) -> Result<Numbers, E> {
                u64::deserialize(number.into_deserializer()).map(Numbers::One)
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Numbers, A::Error> {
                list(items).map(Numbers::Several)
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Numbers, A::Error> {
                let Range { from, to, step } = Range::deserialize(MapAccessDeserializer::new(map))?;
                let step = step.map_or(1, usize::from);
                let problem = match to.checked_sub(from).map(|width| width / step as u64) {
                    Some(..MAX_VALUES) => {
                        return Ok(Numbers::Several((from..=to).step_by(step).collect()));
                    }
                    Some(_) => format!("has more than {MAX_VALUES} values"),
                    None => "is empty".to_owned(),
                };
                Err(Error::custom(format!("the range from {from} to {to} {problem}")))
            }
        }
        deserializer.deserialize_any(Shape)
    }
}

/// A positive time that a clock can add.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(try_from = "f64")]
pub struct Seconds(pub f64);

impl Seconds {
    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        let valid = seconds > 0.0 && seconds <= 1e9;
        valid.then_some(Self(seconds)).ok_or("expected seconds above 0 and at most 1e9")
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Testing {
    tests: u64,
}

impl<'de> Deserialize<'de> for Equivalence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> Visitor<'de> for Shape {
            type Value = Equivalence;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(r#""auto", "exact", "testing", or a table with `tests`"#)
            }

            fn visit_str<E: Error>(self, name: &str) -> Result<Equivalence, E> {
                match name {
                    "auto" => Ok(Equivalence::Auto),
                    "exact" => Ok(Equivalence::Exact),
                    "testing" => Ok(Equivalence::Testing(LearnOptions::DEFAULT_TESTS)),
                    _ => Err(E::unknown_variant(name, &["auto", "exact", "testing"])),
                }
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Equivalence, A::Error> {
                let Testing { tests } = Testing::deserialize(MapAccessDeserializer::new(map))?;
                Ok(Equivalence::Testing(tests))
            }
        }
        deserializer.deserialize_any(Shape)
    }
}

/// An item of `answers`.
#[derive(PartialEq, Eq, Hash)]
enum Item {
    Kind(QueryKind),
    Set(Answers),
}

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> Visitor<'de> for Shape {
            type Value = Item;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(r#""all", or a list of kinds of query"#)
            }

            fn visit_str<E: Error>(self, name: &str) -> Result<Item, E> {
                match name {
                    "all" => Ok(Item::Set(Answers::all())),
                    _ => QueryKind::deserialize(name.into_deserializer()).map(Item::Kind),
                }
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Item, A::Error> {
                list(items).map(|kinds| Item::Set(Answers::from(kinds)))
            }
        }
        deserializer.deserialize_any(Shape)
    }
}

/// Sets of queries. A flat list of kinds is one set.
pub fn answers<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Answers>, D::Error> {
    let (mut kinds, mut sets) = (Vec::new(), Vec::new());
    for item in Choices::deserialize(deserializer)?.0 {
        match item {
            Item::Kind(kind) => kinds.push(kind),
            Item::Set(set) => sets.push(set),
        }
    }
    match (kinds.first(), sets.is_empty()) {
        (None, _) => Ok(sets),
        (Some(_), true) => Ok(vec![kinds.into()]),
        (Some(kind), false) => {
            Err(Error::custom(format!("beside other sets, `{kind}` needs a list of its own")))
        }
    }
}
