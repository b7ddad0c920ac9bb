//! Plots of one or more panels, as wide as a column of a paper.
//!
//! An axis shows values from 0 to 10¹⁵. It is logarithmic when they differ by a factor of more
//! than 20.

mod frame;
mod marks;
mod model;
mod page;
mod scale;
mod series;

pub use model::{Datum, Kind, Panel, Plot, Series};

/// At a column's width of 84 mm, this is 7.5 points.
const FONT_SIZE: f64 = 12.0;
