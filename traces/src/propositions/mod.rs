//! How a specification reads a log: which fields it needs, and which letters their values give.

mod arithmetic;
mod condition;
mod fields;
mod interpreter;
mod plan;
mod wanted;

pub(crate) use fields::{Schema, nearest};
pub(crate) use interpreter::{Interpreter, empty};
pub(crate) use plan::Plan;
pub(crate) use wanted::Wanted;
