//! Numbers as files spell them.

use crate::table::error::{Result, quoted, refuse};

/// A node number in its one plain spelling, so that the name can be written again from it.
#[inline]
pub fn plain_integer(text: &str) -> Option<u32> {
    let digits = text.as_bytes();
    if !(1..=9).contains(&digits.len()) || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit
            .is_ascii_digit()
            .then(|| value * 10 + u32::from(digit - b'0'))
    })
}

/// A whole number that may be written as `7.0` or `1e+05`, but not as `007` or `1e5`,
/// which are more likely codes.
pub fn whole_number(text: &str) -> Option<u32> {
    plain_integer(text).or_else(|| {
        plain_integer(text.split(['.', 'e', 'E']).next()?)?;
        let value: f64 = text.parse().ok()?;
        let spelled = text.contains(['.', '+']);
        (spelled && value.fract() == 0.0 && value < 1e9).then_some(value as u32)
    })
}

/// A count in a format's own header. One too large for `usize` becomes its largest value.
pub fn count(text: &str) -> Option<usize> {
    let digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| text.parse().unwrap_or(usize::MAX))
}

/// The node, counted from 0, that a format numbers from 1 to `nodes`.
pub fn node(word: &str, nodes: usize) -> Result<u32> {
    match count(word) {
        Some(number) if (1..=nodes).contains(&number) => Ok(number as u32 - 1),
        _ => refuse!(
            "{} is not the number of a node, from 1 to {nodes}",
            quoted(word)
        ),
    }
}

/// A number written in digits, with a decimal point or a decimal comma.
pub fn decimal(text: &str) -> Option<f64> {
    if !text.ends_with(|c: char| c.is_ascii_digit() || c == '.') {
        return None;
    }
    text.parse().ok().or_else(|| {
        // Typesetting has its own minus. With digits alone around it, a D is more likely a code's.
        let foreign =
            text.len() < 64 && !text.starts_with(',') && text.contains([',', '.', '−', '+', '-']);
        foreign.then(|| fortran(&text.replace(',', ".").replace('−', "-")))?
    })
}

/// A number whose exponent may be written with Fortran's D.
pub fn fortran(text: &str) -> Option<f64> {
    text.replace(['d', 'D'], "e").parse().ok()
}

/// Whether a weight is 0 or false. Most others show, without being parsed, that they are not.
#[inline]
pub fn is_zero(text: &str) -> bool {
    let telling = text
        .bytes()
        .find(|byte| !matches!(byte, b'0' | b'.' | b',' | b'+' | b'-'));
    matches!(
        telling,
        None | Some(b'e' | b'E' | b'd' | b'D' | b'f' | b'F')
    ) && value(text) == Value::Number(0.0)
}

/// Whether a cell holds a number or a truth value.
pub fn is_given(text: &str) -> bool {
    matches!(value(text), Value::Number(_))
}

/// Whether the text starts with what a spreadsheet shows for a formula that failed.
pub fn is_spreadsheet_error(text: &str) -> bool {
    [
        "#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
    ]
    .iter()
    .any(|error| text.starts_with(error))
}

/// What a matrix cell or a weight holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Missing,
    Text,
}

#[inline]
pub fn value(text: &str) -> Value {
    const MISSING: [&str; 13] = [
        "", "na", "nan", "-nan", "n/a", "#n/a", "<na>", "null", "none", "missing", "-", ".", "?",
    ];
    if let &[digit @ b'0'..=b'9'] = text.as_bytes() {
        return Value::Number(f64::from(digit - b'0'));
    }
    let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match decimal(text) {
        Some(number) => Value::Number(number),
        None if is(&["true", "wahr", "vrai"]) => Value::Number(1.0),
        None if is(&["false", "falsch", "faux"]) => Value::Number(0.0),
        None if is(&["inf", "+inf", "infinity"]) => Value::Number(f64::INFINITY),
        None if is(&["-inf", "-infinity"]) => Value::Number(f64::NEG_INFINITY),
        None if is(&MISSING) => Value::Missing,
        None => Value::Text,
    }
}

pub fn is_number(text: &str) -> bool {
    plain_integer(text).is_some() || decimal(text).is_some()
}

/// Whether a cell holds words, as opposed to a number, a truth value or a missing value.
pub fn is_text(text: &str) -> bool {
    value(text) == Value::Text
}
