//! What people look at: the robustness DPA in four formats, timelines and witnesses.
//!
//! This says what has which colour and label. The `pictures` crate does the drawing.

mod automaton;
mod palette;
mod timeline;
mod unfinished;
mod witness;

pub use automaton::Picture;
pub use timeline::{Timeline, TimelinePicture};
pub use unfinished::UnfinishedDpa;
pub use witness::{WitnessPicture, WitnessStep};
