//! Keyword arguments, which follow the program's flags.

use crate::failure::Outcome;
use omega_vigor::{Error, did_you_mean};
use pyo3::{conversion::FromPyObjectOwned, prelude::*, types::PyDict};
use std::str::FromStr;

/// Whoever needs a keyword takes it. Those that nobody has taken are then refused.
pub struct Keywords<'py> {
    given: Bound<'py, PyDict>,
    known: Vec<&'static str>,
}

impl<'py> Keywords<'py> {
    pub fn new(given: Bound<'py, PyDict>) -> Self {
        Self { given, known: Vec::new() }
    }

    /// Its value, unless it is absent or `None`.
    pub fn get<T: FromPyObjectOwned<'py>>(&mut self, name: &'static str) -> Outcome<Option<T>> {
        self.known.push(name);
        let Some(value) = self.given.get_item(name)?.filter(|value| !value.is_none()) else {
            return Ok(None);
        };
        value.extract().map(Some).map_err(|error: T::Error| {
            let why = error.into().value(value.py()).to_string();
            Error::input(format!("`{name}` cannot be {value:?}")).with_help(why).into()
        })
    }

    /// Puts its value in place of a default.
    pub fn update<T: FromPyObjectOwned<'py>>(
        &mut self,
        name: &'static str,
        value: &mut T,
    ) -> Outcome<()> {
        self.get(name)?.into_iter().for_each(|given| *value = given);
        Ok(())
    }

    /// Its value, read as the program reads its flag.
    pub fn parsed<T: FromStr<Err = Error>>(&mut self, name: &'static str) -> Outcome<Option<T>> {
        let parsed = self.get::<String>(name)?.map(|text| text.parse()).transpose();
        Ok(parsed.map_err(|error: Error| error.with_note(format!("in `{name}`")))?)
    }

    /// The choice that it names.
    pub fn choice<T: Copy>(&mut self, name: &'static str, all: &[(&str, T)]) -> Outcome<Option<T>> {
        let Some(text) = self.get::<String>(name)? else { return Ok(None) };
        let unknown = || {
            let help = did_you_mean(&text, all.iter().map(|(known, _)| known));
            Error::input(format!("`{name}` cannot be {text:?}")).with_help(help)
        };
        Ok(Some(all.iter().find(|(known, _)| *known == text).ok_or_else(unknown)?.1))
    }

    pub fn finish(self) -> Outcome<()> {
        let mut names = self.given.keys().into_iter().map(|name| name.to_string());
        let Some(name) = names.find(|name| !self.known.contains(&&**name)) else { return Ok(()) };
        let error = Error::input(format!("there is no keyword `{name}` here"));
        Err(error.with_help(did_you_mean(&name, &self.known)).into())
    }
}
