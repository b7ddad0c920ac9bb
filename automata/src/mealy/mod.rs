//! Mealy machines: the models of systems that answer each input with an output.

mod difference;
mod dot;
mod machine;

pub use crate::ids::Output;
pub use machine::{Mealy, check_inputs};
