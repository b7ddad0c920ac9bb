//! The scores that checks compare with.

use omega_vigor::Rational;

/// Reads `0.25`, `1/4` or `0,1/4`. A single number is the second part of a pair whose first is 0.
pub fn bar(text: &str) -> Result<[Rational; 2], String> {
    let text = text.trim().trim_start_matches('(').trim_end_matches(')');
    let (first, second) = text.split_once(',').unwrap_or(("0", text));
    let within =
        |part| fraction(part).filter(|value| (-Rational::ONE..=Rational::ONE).contains(value));
    within(first).zip(within(second)).map(Into::into).ok_or_else(|| {
        "write a number from -1 to 1, as 0.25 or 1/4, or a pair of them, as 0,1/4".to_owned()
    })
}

fn fraction(text: &str) -> Option<Rational> {
    let text = text.trim();
    let (numerator, denominator) = match (text.split_once('/'), text.split_once('.')) {
        (Some((above, below)), _) => (above.parse().ok()?, below.parse().ok()?),
        (_, Some((whole, digits))) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            (format!("{whole}{digits}").parse().ok()?, 10_i64.checked_pow(digits.len() as u32)?)
        }
        _ => (text.parse().ok()?, 1),
    };
    (denominator > 0).then(|| Rational::new(numerator, denominator))
}
