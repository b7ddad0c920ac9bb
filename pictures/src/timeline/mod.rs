//! Runs over time: a strip of colours for each, and below it the running sum of green − red.
//!
//! A run of more than 400 steps is shown in bars of several steps, each divided among its colours.

mod strip;

pub use strip::{Counts, Strip};

use crate::{
    Hue,
    cell::{LINE_HEIGHT, NAMES, Page, WIDTH, draw_cell},
    geometry::Point,
    palette::{GRID, INK, MUTED, SERIES},
    svg::Svg,
    text::signed,
};
use std::ops::RangeInclusive;
use strip::Bars;

const STRIP_TOP: f64 = 26.0;
const STRIP_HEIGHT: f64 = 26.0;
const CURVE_TOP: f64 = 66.0;
const CURVE_HEIGHT: f64 = 48.0;
/// A colour gets at least this share of a bar, so that one black step in a million still shows.
const LEAST_SHARE: f64 = 0.08;
/// A step this wide has room for the initial of its colour.
const ROOMY_STEP: f64 = 12.0;

/// One run. Steps are counted from 1.
#[derive(Clone, Debug)]
pub struct Row {
    /// The line above it.
    pub heading: String,
    /// Its colours.
    pub strip: Strip,
    /// Steps to put under a bracket, and what to call them.
    pub bracket: Option<(RangeInclusive<u64>, &'static str)>,
    /// A step to point at, and what to call it.
    pub arrow: Option<(u64, &'static str)>,
}

/// Draws the rows below one another.
pub fn to_svg(caption: Option<&str>, rows: &[Row]) -> String {
    let mut page = Page::new(caption);
    for row in rows {
        let (bars, mut svg) = (row.strip.bars(), Svg::default());
        let height = if bars.steps == 0 {
            svg.text(Point::new(0.0, LINE_HEIGHT), "no steps").fill(MUTED);
            LINE_HEIGHT
        } else {
            draw_strip(&mut svg, &bars);
            draw_marks(&mut svg, &bars, row);
            draw_curve(&mut svg, &bars);
            CURVE_TOP + CURVE_HEIGHT + LINE_HEIGHT + 6.0
        };
        page.add(&row.heading, svg, height);
    }
    page.finish("Timeline")
}

/// The place of the boundary after this many steps.
fn after(bars: &Bars, steps: u64) -> f64 {
    WIDTH * steps.min(bars.steps) as f64 / bars.steps as f64
}

fn draw_strip(svg: &mut Svg, bars: &Bars) {
    svg.text(Point::new(NAMES, STRIP_TOP + 17.0), "colours").right_aligned();
    for (index, counts) in (0..).zip(&bars.counts) {
        let [left, right] = [index, index + 1].map(|bar| after(bars, bar << bars.scale));
        let steps = counts.iter().sum::<u64>() as f64;
        let shares = counts.map(|count| match count {
            0 => 0.0,
            _ => (count as f64 / steps).max(LEAST_SHARE),
        });
        let (mut corner, whole) = (Point::new(left, STRIP_TOP), shares.iter().sum::<f64>());
        for (hue, share) in Hue::ALL.into_iter().zip(shares).filter(|&(_, share)| share > 0.0) {
            let size = Point::new(right - left, STRIP_HEIGHT * share / whole);
            if after(bars, 1) >= ROOMY_STEP {
                draw_cell(svg, corner, size, hue);
            } else {
                // Smoothed edges would leave a pale seam between narrow bars.
                svg.rect(corner, size).fill(hue.fill()).set("shape-rendering", "crispEdges");
            }
            corner.y += size.y;
        }
    }
}

fn draw_marks(svg: &mut Svg, bars: &Bars, row: &Row) {
    let mut notes = Vec::new();
    if let Some((steps, name)) = &row.bracket {
        let (first, last) = (*steps.start(), *steps.end());
        let (left, right) = (after(bars, first.saturating_sub(1)), after(bars, last));
        svg.line(&format!("M{left:.1} {}v-5H{right:.1}v5", STRIP_TOP - 2.0), INK, 1.0);
        notes.push(format!("{name} (bracket): steps {first} to {last}"));
    }
    if let Some((step, name)) = row.arrow {
        let middle = (after(bars, step.saturating_sub(1)) + after(bars, step)) / 2.0;
        svg.path(&format!("M{middle:.1} {}l5 8h-10z", STRIP_TOP + STRIP_HEIGHT + 1.0));
        notes.push(format!("{name} (arrow): step {step}"));
    }
    if bars.scale > 0 {
        notes.push(format!("{} steps a bar", 1_u64 << bars.scale));
    }
    svg.text(Point::new(0.0, STRIP_TOP - 13.0), &notes.join(" · ")).fill(MUTED);
}

fn draw_curve(svg: &mut Svg, bars: &Bars) {
    let sums = bars.counts.iter().scan(0, |sum, counts| {
        *sum += counts[Hue::Green as usize] as i64 - counts[Hue::Red as usize] as i64;
        Some(*sum)
    });
    let sums: Vec<i64> = sums.collect();
    let (low, high) = sums.iter().fold((0, 0), |(low, high), &sum| (sum.min(low), sum.max(high)));
    let y = |sum: i64| CURVE_TOP + CURVE_HEIGHT * (high - sum) as f64 / (high - low).max(1) as f64;
    let segment = |(bar, &sum)| format!("L{}", Point::new(after(bars, bar << bars.scale), y(sum)));
    let curve: String = (1_u64..).zip(&sums).map(segment).collect();
    svg.line(&format!("M0 {:.1}H{WIDTH}", y(0)), GRID, 1.0).dashes("3 3");
    svg.line(&format!("M0 {:.1}{curve}", y(0)), SERIES[0], 1.6);

    svg.text(Point::new(NAMES, CURVE_TOP + CURVE_HEIGHT / 2.0 + 4.0), "green − red")
        .right_aligned();
    for sum in [high].into_iter().chain((low < high).then_some(low)) {
        // Longer numbers would not fit beside the curve.
        let is_long = sum.unsigned_abs() >= 10_u64.pow(10);
        let label = if is_long { format!("{:.2e}", sum as f64) } else { signed(sum) };
        svg.text(Point::new(NAMES, y(sum) + 4.0), &label).right_aligned().fill(MUTED);
    }
    let baseline = CURVE_TOP + CURVE_HEIGHT + LINE_HEIGHT;
    svg.text(Point::new(0.0, baseline), "step 1").fill(MUTED);
    let last = format!("step {}", bars.steps);
    svg.text(Point::new(WIDTH, baseline), &last).right_aligned().fill(MUTED);
}
