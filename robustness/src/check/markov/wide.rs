//! Chances that do not underflow.

use std::{
    iter::Sum,
    ops::{Add, Div, Mul},
};

/// A number from 0 up, with the precision of an `f64` and a far wider range. The chance that 600
/// inputs in a row are the right ones of four is too small for an `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::check) struct Wide {
    /// Zero, or between 1/√[`BASE`] and √[`BASE`].
    mantissa: f64,
    /// The power of [`BASE`].
    exponent: i32,
}

/// 2^128.
const ROOT: f64 = (1_u128 << 127) as f64 * 2.0;
const BASE: f64 = ROOT * ROOT;

impl Wide {
    /// Its exponent is below all others, and can be added to itself.
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i32::MIN / 4 };
    pub const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    #[inline]
    fn new(mantissa: f64, exponent: i32) -> Self {
        match mantissa {
            _ if (1.0 / ROOT..ROOT).contains(&mantissa) => Self { mantissa, exponent },
            0.0 => Self::ZERO,
            ..1.0 => Self { mantissa: mantissa * BASE, exponent: exponent - 1 },
            _ => Self { mantissa: mantissa / BASE, exponent: exponent + 1 },
        }
    }

    /// Its share of a `total` that is no less, and not zero.
    #[inline]
    pub fn share_of(self, total: Self) -> f64 {
        self.mantissa_at(total.exponent) / total.mantissa
    }

    /// The mantissa that it has with an `exponent` that is no less than its own.
    #[inline]
    fn mantissa_at(self, exponent: i32) -> f64 {
        match exponent - self.exponent {
            0 => self.mantissa,
            1 => self.mantissa / BASE,
            _ => 0.0,
        }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, Add::add)
    }
}
