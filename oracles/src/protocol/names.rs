//! A JSON list of strings, read in bounded memory.

use serde::{
    Deserialize, Deserializer,
    de::{Error, SeqAccess, Visitor},
};
use std::fmt;

/// The most letters of a word: as many as fit on the longest line that a teacher may write.
const MAX_NAMES: usize = 1 << 22;

/// The names stand in one text, since a string for each takes fourteen times the room of `"a",`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.text[start..end])
    }

    pub fn to_vec(&self) -> Vec<String> {
        self.iter().map(str::to_owned).collect()
    }
}

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Names {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(name) = list.next_element::<String>()? {
            if self.len() == MAX_NAMES {
                return Err(A::Error::custom(format!("a list has more than {MAX_NAMES} items")));
            }
            self.text += &name;
            self.ends.push(self.text.len());
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_and_escaped_names_stay_apart() {
        let names: Names = serde_json::from_str(r#"["", "a\"b", "\u03c9", ""]"#).unwrap();
        assert_eq!(names.to_vec(), ["", "a\"b", "ω", ""]);
        assert!(serde_json::from_str::<Names>("[1]").is_err());
    }
}
