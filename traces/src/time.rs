//! The times of rows, and the ticks that turn them into steps. Both are whole nanoseconds, so that
//! 0.3 is exactly three ticks of 0.1.

use crate::{
    text::{shown, trim},
    values::{Digits, numeral},
};
use jiff::{
    SignedDuration, Span, SpanRelativeTo, Timestamp,
    civil::{self, DateTime},
    fmt::temporal::Pieces,
    tz::Offset,
};
use std::{cmp::Ordering, fmt, str::FromStr};
use vigor_automata::{Error, Result};

const NANOSECONDS: i128 = 1_000_000_000;
const EPOCH: DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

/// The time of a row: a number, or a date or time of day in ISO 8601. It is shown in the style in
/// which it was written, and compared as an instant.
///
/// ```
/// use vigor_traces::Time;
///
/// let start: Time = "2024-03-01 09:00:00+01:00".parse()?;
/// assert!(start < "2024-03-01T08:30:00Z".parse()?);
/// assert_eq!(start.after("500ms".parse()?, 3).to_string(), "2024-03-01T09:00:01.5+01:00");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
// Callers keep several for each run, and an aligned `i128` would pad each to 32 bytes.
#[repr(Rust, packed(4))]
pub struct Time {
    /// A number counts as seconds, and a date counts from 1970.
    nanoseconds: i128,
    style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Number,
    TimeOfDay,
    LocalDate,
    DateWithOffset { minutes: i16 },
}

/// The length of a step in time: a number, or a duration such as `500ms` or `1h 30m`. Where one of
/// the tick and the times has a unit and the other has none, a number counts as seconds.
///
/// ```
/// use vigor_traces::{Tick, Time};
///
/// let tick: Tick = "500ms".parse()?;
/// assert_eq!("10".parse::<Time>()?.after(tick, 3).to_string(), "11.5");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Tick {
    nanoseconds: i128,
    pub(crate) has_unit: bool,
}

impl Time {
    /// Whether it was written in ISO 8601, and not as a number.
    pub fn is_date(self) -> bool {
        self.style != Style::Number
    }

    /// The time `count` ticks later.
    pub fn after(self, tick: Tick, count: u64) -> Self {
        let elapsed = tick.nanoseconds.saturating_mul(count.into());
        Self { nanoseconds: self.nanoseconds.saturating_add(elapsed), style: self.style }
    }

    /// The whole ticks since `start`, which is no later.
    #[inline]
    pub(crate) fn ticks_since(self, start: Self, tick: Tick) -> u64 {
        u64::try_from((self.nanoseconds - start.nanoseconds) / tick.nanoseconds).unwrap_or(u64::MAX)
    }

    /// Whether the two are on one scale. A date with no offset is on no known one beside UTC.
    #[inline]
    pub(crate) fn is_comparable(self, other: Self) -> bool {
        let [own, other] = [self.style, other.style].map(|style| std::mem::discriminant(&style));
        own == other
    }

    #[inline]
    pub(crate) fn of_cell(cell: &[u8]) -> Option<Self> {
        let number = |nanoseconds| Self { nanoseconds, style: Style::Number };
        match short_decimal(cell) {
            Some(nanoseconds) => Some(number(nanoseconds)),
            None => Self::of_date(trim(cell)).or_else(|| decimal(cell).map(number)),
        }
    }

    fn of_date(cell: &[u8]) -> Option<Self> {
        if let [_, _, b':', ..] = cell {
            let time: civil::Time = std::str::from_utf8(cell).ok()?.parse().ok()?;
            let nanoseconds = time.duration_since(civil::Time::MIN).as_nanos();
            return Some(Self { nanoseconds, style: Style::TimeOfDay });
        }
        let ([_, _, _, _, b'-', ..] | [_, _, _, _, _, _, _, _, b'T', ..]) = cell else {
            return None;
        };
        let in_utc = cell.strip_suffix(b" UTC");
        let pieces = Pieces::parse(in_utc.unwrap_or(cell)).ok()?;
        let local = pieces.date().to_datetime(pieces.time().unwrap_or_default());
        let offset = pieces.to_numeric_offset().or(in_utc.map(|_| Offset::UTC));
        let seconds = offset.map_or(0, Offset::seconds);
        let nanoseconds =
            local.duration_since(EPOCH).as_nanos() - i128::from(seconds) * NANOSECONDS;
        let minutes = (seconds / 60) as i16;
        let style = offset.map_or(Style::LocalDate, |_| Style::DateWithOffset { minutes });
        Some(Self { nanoseconds, style })
    }

