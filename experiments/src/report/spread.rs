//! Medians and quartiles.

/// The five-number summary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub min: f64,
    pub q1: f64,
    pub median: f64,
    pub q3: f64,
    pub max: f64,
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
        Some(Self { min, q1, median, q3, max })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_interpolate() {
        let spread = Spread::of(vec![10.0, 1.0, 4.0, 2.0]);
        assert_eq!(spread, Some(Spread { min: 1.0, q1: 1.75, median: 3.0, q3: 5.5, max: 10.0 }));
        assert_eq!(Spread::of(Vec::new()), None);
    }
}
