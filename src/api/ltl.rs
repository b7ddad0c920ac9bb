pub use vigor_automata::{Alphabet, Dpa, Lasso, Letter, Rank, RankedDpa, SpecOptions, State, Word};
