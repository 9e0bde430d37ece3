//! The values of Lua's numerals and strings, by section 3.1 of its reference manual.

use std::borrow::Cow;

use super::ast::Exp;

/// How much of `rest` belongs to the long string or comment that `opener` begins.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let level = opener.trim_start_matches('-').len() - "[[".len();
    rest.match_indices(']').find_map(|(at, _)| {
        let (last, signs) = rest.as_bytes().get(at + 1..at + level + 2)?.split_last()?;
        (*last == b']' && signs.iter().all(|&sign| sign == b'=')).then_some(at + level + 2)
    })
}

/// The bytes of a `LongString` token. A line break straight after the opener is dropped, and
/// each of the others becomes `\n`.
pub fn long_string(token: &str) -> Cow<'_, [u8]> {
    let bracket = token.len() - token[1..].trim_start_matches('=').len() + 1;
    let inside = &token[bracket..token.len() - bracket];
    let mut text = after_line_break(inside).unwrap_or(inside);
    if !text.contains('\r') {
        return Cow::Borrowed(text.as_bytes());
    }
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(at) = text.find(['\r', '\n']) {
        bytes.extend(text[..at].bytes().chain([b'\n']));
        text = after_line_break(&text[at..]).unwrap_or_default();
    }
    bytes.extend(text.bytes());
    Cow::Owned(bytes)
}

fn after_line_break(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\n", "\r"].iter().find_map(|line_break| text.strip_prefix(line_break))
}

/// The bytes of a `ShortString` token, whose pattern has checked the form of each escape.
pub fn short_string(token: &str) -> Result<Cow<'_, [u8]>, String> {
    let mut text = &token[1..token.len() - 1];
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    let mut bytes = Vec::with_capacity(text.len());
    while let Some((plain, escape)) = text.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        text = decode_escape(escape, &mut bytes)?;
    }
    bytes.extend_from_slice(text.as_bytes());
    Ok(Cow::Owned(bytes))
}

/// Decodes the escape whose backslash came just before `text`, and gives what follows it.
fn decode_escape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Result<&'a str, String> {
    let too_large = |length: usize| format!(r"the escape \{} is too large", &text[..length]);
    let (byte, length) = match text.as_bytes()[0] {
        b'a' => (0x07, 1),
        b'b' => (0x08, 1),
        b'f' => (0x0C, 1),
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        b'v' => (0x0B, 1),
        b'\r' | b'\n' => (b'\n', text.len() - after_line_break(text).unwrap_or(text).len()),
        b'x' => (u8::from_str_radix(&text[1..3], 16).map_err(|_| too_large(3))?, 3),
        b'0'..=b'9' => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            (text[..length].parse().map_err(|_| too_large(length))?, length)
        }
        b'z' => return Ok(text[1..].trim_start_matches([' ', '\t', '\n', '\x0B', '\x0C', '\r'])),
        b'u' => {
            let (digits, rest) = text["u{".len()..].split_once('}').unwrap_or_default();
            let code = i32::from_str_radix(digits, 16);
            push_utf8(code.map_err(|_| too_large(text.len() - rest.len()))?, bytes);
            return Ok(rest);
        }
        itself => (itself, 1),
    };
    bytes.push(byte);
    Ok(&text[length..])
}

/// UTF-8 as RFC 2279 had it, which Lua keeps: any 31 bits, in up to six bytes.
fn push_utf8(code: i32, bytes: &mut Vec<u8>) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    // A first byte with `n` more after it leaves room for `5 * n + 6` bits in all.
    let more = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7F >> more) | (code >> (6 * more)) as u8);
    bytes.extend((0..more).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

/// The value of a `Numeral` token. A decimal integer that overflows is a float.
pub fn numeral(token: &str) -> Result<Exp<'static>, String> {
    let value = match token.as_bytes() {
        [b'0', b'x' | b'X', ..] => hexadecimal(&token[2..]),
        _ => token.parse().map(Exp::Integer).or_else(|_| token.parse().map(Exp::Float)).ok(),
    };
    value.ok_or_else(|| format!("malformed number {token:.40}"))
}

/// The value of what follows `0x`. An integer that overflows wraps around.
fn hexadecimal(text: &str) -> Option<Exp<'static>> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars());
    if whole.len() + fraction.len() == 0 || !digits.clone().all(|c| c.is_ascii_hexdigit()) {
        return None;
    }
    let digits = digits.filter_map(|digit| digit.to_digit(16)).map(u64::from);
    if whole == text {
        return Some(Exp::Integer(digits.fold(0, |value, digit| value << 4 | digit) as i64));
    }

    let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if !unsigned.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    // Read as a float, which no number of digits overflows.
    let mut scale = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut bits = 0;
    for digit in digits {
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits beyond a float's precision can only break a tie in rounding.
            bits |= u64::from(digit != 0);
            scale += 4.0;
        }
    }
    // In two steps, since the power alone can be out of range where the product is not.
    let scale = scale.clamp(-2000.0, 2000.0) as i32;
    Some(Exp::Float(bits as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)))
}
