//! The keys `algorithms`, `learners`, `equivalence` and `answers`.

use super::{
    choices::{Choices, list},
    varied::Varied,
};
use crate::method::{Answers, Equivalence, Fraction, Testing};
use indexmap::IndexSet;
use serde::{
    Deserialize, Deserializer, Serialize,
    de::{Error, IntoDeserializer, MapAccess, SeqAccess, Visitor, value::MapAccessDeserializer},
};
use std::{fmt, sync::LazyLock};
use vigor_learner::{Algorithm, QueryKind};

/// An item of `algorithms`. Statistics know one more name, which stands for a learner in Rust.
#[derive(Debug, PartialEq, Eq, Hash, Serialize)]
pub struct BuiltIn(pub Algorithm);

impl<'de> Deserialize<'de> for BuiltIn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        static NAMES: LazyLock<Vec<&str>> =
            LazyLock::new(|| Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect());
        struct Shape;
        impl Visitor<'_> for Shape {
            type Value = BuiltIn;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("the name of an algorithm")
            }

            fn visit_str<E: Error>(self, name: &str) -> Result<BuiltIn, E> {
                name.parse().map(BuiltIn).map_err(|_| E::unknown_variant(name, &NAMES))
            }
        }
        deserializer.deserialize_str(Shape)
    }
}

/// A table of `learners`: a program that asks the queries of the teacher protocol.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a table that describes a learner")]
pub struct Outside {
    pub name: String,
    pub exec: String,
    pub needs: Option<Choices<QueryKind>>,
    pub depends: Option<Choices<String>>,
}

/// More would be no table that anyone reads, and the config could fill the memory.
const MAX_COMBINATIONS: usize = 100;

/// A table in `equivalence`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TestingKeys {
    tests: Option<Choices<u64>>,
    extra_states: Option<Choices<usize>>,
    error: Option<Choices<Fraction>>,
    confidence: Option<Choices<Fraction>>,
    exhaustive: Option<Choices<u16>>,
}

impl TestingKeys {
    fn varied(self) -> Varied<Testing> {
        Varied::<Testing>::default()
            .with("tests", self.tests, |testing, count| testing.tests = Some(count))
            .with("extra_states", self.extra_states, |t, count| t.extra_states = Some(count))
            .with("error", self.error, |testing, bound| testing.error = Some(bound))
            .with("confidence", self.confidence, |t, bound| t.confidence = Some(bound))
            .with("exhaustive", self.exhaustive, |t, letters| t.exhaustive = Some(letters))
    }
}

/// What one item of `equivalence` stands for. There is at least one.
#[derive(PartialEq, Eq, Hash)]
struct Equivalences(Vec<Equivalence>);

impl<'de> Deserialize<'de> for Equivalences {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> Visitor<'de> for Shape {
            type Value = Vec<Equivalence>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(r#""auto", "exact", "testing", or a table such as { tests = 500 }"#)
            }

            fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
                Ok(vec![match name {
                    "auto" => Equivalence::Auto,
                    "exact" => Equivalence::Exact,
                    "testing" => Equivalence::Testing(Testing::default()),
                    _ => return Err(E::unknown_variant(name, &["auto", "exact", "testing"])),
                }])
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
                let varied = TestingKeys::deserialize(MapAccessDeserializer::new(map))?.varied();
                if let Testing { error: None, confidence: Some(_), .. } = varied.base {
                    return Err(Error::missing_field("error"));
                }
                if varied.count() > MAX_COMBINATIONS {
                    let cause = format!("its lists have more than {MAX_COMBINATIONS} combinations");
                    return Err(Error::custom(cause));
                }
                Ok(varied.variants().iter().map(|&(t, _)| Equivalence::Testing(t)).collect())
            }
        }
        deserializer.deserialize_any(Shape).map(Self)
    }
}

/// A record spells its method as a config does.
impl<'de> Deserialize<'de> for Equivalence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Equivalences::deserialize(deserializer).map(|all| all.0[0])
    }
}

pub fn equivalence<'de, D: Deserializer<'de>>(from: D) -> Result<Choices<Equivalence>, D::Error> {
    let items = Choices::<Equivalences>::deserialize(from)?.0;
    let all: IndexSet<_> = items.into_iter().flat_map(|item| item.0).collect();
    Ok(Choices(all.into_iter().collect()))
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
