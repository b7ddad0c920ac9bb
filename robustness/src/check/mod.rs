//! How robustly a Mealy machine meets a specification: its worst, best and typical run.
//!
//! The runs of the machine are the paths of its [`Product`] with the robustness DPA. The worst and
//! the best are extreme cycles of that graph, which `crate::cycles` finds. Drawing inputs at random
//! makes it a Markov chain, and the typical run is that chain's limit.

mod assessment;
mod assumption;
mod extreme;
mod markov;
mod product;
mod run;
#[cfg(test)]
mod tests;
mod typical;

pub use assessment::{Assessment, Extreme, SystemStanding, Typical};
pub use assumption::{Assumption, StepLetters};
pub use product::Product;
pub use run::{SystemRun, SystemStep};
