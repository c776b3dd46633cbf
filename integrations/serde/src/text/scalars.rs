//! Numbers and booleans, as people and browsers spell them.

use alloc::{borrow::Cow, format};
use core::str::FromStr;

/// More zeros than this fit no integer type.
const MOST_ZEROS: usize = 40;

/// The sign and the digits of a whole number, which may be spelled as `7.0` or `1e2`.
pub(super) fn integer(text: &str) -> Option<Cow<'_, str>> {
    let text = text.trim();
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
        None if !text.contains('.') => return Some(text.into()),
        None => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let unsigned = whole.strip_prefix(['+', '-']).unwrap_or(whole);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|digit| digit.is_ascii_digit());
    if !is_digits(unsigned) || !is_digits(fraction) {
        return None;
    }
    let digits = format!("{unsigned}{fraction}");
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some("0".into());
    }
    // The point stands after the whole part, moved by the exponent. No significant digit may come after it.
    let point = unsigned.len().checked_add_signed(exponent.try_into().ok()?)?;
    let zeros = point.checked_sub(significant.len()).filter(|zeros| *zeros <= MOST_ZEROS)?;
    let sign = &whole[..whole.len() - unsigned.len()];
    Some(format!("{sign}{significant}{:0<zeros$}", "").into())
}

/// `None` also for a finite number that is too large for `F`.
pub(super) fn float<F: FromStr + Copy + Into<f64>>(text: &str) -> Option<F> {
    let number: F = text.trim().parse().ok()?;
    let overflows = number.into().is_infinite() && text.contains(|c: char| c.is_ascii_digit());
    (!overflows).then_some(number)
}

pub(super) fn boolean(text: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 6]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
    match () {
        () if is_one_of(["true", "yes", "on", "t", "y", "1"]) => Some(true),
        () if is_one_of(["false", "no", "off", "f", "n", "0"]) => Some(false),
        () => None,
    }
}

#[cfg(test)]
mod tests {
    use super::{float, integer};

    #[test]
    fn a_whole_number_may_have_a_point_and_an_exponent() {
        for (text, digits) in [("1e2", "100"), ("-1.50E+1", "-15"), ("1200e-2", "12"), (" 7.0 ", "7"), ("0e-99", "0")] {
            assert_eq!(integer(text).as_deref(), Some(digits), "{text}");
        }
        for text in ["1e-1", "1.55e1", "7.", ".0", "e2", "1e", "1e999999999", "1e1.0", "--1e2"] {
            assert_eq!(integer(text), None, "{text}");
        }
    }

    #[test]
    fn only_a_word_gives_an_infinite_float() {
        assert_eq!(["1e40", "-inf", "1e38"].map(float::<f32>), [None, Some(f32::NEG_INFINITY), Some(1e38)]);
    }
}
