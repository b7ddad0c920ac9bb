//! Medians and quartiles, means and standard deviations.

use crate::measure::Statistic;

/// The five-number summary, and the first two moments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub min: f64,
    pub q1: f64,
    pub median: f64,
    pub q3: f64,
    pub max: f64,
    pub mean: f64,
    /// That of a sample, with n − 1 below the line. One value has none.
    pub sd: Option<f64>,
}

impl Spread {
    /// Quantiles are interpolated linearly, as by default in R, NumPy and pandas.
    pub fn of(mut values: Vec<f64>) -> Option<Self> {
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let [min, q1, median, q3, max] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
            let place = share * last as f64;
            let (low, high) = (values[place.floor() as usize], values[place.ceil() as usize]);
            low + (high - low) * place.fract()
        });
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let sd = (last > 0).then(|| (squares / last as f64).sqrt());
        Some(Self { min, q1, median, q3, max, mean, sd })
    }

    pub fn centre(&self, statistic: Statistic) -> f64 {
        match statistic {
            Statistic::Median => self.median,
            Statistic::Mean => self.mean,
        }
    }

    /// The quartiles, or one standard deviation to each side as far as the values reach.
    pub fn range(&self, statistic: Statistic) -> [f64; 2] {
        match (statistic, self.sd.unwrap_or(0.0)) {
            (Statistic::Median, _) => [self.q1, self.q3],
            (Statistic::Mean, sd) => [self.min.max(self.mean - sd), self.max.min(self.mean + sd)],
        }
    }

    /// Such as `3–7` or `±2.5`, with the numbers as `show` writes them.
    pub fn dispersion(&self, statistic: Statistic, show: impl Fn(f64) -> String) -> String {
        match statistic {
            Statistic::Median => format!("{}–{}", show(self.q1), show(self.q3)),
            Statistic::Mean => format!("±{}", show(self.sd.unwrap_or(0.0))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_interpolate_and_the_deviation_is_a_samples() {
        let Spread { min, q1, median, q3, max, mean, sd } =
            Spread::of(vec![10.0, 1.0, 4.0, 2.0]).unwrap();
        assert_eq!([min, q1, median, q3, max, mean], [1.0, 1.75, 3.0, 5.5, 10.0, 4.25]);
        assert_eq!(sd, Some(16.25f64.sqrt()));
        assert_eq!(Spread::of(Vec::new()), None);
    }
}
