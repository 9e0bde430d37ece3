//! The values of TOML's strings, numbers and dates. Their patterns have checked their form.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::value::{Date, Datetime, Time};

/// The text between `quotes` quotation marks on each side, less a line break at its start.
/// Line breaks become `\n`, so that a value does not depend on how the file was saved.
pub fn literal_string(token: &str, quotes: usize) -> Cow<'_, str> {
    let text = &token[quotes..token.len() - quotes];
    let text = text.strip_prefix("\r\n").or(text.strip_prefix('\n')).unwrap_or(text);
    if text.contains('\r') { text.replace('\r', "").into() } else { text.into() }
}

/// The same, with its escapes decoded.
pub fn basic_string(token: &str, quotes: usize) -> Result<Cow<'_, str>, String> {
    let written = literal_string(token, quotes);
    if !written.contains('\\') {
        return Ok(written);
    }
    let (mut decoded, mut text) = (String::new(), &*written);
    while let Some((plain, escape)) = text.split_once('\\') {
        decoded.push_str(plain);
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'u' => (scalar_value(&escape[..5])?, 5),
            b'U' => (scalar_value(&escape[..9])?, 9),
            itself @ (b'"' | b'\\') => (char::from(itself), 1),
            // A backslash at the end of a line joins it to the next text.
            _ => {
                text = escape.trim_start_matches([' ', '\t', '\n']);
                continue;
            }
        };
        decoded.push(character);
        text = &escape[length..];
    }
    Ok((decoded + text).into())
}

fn scalar_value(escape: &str) -> Result<char, String> {
    let character = u32::from_str_radix(&escape[1..], 16).ok().and_then(char::from_u32);
    character.ok_or_else(|| format!(r"\{escape} is not a Unicode scalar value"))
}

pub fn integer(token: &str) -> Result<i64, &'static str> {
    let (radix, digits) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, token),
    };
    i64::from_str_radix(&digits.replace('_', ""), radix)
        .map_err(|_| "the integer does not fit in 64 bits")
}

pub fn float(token: &str) -> Result<f64, &'static str> {
    let value = token.replace('_', "").parse::<f64>().ok();
    let value = value.filter(|value| !value.is_infinite() || token.ends_with("inf"));
    value.ok_or("the float does not fit in 64 bits")
}

pub fn datetime(token: &str) -> Result<Datetime, String> {
    if token.as_bytes()[2] == b':' {
        return time(token).map(Datetime::Time);
    }
    let date = date(token)?;
    let Some(rest) = token.get("yyyy-mm-ddT".len()..) else {
        return Ok(Datetime::Date(date));
    };
    let (clock, zone) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
    let time = time(clock)?;
    Ok(match zone {
        "" => Datetime::Local(date, time),
        "Z" | "z" => Datetime::Offset(date, time, 0),
        _ => {
            let hours = field("offset's hour", &zone[1..3], 0..=23)?;
            let minutes = field("offset's minute", &zone[4..6], 0..=59)?;
            let sign = if zone.starts_with('-') { -1 } else { 1 };
            Datetime::Offset(date, time, sign * (i16::from(hours) * 60 + i16::from(minutes)))
        }
    })
}

fn date(text: &str) -> Result<Date, String> {
    let year = text.bytes().take(4).fold(0, |year, digit| year * 10 + u16::from(digit - b'0'));
    let month = field("month", &text[5..7], 1..=12)?;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("day", &text[8..10], 1..=days)? })
}

fn time(text: &str) -> Result<Time, String> {
    // The specification has further digits cut off, not rounded.
    let fraction = text.bytes().skip("hh:mm:ss.".len()).chain([b'0'; 9]).take(9);
    Ok(Time {
        hour: field("hour", &text[0..2], 0..=23)?,
        minute: field("minute", &text[3..5], 0..=59)?,
        second: field("second", &text[6..8], 0..=60)?,
        nanosecond: fraction.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')),
    })
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let value = digits.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        format!("the {name} {digits} is not from {} to {}", range.start(), range.end())
    })
}
