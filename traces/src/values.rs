//! Truth values and numbers, as programs and spreadsheets write them.

use crate::text::trim;
use std::borrow::Cow;

/// The truth value in a cell.
#[inline]
pub(crate) fn truth(cell: &[u8]) -> Option<bool> {
    match cell {
        [digit @ (b'0' | b'1')] => Some(*digit == b'1'),
        b"true" | b"True" | b"TRUE" => Some(true),
        b"false" | b"False" | b"FALSE" => Some(false),
        _ => rare_truth(trim(cell)),
    }
}

fn rare_truth(cell: &[u8]) -> Option<bool> {
    const WORDS: [[&str; 2]; 9] = [
        ["false", "true"],
        ["f", "t"],
        ["no", "yes"],
        ["n", "y"],
        ["off", "on"],
        ["falsch", "wahr"],
        ["faux", "vrai"],
        ["falso", "verdadero"],
        ["falso", "vero"],
    ];
    let cell = match cell {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        _ => cell,
    };
    // This is a thousand in some places.
    if cell == b"1.000" {
        return None;
    }
    if let Some(number) = number(cell) {
        return (number == 0.0 || number == 1.0).then_some(number == 1.0);
    }
    let is_it = |word: &&str| cell.eq_ignore_ascii_case(word.as_bytes());
    WORDS.iter().find_map(|pair| pair.iter().position(is_it)).map(|value| value == 1)
}

/// The number in a cell. It is never NaN.
#[inline]
pub(crate) fn number(cell: &[u8]) -> Option<f64> {
    short_decimal(cell).or_else(|| numeral(cell)?.parse().ok().filter(|n: &f64| !n.is_nan()))
}

/// Reads the usual number faster than `str::parse`, and as exactly: up to 15 digits and a power of
/// ten are both exact as `f64`, so their quotient is rounded once.
#[inline]
fn short_decimal(cell: &[u8]) -> Option<f64> {
    let Digits { value, decimals } = Digits::of(cell).filter(|_| cell.len() <= 15)?;
    Some(if decimals == 0 {
        value as f64
    } else {
        value as f64 / 10_u64.pow(decimals as u32) as f64
    })
}

/// A number with no sign and no exponent: its digits, and how many of them follow the point.
pub(crate) struct Digits {
    pub value: u64,
    pub decimals: usize,
}

impl Digits {
    #[inline]
    pub fn of(cell: &[u8]) -> Option<Self> {
        // A `u64` holds any 19 digits.
        if cell.len() > 19 || !cell.first()?.is_ascii_digit() {
            return None;
        }
        let (mut value, mut decimals) = (0, None);
        for (offset, &byte) in cell.iter().enumerate() {
            match byte {
                b'0'..=b'9' => value = 10 * value + u64::from(byte - b'0'),
                b'.' if decimals.is_none() => decimals = Some(cell.len() - offset - 1),
                _ => return None,
            }
        }
        Some(Self { value, decimals: decimals.unwrap_or(0) })
    }
}

/// A cell with its decimal comma and its typeset minus sign made plain, or `None` if the comma may
/// as well mark thousands, as in `1,000`.
pub(crate) fn numeral(cell: &[u8]) -> Option<Cow<'_, str>> {
    let text = std::str::from_utf8(trim(cell)).ok()?;
    if !text.contains([',', '−']) {
        return Some(text.into());
    }
    let text = text.replace('−', "-");
    let may_be_thousands = text.split_once(',').is_some_and(|(whole, fraction)| {
        let whole = whole.trim_start_matches(['-', '+']);
        fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    });
    (!may_be_thousands).then(|| text.replace(',', ".").into())
}
