//! How a series is drawn. Each has its own colour, dashes and marker.

use crate::report::html::escape;
use std::fmt::Write;

/// How many series can be told apart.
pub const STYLES: usize = 8;

struct Style {
    color: &'static str,
    dashes: &'static str,
    /// A path that starts at the marker's centre.
    shape: &'static str,
}

/// Okabe and Ito's colours, which colour-blind readers tell apart, with wine for their pale yellow.
fn style(index: usize) -> Style {
    let (color, dashes, shape) = [
        ("#0072b2", "none", "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z"),
        ("#d55e00", "6 3", "m-3.2-3.2h6.4v6.4h-6.4z"),
        ("#009e73", "2 2.5", "m0-4.4l4.1 7.2h-8.2z"),
        ("#cc79a7", "8 3 2 3", "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z"),
        ("#e69f00", "none", "m0 4.4l4.1-7.2h-8.2z"),
        ("#56b4e9", "6 3", "m-1.4-4.2h2.8v2.8h2.8v2.8h-2.8v2.8h-2.8v-2.8h-2.8v-2.8h2.8z"),
        ("#222222", "2 2.5", "m4.4 0l-7.2 4.1v-8.2z"),
        ("#882255", "8 3 2 3", "m-4.4 0l7.2 4.1v-8.2z"),
    ][index % STYLES];
    Style { color, dashes, shape }
}

pub fn line(index: usize, path: &str, out: &mut String) {
    let Style { color, dashes, .. } = style(index);
    let _ = writeln!(
        out,
        "<path d=\"{path}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"1.5\" stroke-dasharray=\"{dashes}\"/>"
    );
}

pub fn whisker(index: usize, [(x1, y1), (x2, y2)]: [(f64, f64); 2], out: &mut String) {
    if (x1, y1) == (x2, y2) {
        return;
    }
    let cap = if x1 == x2 { "m-2 0h4m-2 0" } else { "m0-2v4m0-2" };
    let color = style(index).color;
    let _ = writeln!(
        out,
        "<path d=\"M{x1:.1} {y1:.1}{cap}L{x2:.1} {y2:.1}{cap}\" fill=\"none\" stroke=\"{color}\"/>"
    );
}

pub fn marker(index: usize, (x, y): (f64, f64), hollow: bool, tooltip: &str, out: &mut String) {
    let Style { color, shape, .. } = style(index);
    let (fill, stroke, width) = if hollow { ("#fff", color, 1.3) } else { (color, "#fff", 0.5) };
    let _ = writeln!(
        out,
        "<path d=\"M{x:.1} {y:.1}{shape}\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{width}\">\
         <title>{}</title></path>",
        escape(tooltip)
    );
}
