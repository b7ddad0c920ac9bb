//! The config file, in TOML or JSON.
//!
//! A value that can be written in several ways is read by a visitor. An untagged enum would lose
//! the place and the cause of an error.

mod choices;
mod keys;
mod limits;
mod methods;
mod numbers;
mod settings;
mod syntax;
mod target;
#[cfg(test)]
mod tests;
mod varied;

pub use methods::Outside;
pub use settings::Config;
pub use target::{Entry, Family, Kind, Program, Random, System};

use limits::LimitKeys;
use syntax::keys_of;
use vigor_automata::OptionName;

/// Every key of a config, at any depth.
pub fn keys() -> Vec<String> {
    [
        keys_of::<settings::TopKeys>(),
        keys_of::<Outside>(),
        keys_of::<LimitKeys>(),
        keys_of::<keys::Keys>(),
        keys_of::<numbers::Range>(),
        keys_of::<methods::TestingKeys>(),
    ]
    .concat()
}

/// An option that an error names, as the author of a config would set it. One that is no key of a
/// config belongs to the command line.
pub fn spell_option(option: &OptionName) -> String {
    let key = match option.name().strip_prefix("max_") {
        Some(limit) if keys_of::<LimitKeys>().iter().any(|key| key == limit) => {
            format!("limits.{limit}")
        }
        _ if keys().iter().any(|key| key == option.name()) => option.name().to_owned(),
        _ => return option.flag(),
    };
    match option.value() {
        Some(value) => format!("`{key} = {value}`"),
        None => format!("`{key}`"),
    }
}
