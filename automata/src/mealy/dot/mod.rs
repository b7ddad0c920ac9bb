//! Mealy machines in Graphviz's language, as LearnLib, AALpy and the Automata Wiki write them.
//!
//! The parser is our own. `dot-parser` is GPL. `graphviz-rust` and `layout-rs` keep no places in
//! their syntax trees, so a doubled transition could not be shown on its line.

mod graph;
mod label;
mod lexer;
mod read;
mod write;
