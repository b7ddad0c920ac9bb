//! The colours of a run of any length, in bounded memory.

use crate::Hue;
use std::ops::Range;

/// The most bars of a strip, so that each is two pixels wide or more. It is even.
const MOST_BARS: usize = 400;
/// Up to this many steps take less memory one by one than as bars.
const MOST_LISTED: usize = 1 << 14;

/// How many steps have each hue, in the order of [`Hue::ALL`].
pub type Counts = [u64; Hue::ALL.len()];

/// The colours of a run. It takes a byte for each step, and never more than 16 KiB.
#[derive(Clone, Debug)]
pub struct Strip(Store);

#[derive(Clone, Debug)]
enum Store {
    Listed(Vec<Hue>),
    Counted(Box<Bars>),
}

impl Default for Strip {
    fn default() -> Self {
        Self(Store::Listed(Vec::new()))
    }
}

impl Strip {
    /// Adds a step.
    #[inline]
    pub fn push(&mut self, hue: Hue) {
        match &mut self.0 {
            Store::Counted(bars) => bars.push(hue),
            Store::Listed(hues) if hues.len() < MOST_LISTED => hues.push(hue),
            Store::Listed(_) => self.change_bars(|bars| bars.push(hue)),
        }
    }

    /// Adds `length` steps, in a time that is bounded whatever the length. `count` tells how many
    /// of a range of them, counted from 0, have each hue.
    pub fn extend(&mut self, length: u64, count: impl Fn(Range<u64>) -> Counts) {
        match &mut self.0 {
            Store::Listed(hues) if length <= (MOST_LISTED - hues.len()) as u64 => {
                for counts in (0..length).map(|step| count(step..step + 1)) {
                    hues.extend(Hue::ALL.into_iter().find(|&hue| counts[hue as usize] > 0));
                }
            }
            _ => self.change_bars(|bars| bars.extend(length, count)),
        }
    }

    fn change_bars(&mut self, change: impl FnOnce(&mut Bars)) {
        if let Store::Listed(_) = self.0 {
            self.0 = Store::Counted(Box::new(self.bars()));
        }
        if let Store::Counted(bars) = &mut self.0 {
            change(bars);
        }
    }

    pub(super) fn bars(&self) -> Bars {
        match &self.0 {
            Store::Counted(bars) => Bars::clone(bars),
            Store::Listed(hues) => {
                let mut bars = Bars { counts: Vec::with_capacity(MOST_BARS), scale: 0, steps: 0 };
                hues.iter().for_each(|&hue| bars.push(hue));
                bars
            }
        }
    }
}

/// A run cut into bars of equally many steps. Bars merge in pairs as the run grows.
#[derive(Clone, Debug)]
pub(super) struct Bars {
    pub counts: Vec<Counts>,
    /// A bar has two to the power of this many steps.
    pub scale: u32,
    pub steps: u64,
}

impl Bars {
    #[inline]
    fn push(&mut self, hue: Hue) {
        if self.steps >> self.scale == MOST_BARS as u64 {
            self.merge_pairs();
        }
        let bar = (self.steps >> self.scale) as usize;
        self.counts.resize(bar + 1, Counts::default());
        self.counts[bar][hue as usize] += 1;
        self.steps += 1;
    }

    fn extend(&mut self, length: u64, count: impl Fn(Range<u64>) -> Counts) {
        let (start, end) = (self.steps, self.steps.saturating_add(length));
        while end.div_ceil(1 << self.scale) > MOST_BARS as u64 {
            self.merge_pairs();
        }
        while self.steps < end {
            let bar = (self.steps >> self.scale) as usize;
            let bar_end = (bar as u64 + 1).saturating_mul(1 << self.scale).min(end);
            self.counts.resize(bar + 1, Counts::default());
            self.counts[bar] = sum(self.counts[bar], count(self.steps - start..bar_end - start));
            self.steps = bar_end;
        }
    }

    #[cold]
    fn merge_pairs(&mut self) {
        let merged = self.counts.len().div_ceil(2);
        self.counts.resize(2 * merged, Counts::default());
        for bar in 0..merged {
            self.counts[bar] = sum(self.counts[2 * bar], self.counts[2 * bar + 1]);
        }
        self.counts.truncate(merged);
        self.scale += 1;
    }
}

fn sum(left: Counts, right: Counts) -> Counts {
    std::array::from_fn(|hue| left[hue] + right[hue])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_count_their_steps_in_bounded_memory() {
        let hue = |step: usize| Hue::ALL[step * step % 7 % 5];
        for length in [1, 400, 401, MOST_LISTED, MOST_LISTED + 1, 300_000] {
            let (hues, mut strip) = ((0..length).map(hue).collect::<Vec<_>>(), Strip::default());
            hues.iter().for_each(|&hue| strip.push(hue));
            let bytes = match &strip.0 {
                Store::Listed(hues) => size_of::<Hue>() * hues.capacity(),
                Store::Counted(bars) => size_of_val(&bars.counts[0]) * bars.counts.capacity(),
            };
            assert!(bytes <= (2 * length).clamp(8, 16 << 10), "{bytes} bytes for {length} steps");

            let bars = strip.bars();
            let count = |bar: &[Hue]| {
                Hue::ALL.map(|hue| bar.iter().filter(|&&other| other == hue).count() as u64)
            };
            assert_eq!(bars.counts, hues.chunks(1 << bars.scale).map(count).collect::<Vec<_>>());
            assert!(bars.counts.len() <= MOST_BARS);

            for cut in [0, 1, length / 3, length] {
                let mut joined = Strip::default();
                hues[..cut].iter().for_each(|&hue| joined.push(hue));
                joined.extend((length - cut) as u64, |steps| {
                    count(&hues[cut..][steps.start as usize..steps.end as usize])
                });
                assert_eq!(joined.bars().counts, bars.counts, "{length} steps, cut at {cut}");
            }
        }
    }

    #[test]
    fn a_gap_of_any_length_takes_no_time() {
        let mut strip = Strip::default();
        strip.push(Hue::Black);
        strip.extend(10_u64.pow(18), |steps| [0, 0, 0, steps.end - steps.start, 0]);
        let whole = strip.bars().counts.into_iter().fold(Counts::default(), sum);
        assert_eq!(whole, [0, 0, 0, 10_u64.pow(18), 1]);
    }
}
