pub use vigor_automata::mealy::{Mealy, Output};
pub use vigor_learner::mealy::{
    CompleteSuite, ConformanceTests, LearnedModel, ModelOptions, ModelRound, ModelSession,
    ModelStats, Run, RunLog, RunSink, Simulation, System, learn_model,
};
