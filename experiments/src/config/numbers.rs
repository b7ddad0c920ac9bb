//! Counts, ranges and times.

use super::choices::list;
use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{Error, IntoDeserializer, MapAccess, SeqAccess, Visitor, value::MapAccessDeserializer},
};
use std::{
    fmt,
    hash::{Hash, Hasher},
    time::Duration,
};

/// The most values that a count or a range may stand for. Their list then takes under 100 MB.
pub const MAX_VALUES: u64 = 1_000_000;

/// A number, a list or a range. A range is not listed until the size of the whole grid is known.
#[derive(Clone, Debug)]
pub enum Numbers {
    One(u64),
    List(Vec<u64>),
    Range { from: u64, step: u64, count: usize },
}

impl Numbers {
    pub fn len(&self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::List(numbers) => numbers.len(),
            Self::Range { count, .. } => *count,
        }
    }

    pub fn get(&self, index: usize) -> u64 {
        match self {
            Self::One(number) => *number,
            Self::List(numbers) => numbers[index],
            Self::Range { from, step, .. } => from + step * index as u64,
        }
    }

    /// The least and the greatest, found without going through a range.
    pub fn extremes(&self) -> [u64; 2] {
        match self {
            Self::List(_) => [self.iter().min(), self.iter().max()].map(Option::unwrap_or_default),
            _ => [self.get(0), self.get(self.len() - 1)],
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// As a list, so that the digest does not depend on the spelling.
impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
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
                list(items).map(Numbers::List)
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Numbers, A::Error> {
                let Range { from, to, step } = Range::deserialize(MapAccessDeserializer::new(map))?;
                let step = step.map_or(1, usize::from) as u64;
                let problem = match to.checked_sub(from).map(|width| width / step) {
                    Some(last @ ..MAX_VALUES) => {
                        return Ok(Numbers::Range { from, step, count: last as usize + 1 });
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
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(try_from = "f64")]
pub struct Seconds(pub f64);

impl Seconds {
    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

/// It is never NaN or zero, so equal times have equal bits.
impl Eq for Seconds {}

impl Hash for Seconds {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.to_bits().hash(hasher);
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        let valid = seconds > 0.0 && seconds <= 1e9;
        valid.then_some(Self(seconds)).ok_or("expected seconds above 0 and at most 1e9")
    }
}
