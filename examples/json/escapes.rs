//! Decodes the escapes of a JSON string.

use std::borrow::Cow;

/// Decodes the text between the quotes of a `STRING` token, whose pattern has
/// already checked the form of each escape. Text without escapes is borrowed.
pub fn unescape(mut text: &str) -> Result<Cow<'_, str>, String> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }
    let mut decoded = String::with_capacity(text.len());
    while let Some(backslash) = text.find('\\') {
        decoded.push_str(&text[..backslash]);
        let (character, length) = decode_escape(&text[backslash..])?;
        decoded.push(character);
        text = &text[backslash + length..];
    }
    decoded.push_str(text);
    Ok(Cow::Owned(decoded))
}

/// The character for the escape that starts `text`, and the escape's length.
fn decode_escape(text: &str) -> Result<(char, usize), String> {
    let character = match text.as_bytes()[1] {
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'u' => return decode_utf16(text),
        itself => char::from(itself),
    };
    Ok((character, 2))
}

/// Decodes one `\uXXXX`, or two if they are a surrogate pair.
fn decode_utf16(text: &str) -> Result<(char, usize), String> {
    const LENGTH: usize = r"\uXXXX".len();
    let units = [0, LENGTH].into_iter().map_while(|start| {
        let digits = text.get(start..start + LENGTH)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok()
    });
    match char::decode_utf16(units).next() {
        Some(Ok(character)) => Ok((character, LENGTH * character.len_utf16())),
        // RFC 8259 leaves these to the implementation; a Rust string cannot hold one.
        _ => Err(format!("unpaired surrogate {}", &text[..LENGTH])),
    }
}
