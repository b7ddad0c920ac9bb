pub use vigor_automata::mealy::{Mealy, Output};
pub use vigor_learner::mealy::{Run, RunLog, RunSink, Simulation, System};
