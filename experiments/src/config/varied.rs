//! Tables with lists in place of numbers. Such a table stands for one table for each combination.

use super::choices::Choices;
use std::fmt::Display;

/// A value of a key, as its text and as the change that it makes.
type Setting<T> = (String, Box<dyn Fn(&mut T)>);

/// The combinations are not listed until their number has been checked.
pub struct Varied<T> {
    /// With the first value of each list.
    pub base: T,
    lists: Vec<Vec<Setting<T>>>,
}

impl<T: Default> Default for Varied<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T> Varied<T> {
    pub fn new(base: T) -> Self {
        Self { base, lists: Vec::new() }
    }

    /// Takes the values of `key`, if it was given. `set` puts one in its place.
    pub fn with<V>(mut self, key: &str, values: Option<Choices<V>>, set: fn(&mut T, V)) -> Self
    where
        T: 'static,
        V: Copy + Display + 'static,
    {
        let Some(Choices(values)) = values else { return self };
        set(&mut self.base, values[0]);
        if values.len() > 1 {
            let setting = |value| -> Setting<T> {
                (format!("{key}={value}"), Box::new(move |table| set(table, value)))
            };
            self.lists.push(values.into_iter().map(setting).collect());
        }
        self
    }

    pub fn count(&self) -> usize {
        self.lists.iter().map(Vec::len).fold(1, usize::saturating_mul)
    }

    /// Each combination, with a text such as `priorities=3` for each list. The last changes fastest.
    pub fn variants(&self) -> Vec<(T, Vec<&str>)>
    where
        T: Clone,
    {
        self.lists.iter().fold(vec![(self.base.clone(), Vec::new())], |variants, list| {
            let pairs = variants.iter().flat_map(|variant| list.iter().map(move |s| (variant, s)));
            let varied = pairs.map(|(variant, (text, set))| {
                let (mut table, mut texts) = variant.clone();
                set(&mut table);
                texts.push(text.as_str());
                (table, texts)
            });
            varied.collect()
        })
    }
}
