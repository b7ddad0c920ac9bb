//! Pictures as SVG: coloured graphs, timelines, lassos and plots.
//!
//! All of them go through one writer and one palette, and know nothing of ranks: the caller says
//! what has which colour, and what to call it. A picture stands alone, with no ids, style sheet or
//! script, so a page can embed several. It is the same on every platform, and legible in grey.
//!
//! The layout is our own. Graphviz is a program that users would have to install, and the crates
//! that lay out graphs do so in layers, without keeping labels clear of edges. The plotting crates
//! bring their own SVG writer and have no tooltips.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod cell;
mod geometry;
pub mod graph;
pub mod lasso;
mod palette;
pub mod plot;
mod svg;
pub mod text;
pub mod timeline;

pub use palette::Hue;