    /// Its date in ISO 8601, unless it is a number or beyond the calendar.
    fn iso(self) -> Option<String> {
        let seconds = i64::try_from(self.nanoseconds / NANOSECONDS).ok()?;
        let elapsed = SignedDuration::new(seconds, (self.nanoseconds % NANOSECONDS) as i32);
        let instant = || Timestamp::from_duration(elapsed).ok();
        Some(match self.style {
            Style::Number => return None,
            Style::TimeOfDay => civil::Time::MIN.checked_add(elapsed).ok()?.to_string(),
            Style::LocalDate => EPOCH.checked_add(elapsed).ok()?.to_string(),
            Style::DateWithOffset { minutes: 0 } => instant()?.to_string(),
            Style::DateWithOffset { minutes } => {
                let offset = Offset::from_seconds(60 * i32::from(minutes)).ok()?;
                instant()?.display_with_offset(offset).to_string()
            }
        })
    }
}

/// As [`decimal`], for the usual number: no sign, no exponent and nothing to round.
#[inline]
fn short_decimal(cell: &[u8]) -> Option<i128> {
    let Digits { value, decimals } = Digits::of(cell)?;
    Some(i128::from(value) * i128::from(10_u64.pow(9_u32.checked_sub(decimals as u32)?)))
}

/// A number below 10¹⁹ in billionths, rounded to the nearest. It does not go through `f64`, which
/// would lose the microseconds of a Unix time.
fn decimal(cell: &[u8]) -> Option<i128> {
    let text = numeral(cell)?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // One digit more than is kept, to round by.
    let length = whole.len() as isize + isize::from(exponent.parse::<i16>().ok()?) + 10;
    let mut kept = digits().chain(std::iter::repeat(b'0')).take(length.max(0) as usize);
    let add =
        |sum: i128, byte: u8| (sum < 10_i128.pow(28)).then(|| 10 * sum + i128::from(byte - b'0'));
    let size = (kept.try_fold(0, add)? + 5) / 10;
    Some(if mantissa.starts_with('-') { -size } else { size })
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::of_cell(text.as_bytes()).ok_or_else(|| not_a_time(text.as_bytes()))
    }
}

#[cold]
pub(crate) fn not_a_time(cell: &[u8]) -> Error {
    Error::input(format!("`{}` is no time", shown(cell)))
        .with_help("write a number such as 12.5, or ISO 8601 such as 2024-03-01T09:00:00Z")
}

impl FromStr for Tick {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let with_unit = || {
            let span = text.trim().parse::<Span>().ok()?;
            Some(span.to_duration(SpanRelativeTo::days_are_24_hours()).ok()?.as_nanos())
        };
        let plain = decimal(text.as_bytes());
        match plain.or_else(with_unit) {
            Some(nanoseconds @ 1..) => Ok(Self { nanoseconds, has_unit: plain.is_none() }),
            _ => Err(Error::input(format!("`{}` is no length of a tick", shown(text)))
                .with_help("write a number from 1e-9 up, or a duration such as 500ms, 2s or 1h")),
        }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iso().unwrap_or_else(|| {
            let (size, unit) = (self.nanoseconds.unsigned_abs(), NANOSECONDS as u128);
            let sign = if self.nanoseconds < 0 { "-" } else { "" };
            let text = format!("{sign}{}.{:09}", size / unit, size % unit);
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        }))
    }
}

/// A number as a number, and a date as a string.
impl serde::Serialize for Time {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.to_string();
        match (text.parse(), text.parse()) {
            (Ok(whole), _) => serializer.serialize_i64(whole),
            (_, Ok(number)) => serializer.serialize_f64(number),
            _ => serializer.serialize_str(&text),
        }
    }
}

impl Ord for Time {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        { self.nanoseconds }.cmp(&{ other.nanoseconds })
    }
}

impl PartialOrd for Time {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Time {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Time {}
