//! Enums whose variants have names in flags, config files and JSON.

use vigor_automata::{Error, did_you_mean};

/// Gives an enum `ALL`, `name`, `Display` and `FromStr`. A variant after a semicolon has a name,
/// but cannot be chosen.
macro_rules! named_choices {
    ($type:ident, $what:literal: $($variant:ident $name:literal),+ $(; $unlisted:ident $unlisted_name:literal)?) => {
        impl $type {
            /// All of them.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in flags, config files and JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                    $(Self::$unlisted => $unlisted_name,)?
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = vigor_automata::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|choice| choice.name() == name).ok_or_else(|| {
                    $crate::choices::unknown_choice($what, name, &[$($name),+])
                })
            }
        }
    };
}
pub(crate) use named_choices;

pub(crate) fn unknown_choice(what: &str, name: &str, known: &[&str]) -> Error {
    Error::input(format!("unknown {what} `{name}`")).with_help(did_you_mean(name, known))
}
