//! Learn robustness automata.
