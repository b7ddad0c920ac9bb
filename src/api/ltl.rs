pub use vigor_automata::{
    Alphabet, Comparison, Dpa, Lasso, Letter, Operand, Proposition, Rank, RankedDpa, Relation,
    Requirement, SpecOptions, State, Word,
};
