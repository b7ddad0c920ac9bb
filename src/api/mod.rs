//! The re-exports, by area.
#![allow(unused_imports)]

mod check;
mod lazy;
mod ltl;
mod mealy;
mod monitor;
mod pipes;
mod plots;
mod traces;

pub use check::*;
pub use lazy::*;
pub use ltl::*;
pub use mealy::*;
pub use monitor::*;
pub use pipes::*;
pub use plots::*;
pub use traces::*;
