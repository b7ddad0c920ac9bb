//! A picture of runs over time, gathered in constant memory.

use super::escape_xml;
use crate::{Color, ColorCounts, Monitor};
use std::fmt::Write;

/// The most bars in a row. It is even.
const MOST_BARS: usize = 400;
const MARGIN: f64 = 16.0;
const LEFT: f64 = 96.0;
const WIDTH: f64 = 800.0;
const STRIP: f64 = 26.0;
const CURVE: f64 = 48.0;
const ROW: f64 = 156.0;

/// The colours of a run, in bars of equally many steps. Bars merge in pairs as the run grows.
#[derive(Clone, Debug, Default)]
pub struct Timeline {
    bars: Vec<ColorCounts>,
    /// A bar has two to the power of this many steps.
    scale: u32,
    steps: u64,
}

impl Timeline {
    /// Adds a step.
    #[inline]
    pub fn push(&mut self, color: Color) {
        if self.steps >> self.scale == MOST_BARS as u64 {
            self.bars = self.bars.chunks(2).map(|pair| pair[0].plus(&pair[1])).collect();
            self.scale += 1;
        }
        let bar = (self.steps >> self.scale) as usize;
        self.bars.resize(bar + 1, ColorCounts::default());
        self.bars[bar].add(color);
        self.steps += 1;
    }

    /// One row for each run, given with its heading and the monitor that read it.
    pub fn to_svg(runs: &[(String, &Monitor, &Self)]) -> String {
        let (width, height) =
            (LEFT + WIDTH + MARGIN, ROW * runs.len() as f64 + 2.0 * MARGIN + 12.0);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"11\">\n\
             <title>Timeline</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        );
        for (index, (heading, monitor, timeline)) in runs.iter().enumerate() {
            let _ = writeln!(
                svg,
                "<g transform=\"translate({LEFT} {})\">",
                MARGIN + ROW * index as f64
            );
            text(&mut svg, (0.0, 10.0), "font-size=\"13\" font-weight=\"bold\"", heading);
            if timeline.steps > 0 {
                timeline.draw_strip(&mut svg, 36.0);
                timeline.draw_marks(&mut svg, 36.0, monitor);
                timeline.draw_curve(&mut svg, 76.0);
            } else {
                text(&mut svg, (0.0, 24.0), "fill=\"#555\"", "no steps");
            }
            svg.push_str("</g>\n");
        }
        for (index, color) in Color::ALL.into_iter().enumerate() {
            let (x, y) = (LEFT + 84.0 * index as f64, height - MARGIN - 14.0);
            cell(&mut svg, [x, y, 16.0, 16.0], color, true);
            text(&mut svg, (x + 21.0, y + 12.0), "", color.name());
        }
        svg + "</svg>\n"
    }

    /// The place of the boundary after this many steps.
    fn x(&self, steps: u64) -> f64 {
        WIDTH * steps.min(self.steps) as f64 / self.steps as f64
    }

    fn draw_strip(&self, svg: &mut String, top: f64) {
        text(svg, (-8.0, top + 17.0), "text-anchor=\"end\"", "colours");
        for (index, bar) in (0..).zip(&self.bars) {
            let (left, right) = (self.x(index << self.scale), self.x((index + 1) << self.scale));
            // One black step in a million must still show.
            let share = |color| match bar.get(color) {
                0 => 0.0,
                count => (count as f64 / bar.total() as f64).max(0.08),
            };
            let (mut y, all) = (top, Color::ALL.map(share).iter().sum::<f64>());
            for color in Color::ALL.into_iter().filter(|&color| bar.get(color) > 0) {
                let height = STRIP * share(color) / all;
                cell(svg, [left, y, right - left, height], color, self.x(1) >= 12.0);
                y += height;
            }
        }
    }

    fn draw_marks(&self, svg: &mut String, top: f64, monitor: &Monitor) {
        let mut notes = Vec::new();
        if let Some(worst) = monitor.worst_stretch() {
            let (left, right) = (self.x(worst.first - 1), self.x(worst.last));
            let _ = writeln!(
                svg,
                "<path d=\"M{left:.1} {}v-5H{right:.1}v5\" fill=\"none\" stroke=\"#111\"/>",
                top - 2.0
            );
            notes.push(format!("worst stretch (bracket): steps {} to {}", worst.first, worst.last));
        }
        if let Some(step) = monitor.first_black() {
            let middle = (self.x(step - 1) + self.x(step)) / 2.0;
            let _ = writeln!(svg, "<path d=\"M{middle:.1} {}l5 8h-10z\"/>", top + STRIP + 1.0);
            notes.push(format!("first black (arrow): step {step}"));
        }
        if self.scale > 0 {
            notes.push(format!("{} steps a bar", 1_u64 << self.scale));
        }
        text(svg, (0.0, top - 12.0), "fill=\"#555\"", &notes.join(" · "));
    }

    /// The running sum of green − red.
    fn draw_curve(&self, svg: &mut String, top: f64) {
        let sums = self.bars.iter().scan(0, |sum, bar| {
            *sum += bar.score()[1];
            Some(*sum)
        });
        let sums: Vec<i64> = [0].into_iter().chain(sums).collect();
        let (low, high) = sums.iter().fold((0, 0), |(low, high), &s| (s.min(low), s.max(high)));
        let y = |sum: i64| top + CURVE * (high - sum) as f64 / (high - low).max(1) as f64;
        let points =
            (0..).zip(&sums).map(|(i, &s)| format!("{:.1},{:.1}", self.x(i << self.scale), y(s)));
        let _ = writeln!(
            svg,
            "<path d=\"M0 {:.1}H{WIDTH}\" stroke=\"#bbb\" stroke-dasharray=\"3 3\"/>\n\
             <polyline points=\"{}\" fill=\"none\" stroke=\"#1f4e9c\" stroke-width=\"1.6\"/>",
            y(0),
            points.collect::<Vec<_>>().join(" ")
        );
        let (end, grey) = ("text-anchor=\"end\"", "text-anchor=\"end\" fill=\"#555\"");
        text(svg, (-8.0, top + CURVE / 2.0 + 4.0), end, "green − red");
        for sum in [high].into_iter().chain((low < high).then_some(low)) {
            text(svg, (-8.0, y(sum) + 4.0), grey, &sum.to_string().replace('-', "−"));
        }
        text(svg, (0.0, top + CURVE + 15.0), "fill=\"#555\"", "step 1");
        text(svg, (WIDTH, top + CURVE + 15.0), grey, &format!("step {}", self.steps));
    }
}

fn text(svg: &mut String, (x, y): (f64, f64), style: &str, content: &str) {
    let _ = writeln!(svg, "<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", escape_xml(content));
}

/// A coloured box. One that is `roomy` has the colour's initial, to be read without colour.
fn cell(svg: &mut String, [x, y, width, height]: [f64; 4], color: Color, roomy: bool) {
    let fill = if color == Color::White { "#e5e7eb" } else { color.ink() };
    let edge = if roomy { "stroke=\"#fff\"" } else { "shape-rendering=\"crispEdges\"" };
    let _ = writeln!(
        svg,
        "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" \
         fill=\"{fill}\" {edge}/>"
    );
    if roomy {
        let ink = if matches!(color, Color::White | Color::Yellow) { "#111" } else { "#fff" };
        let (style, initial) =
            (format!("text-anchor=\"middle\" fill=\"{ink}\""), &color.name()[..1]);
        text(svg, (x + width / 2.0, y + height / 2.0 + 4.0), &style, &initial.to_uppercase());
    }
}
