//! Bytes to text. Every file that the command reads comes through here.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::console::Failure;
use crate::message::{Message, line_at};

/// A grammar's text, with each line ended by `\n` alone and without a byte-order mark.
pub struct Decoded {
    /// The text.
    pub text: String,
    /// If the encoding was a guess, a note at the first character that depends on it.
    pub guess: Option<Message>,
}

/// Reads UTF-8, UTF-16 or Windows-1252. The error names the line and the cause.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let lines = |text: &str| text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{2028}'], "\n");
    let is_all_legacy = || bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii());
    match unicode(bytes) {
        Ok(text) => Ok(Decoded { text: lines(text.trim_start_matches('\u{feff}')), guess: None }),
        // Mixed with UTF-8, such bytes are damage and not another encoding.
        Err(_) if encoding(bytes) == UTF_8 && is_all_legacy() => {
            let text = lines(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
            // Alone, these are far more likely to be ε and λ than words of their own.
            let is_greek = |word: &str| matches!(word, "å" | "ë" | "¥å" | "¥ë");
            let mut greek =
                text.lines().map(|line| line.split([' ', '\t', '|', '>', '=']).any(is_greek));
            if let Some(line) = greek.position(|is_greek| is_greek) {
                return Err(format!(
                    "line {} seems to have ε or λ in a code page other than Windows-1252; save the file as UTF-8",
                    line + 1
                ));
            }
            let guess = text.char_indices().find(|(_, c)| !c.is_ascii()).map(|(at, first)| {
                Message::note(
                    at..at + first.len_utf8(),
                    "the file is not UTF-8, so it is read as Windows-1252",
                )
                .help("if this character is wrong, save the file as UTF-8")
            });
            Ok(Decoded { text, guess })
        }
        Err(complaint) => Err(complaint),
    }
}

/// Reads UTF-8 or UTF-16, and changes nothing in the text.
pub(crate) fn unicode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is UTF-32; save it as UTF-8".to_owned());
    }
    let encoding = encoding(bytes);
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged) {
        Some(at) => {
            Err(format!("line {} is not valid {}", line_at(text.as_bytes(), at), encoding.name()))
        }
        None => Ok(text.into_owned()),
    }
}

/// As [`unicode`], with whether the text is taken for UTF-16 only because of its zero bytes.
pub(crate) fn input(bytes: &[u8]) -> Result<(String, bool), String> {
    Ok((unicode(bytes)?, Encoding::for_bom(bytes).is_none() && encoding(bytes) != UTF_8))
}

/// Without a byte-order mark, UTF-16 shows in the zero half of its many ASCII characters.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let is_zero_half = |half: usize| {
        let zeros = bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0);
        zeros.count() > (bytes.len() / 4).max(1)
    };
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if is_zero_half(1) && !is_zero_half(0) => UTF_16LE,
        None if is_zero_half(0) && !is_zero_half(1) => UTF_16BE,
        None => UTF_8,
    }
}

/// A file's name for messages, and its decoded contents. `-` is standard input.
pub(crate) fn read<T>(
    path: &Path,
    decode: fn(&[u8]) -> Result<T, String>,
) -> Result<(String, T), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    match bytes.map_err(|error| error.to_string()).and_then(|bytes| decode(&bytes)) {
        Ok(contents) => Ok((name, contents)),
        Err(cause) => Err(Failure::Call(format!("cannot read {name}: {cause}"))),
    }
}
