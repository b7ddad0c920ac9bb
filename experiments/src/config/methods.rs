//! The keys `algorithms`, `equivalence` and `answers`.

use super::choices::{Choices, list};
use crate::method::{Answers, Equivalence, Testing};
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

impl<'de> Deserialize<'de> for Equivalence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Shape;
        impl<'de> Visitor<'de> for Shape {
            type Value = Equivalence;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(r#""auto", "exact", "testing", or a table such as { tests = 500 }"#)
            }

            fn visit_str<E: Error>(self, name: &str) -> Result<Equivalence, E> {
                match name {
                    "auto" => Ok(Equivalence::Auto),
                    "exact" => Ok(Equivalence::Exact),
                    "testing" => Ok(Equivalence::Testing(Testing::default())),
                    _ => Err(E::unknown_variant(name, &["auto", "exact", "testing"])),
                }
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Equivalence, A::Error> {
                match Testing::deserialize(MapAccessDeserializer::new(map))? {
                    Testing { error: None, confidence: Some(_), .. } => {
                        Err(Error::missing_field("error"))
                    }
                    testing => Ok(Equivalence::Testing(testing)),
                }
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
