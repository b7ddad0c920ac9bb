//! `table.tex`: what each learner spent on each target.

mod escape;
mod row;
mod tables;

pub use tables::write;
