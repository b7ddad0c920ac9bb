//! Axes: their range and their ticks.

use crate::text::count;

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
const MARGIN: f64 = 0.05;

impl Scale {
    /// An axis that holds all `values`. A linear one starts at 0 if `from_zero`.
    pub fn fitting(values: impl Iterator<Item = f64>, from_zero: bool) -> Self {
        let (mut low, mut high, mut whole) = (f64::INFINITY, 0.0f64, true);
        for value in values.map(clamped) {
            (low, high, whole) = (low.min(value), high.max(value), whole && value.fract() == 0.0);
        }
        match low.min(high) {
            low if low > 0.0 && high / low > LINEAR_RANGE => Self::logarithmic(low, high),
            low => Self::linear(if from_zero { 0.0 } else { low }, high, whole),
        }
    }

    fn linear(low: f64, high: f64, whole: bool) -> Self {
        let width = if high > low { high - low } else { 2.0 };
        let margin = if high > low { width * MARGIN } else { 1.0 };
        let (low, high) = ((low - margin).max(0.0), high + margin);
        // About six ticks, and whole data get whole ones.
        let rough = if whole { (width / 7.0).max(1.0) } else { width / 6.0 };
        let power = 10f64.powi(rough.log10().floor() as i32);
        let step = [1.0, 2.0, 5.0].map(|m| m * power).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(10.0 * power);
        let multiples = (low / step).ceil() as u64..=(high / step).floor() as u64;
        let ticks = multiples
            .map(|k| k as f64 * step)
            .map(|value| Tick { value, label: Some(plain(value)) });
        Self { logarithmic: false, low, high, ticks: ticks.collect() }
    }

    fn logarithmic(low: f64, high: f64) -> Self {
        let (low, high) = (low.log10(), high.log10());
        let decades = high - low;
        let (low, high) = (low - decades * MARGIN, high + decades * MARGIN);
        let is_short = high <= 5.0 && low >= -3.0;
        let mut ticks = Vec::new();
        for exponent in low.floor() as i32..=high.floor() as i32 {
            // Over more than seven decades, the ticks in between would run together.
            for multiple in 1..if decades > 7.0 { 2 } else { 10 } {
                let value = f64::from(multiple) * 10f64.powi(exponent);
                let label = match multiple {
                    1 if !is_short => Some(TickLabel::PowerOfTen(exponent)),
                    1 => Some(plain(value)),
                    2 | 5 if decades < 2.0 && is_short => Some(plain(value)),
                    _ => None,
                };
                ticks
                    .extend((low..=high).contains(&value.log10()).then_some(Tick { value, label }));
            }
        }
        Self { logarithmic: true, low, high, ticks }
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

fn plain(value: f64) -> TickLabel {
    TickLabel::Plain(match value {
        1e6.. => format!("{}M", (value / 1e3).round() / 1e3),
        _ => count((value * 1e9).round() / 1e9, ","),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: &[f64], from_zero: bool) -> Vec<String> {
        let scale = Scale::fitting(values.iter().copied(), from_zero);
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
