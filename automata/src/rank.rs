//! The ranks of states and of infixes.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

/// A rank: −2, −1, a natural number, or ∞. In JSON it is a number or `"inf"`.
///
/// ```
/// use vigor_automata::Rank;
///
/// assert!(Rank::UNIVERSAL < Rank::EMPTY && Rank::new(7) < Rank::INFINITE);
/// assert_eq!("2".parse::<Rank>()?.level(), Some(2));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(i32);

impl Rank {
    /// −2: every continuation is accepted.
    pub const UNIVERSAL: Self = Self(-2);
    /// −1: no continuation is accepted.
    pub const EMPTY: Self = Self(-1);
    /// ∞: the step lies on no cycle.
    pub const INFINITE: Self = Self(i32::MAX);

    /// The rank with this natural number. From 2³¹ − 1 on it is ∞.
    #[inline]
    pub fn new(level: u32) -> Self {
        Self(i32::try_from(level).unwrap_or(i32::MAX))
    }

    /// Its natural number, unless it is negative or ∞.
    #[inline]
    pub fn level(self) -> Option<u32> {
        u32::try_from(self.0).ok().filter(|_| self != Self::INFINITE)
    }

    /// Whether it is −2 or −1, so that the verdict is settled.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 < 0
    }

    /// Whether it is even. ∞ is not.
    #[inline]
    pub fn is_even(self) -> bool {
        self.0 % 2 == 0
    }

    /// A priority with the same parity and the same order.
    pub(crate) fn priority(self) -> u32 {
        (i64::from(self.0) + 2) as u32
    }

    fn from_number(number: i64) -> Option<Self> {
        i32::try_from(number).ok().filter(|rank| (-2..i32::MAX).contains(rank)).map(Self)
    }
}

impl fmt::Display for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::INFINITE { f.pad("inf") } else { self.0.fmt(f) }
    }
}

impl fmt::Debug for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

const RANKS: &str = "a rank: a whole number from -2 up, or \"inf\"";

impl std::str::FromStr for Rank {
    type Err = crate::Error;

    fn from_str(text: &str) -> crate::Result<Self> {
        match text.trim() {
            "inf" | "∞" => Some(Self::INFINITE),
            number => number.replace('−', "-").parse().ok().and_then(Self::from_number),
        }
        .ok_or_else(|| crate::Error::input(format!("`{text}` is not {RANKS}")))
    }
}

impl Serialize for Rank {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::INFINITE => serializer.serialize_str("inf"),
            Self(number) => serializer.serialize_i32(number),
        }
    }
}

impl<'de> Deserialize<'de> for Rank {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let infinite = (value == "inf").then_some(Self::INFINITE);
        let rank = infinite.or_else(|| value.as_i64().and_then(Self::from_number));
        rank.ok_or_else(|| de::Error::custom(format!("expected {RANKS}")))
    }
}
