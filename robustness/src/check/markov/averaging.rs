//! Bounds on the mean, from the rewards that are expected some steps after each state.
//!
//! Weighted by the stationary distribution, those have the same mean as the rewards themselves. So
//! the mean lies between the least and the greatest of them.

use super::{chain::Chain, wide::Wide};
use vigor_automata::{Limits, Result};

/// How near the bounds must be. Results are rounded to nine places, then to six.
const TOLERANCE: f64 = 1e-10;

/// The chance of staying put in a sweep. Without it, a periodic chain would never settle.
const INERTIA: f64 = 0.125;

/// Sweeps use plain floats, in which shares below 1e-115 are lost. That is nothing to a count of
/// this size.
const LEAST_COUNT: f64 = 1e-90;

/// The bounds are looked at after this many sweeps, since looking costs about as much as one.
const SWEEPS_AT_ONCE: u64 = 4;

/// Bounds start at most 2 apart, and may take a while to move.
const HEAD_START: f64 = 8.0;

/// A reward's count, and its sum in one of the three numbers. Sweeps read these at random, so the
/// smaller they are, the more of them stay in the processor's cache.
#[derive(Clone, Copy)]
struct Samples {
    count: f64,
    sum: f64,
}

/// The long-run mean, unless the bounds close too slowly to meet within `sweeps`.
pub(super) fn mean(chain: &Chain, sweeps: u64, limits: &Limits) -> Result<Option<[f64; 3]>> {
    let total: Wide = chain.rewards.iter().map(|reward| reward.count).sum();
    let chances: Vec<f64> = chain.chances.iter().map(|chance| chance.share_of(Wide::ONE)).collect();
    let mut mean = [0.0; 3];
    for (part, mean) in mean.iter_mut().enumerate() {
        let rewarded = chain.rewards.iter().filter(|reward| reward.count != Wide::ZERO);
        let (mut least, mut greatest) = bounds(rewarded.map(|reward| reward.mean[part]));
        let samples = chain.rewards.iter().map(|reward| {
            let count = reward.count.share_of(total);
            Samples { count, sum: count * reward.mean[part] }
        });
        let mut samples: Vec<Samples> = samples.collect();
        let (mut next, mut done) = (samples.clone(), 0);
        while greatest - least > TOLERANCE {
            if greatest - least > HEAD_START * TOLERANCE.powf(done as f64 / sweeps as f64) {
                return Ok(None);
            }
            limits.check_deadline()?;
            for _ in 0..SWEEPS_AT_ONCE {
                sweep(chain, &chances, &samples, &mut next);
                std::mem::swap(&mut samples, &mut next);
            }
            done += SWEEPS_AT_ONCE;
            if samples.iter().all(|samples| samples.count > LEAST_COUNT) {
                (least, greatest) = bounds(samples.iter().map(|each| each.sum / each.count));
            }
        }
        *mean = least.midpoint(greatest);
    }
    Ok(Some(mean))
}

fn bounds(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    let none = (f64::INFINITY, f64::NEG_INFINITY);
    numbers.fold(none, |(least, greatest), number| (least.min(number), greatest.max(number)))
}

fn sweep(chain: &Chain, chances: &[f64], samples: &[Samples], next: &mut [Samples]) {
    for ((moves, own), next) in chain.rows().zip(samples).zip(next) {
        let (mut count, mut sum) = (0.0, 0.0);
        for (&target, chance) in chain.targets[moves.clone()].iter().zip(&chances[moves]) {
            count += chance * samples[target as usize].count;
            sum += chance * samples[target as usize].sum;
        }
        next.count = INERTIA * own.count + (1.0 - INERTIA) * count;
        next.sum = INERTIA * own.sum + (1.0 - INERTIA) * sum;
    }
}
