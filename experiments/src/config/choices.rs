//! Keys that take one value or a list.

use serde::{
    Deserialize, Deserializer, Serialize,
    de::{
        Error, IntoDeserializer, MapAccess, SeqAccess, Visitor,
        value::{MapAccessDeserializer, SeqAccessDeserializer},
    },
};
use std::{collections::HashSet, fmt, hash::Hash, marker::PhantomData};

/// Reads a list that is not empty and repeats nothing.
pub fn list<'de, T, A>(items: A) -> Result<Vec<T>, A::Error>
where
    T: Deserialize<'de> + Eq + Hash,
    A: SeqAccess<'de>,
{
    let items = Vec::deserialize(SeqAccessDeserializer::new(items))?;
    let mut seen = HashSet::new();
    match items.iter().position(|item| !seen.insert(item)) {
        Some(index) => Err(Error::custom(format!("item {} repeats an earlier one", index + 1))),
        None if items.is_empty() => Err(Error::custom("the list is empty")),
        None => Ok(items),
    }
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
                f.write_str("one value or a list")
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<Vec<T>, E> {
                Ok(vec![T::deserialize(text.into_deserializer())?])
            }

            fn visit_u64<E: Error>(self, number: u64) -> Result<Vec<T>, E> {
                Ok(vec![T::deserialize(number.into_deserializer())?])
            }

            fn visit_i64<E: Error>(self, number: i64) -> Result<Vec<T>, E> {
                Ok(vec![T::deserialize(number.into_deserializer())?])
            }

            fn visit_f64<E: Error>(self, number: f64) -> Result<Vec<T>, E> {
                Ok(vec![T::deserialize(number.into_deserializer())?])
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
