//! Axes: their range and their ticks.

use super::FONT_SIZE;
use crate::text::{count, width};

/// Maps values to the interval from 0 to 1.
#[derive(Debug)]
pub struct Scale {
    pub logarithmic: bool,
    low: f64,
    high: f64,
    pub ticks: Vec<Tick>,
}

#[derive(Debug)]
pub struct Tick {
    pub value: f64,
    pub label: Option<TickLabel>,
}

#[derive(Debug)]
pub enum TickLabel {
    Plain(String),
    PowerOfTen(i32),
}

/// Values that differ by a larger factor get a logarithmic axis.
const LINEAR_RANGE: f64 = 20.0;
/// The share of the range that is added at each end, so that no marker sits on an axis.
const MARGIN: f64 = 0.06;
/// The pixels that a label such as 10,000 takes, with a gap.
const LABEL_ROOM: f64 = 44.0;

/// Which shapes an axis may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// Logarithmic if the values are far apart, and else linear around them.
    Around,
    /// The same, but a linear one starts at 0.
    FromZero,
    /// Always linear, from 0.
    Count,
}

impl Scale {
    /// An axis that holds all `values`, with no more labels than fit in `room` pixels.
    pub fn fitting(values: impl Iterator<Item = f64>, fit: Fit, room: f64) -> Self {
        let (mut low, mut high, mut whole) = (f64::INFINITY, 0.0f64, true);
        for value in values.map(clamped) {
            (low, high, whole) = (low.min(value), high.max(value), whole && value.fract() == 0.0);
        }
        let labels = (room / LABEL_ROOM).clamp(3.0, 7.0);
        match low.min(high) {
            low if fit != Fit::Count && low > 0.0 && high / low > LINEAR_RANGE => {
                Self::logarithmic(low, high, labels)
            }
            low => Self::linear(if fit == Fit::Around { low } else { 0.0 }, high, whole, labels),
        }
    }

    fn linear(low: f64, high: f64, whole: bool, labels: f64) -> Self {
        let width = if high > low { high - low } else { 2.0 };
        let margin = if high > low { width * MARGIN } else { 1.0 };
        let (low, high) = ((low - margin).max(0.0), high + margin);
        // Whole data get whole ticks.
        let rough = if whole { (width / labels).max(1.0) } else { width / labels };
        let power = 10f64.powi(rough.log10().floor() as i32);
        let step = [1.0, 2.0, 5.0].map(|m| m * power).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(10.0 * power);
        let multiples = (low / step).ceil() as u64..=(high / step).floor() as u64;
        let ticks = multiples
            .map(|k| k as f64 * step)
            .map(|value| Tick { value, label: Some(TickLabel::Plain(plain(value))) });
        Self { logarithmic: false, low, high, ticks: ticks.collect() }
    }

    fn logarithmic(low: f64, high: f64, labels: f64) -> Self {
        let (low, high) = (low.log10(), high.log10());
        let decades = high - low;
        let (low, high) = (low - decades * MARGIN, high + decades * MARGIN);
        let is_short = high <= 5.0 && low >= -3.0 && decades <= labels;
        let every = (decades / (2.0 * labels)).ceil() as i32;
        let mut ticks = Vec::new();
        for exponent in low.floor() as i32..=high.floor() as i32 {
            // Over many decades, the ticks in between would run together.
            for multiple in 1..if decades > 1.5 * labels { 2 } else { 10 } {
                let value = f64::from(multiple) * 10f64.powi(exponent);
                let label = match multiple {
                    1 if !is_short => {
                        (exponent % every == 0).then_some(TickLabel::PowerOfTen(exponent))
                    }
                    1 => Some(TickLabel::Plain(plain(value))),
                    3 if decades < 2.0 && is_short => Some(TickLabel::Plain(plain(value))),
                    _ => None,
                };
                ticks
                    .extend((low..=high).contains(&value.log10()).then_some(Tick { value, label }));
            }
        }
        Self { logarithmic: true, low, high, ticks }
    }

    /// Puts the ticks at the `values` themselves, if their labels fit in `room` pixels.
    pub fn with_ticks_at(mut self, values: impl Iterator<Item = f64>, room: f64) -> Self {
        let mut values: Vec<_> = values.collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let are_apart = values.windows(2).all(|pair| {
            let widths: f64 = pair.iter().map(|&value| width(&plain(value), FONT_SIZE)).sum();
            room * (self.share(pair[1]) - self.share(pair[0])) > widths / 2.0 + 4.0
        });
        if are_apart && values.iter().all(|value| value.fract() == 0.0) {
            let tick = |value| Tick { value, label: Some(TickLabel::Plain(plain(value))) };
            self.ticks = values.into_iter().map(tick).collect();
        }
        self
    }

    /// The title of the axis, which tells if it is logarithmic.
    pub fn title(&self, name: &str) -> String {
        format!("{name}{}", if self.logarithmic { " (log scale)" } else { "" })
    }

    pub fn share(&self, value: f64) -> f64 {
        let value = if self.logarithmic { clamped(value).log10() } else { clamped(value) };
        (value - self.low) / (self.high - self.low)
    }
}

/// The nearest value that an axis can show. Beyond these, ticks could not be counted.
fn clamped(value: f64) -> f64 {
    if value >= 1e-9 { value.min(1e15) } else { 0.0 }
}

fn plain(value: f64) -> String {
    match value {
        1e6.. => format!("{}M", (value / 1e3).round() / 1e3),
        100.0.. => count(value, ","),
        _ => ((value * 1e9).round() / 1e9).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: &[f64], from_zero: bool) -> Vec<String> {
        let fit = if from_zero { Fit::FromZero } else { Fit::Around };
        let scale = Scale::fitting(values.iter().copied(), fit, 300.0);
        assert!(values.iter().all(|&value| (0.0..=1.0).contains(&scale.share(value))));
        let spell = |label| match label {
            TickLabel::Plain(text) => text,
            TickLabel::PowerOfTen(power) => format!("1e{power}"),
        };
        scale.ticks.into_iter().filter_map(|tick| tick.label).map(spell).collect()
    }

    #[test]
    fn ticks_are_round_and_every_value_fits() {
        assert_eq!(labels(&[2.0, 5.0], false), ["2", "3", "4", "5"]);
        assert_eq!(labels(&[0.11, 0.3], true), ["0", "0.05", "0.1", "0.15", "0.2", "0.25", "0.3"]);
        assert_eq!(labels(&[9.0, 20_000.0], true), ["10", "100", "1,000", "10,000"]);
        assert_eq!(labels(&[9e3, 2e6], true), ["1e4", "1e5", "1e6"]);
        assert_eq!(labels(&[7.0], false), ["6", "7", "8"]);
        assert_eq!(labels(&[0.0], true), ["0", "1"]);
        assert_eq!(labels(&[], true), ["0", "1"]);
    }

    #[test]
    fn no_value_gives_endless_ticks() {
        let values = [f64::NAN, -f64::INFINITY, -1.0, 0.0, 5e-324, 1.0, 1e15 - 1.0, f64::INFINITY];
        for pair in values.iter().flat_map(|&one| values.map(|other| [one, other])) {
            assert!([true, false].iter().all(|&from_zero| labels(&pair, from_zero).len() < 30));
        }
    }
}
