//! Cutting the input into the bodies of messages, and finding the next one after damage.

use std::io::{BufRead, BufReader, Read};

use lsp_server::ErrorCode;

use super::Malformed;

/// A longer body is taken for a wrong header, and is not waited for.
const MAX_BODY: u64 = 1 << 30;
/// Of a longer header line, only about this many bytes at its end are kept.
const MAX_LINE: usize = 1 << 10;

pub(super) struct Frames<R> {
    input: BufReader<R>,
    /// Whether a wrong header has been reported, and no right one has come since.
    is_lost: bool,
}

impl<R: Read> Frames<R> {
    pub fn new(input: R) -> Self {
        Self { input: BufReader::with_capacity(1 << 16, input), is_lost: false }
    }

    /// Whether some of the next message has come already.
    pub fn has_more(&self) -> bool {
        !self.input.buffer().trim_ascii().is_empty()
    }

    /// The next body, or `None` at the end of input.
    pub fn next(&mut self) -> Option<Result<Vec<u8>, Malformed>> {
        let length = loop {
            match self.header()? {
                Some(length) => break length,
                None if std::mem::replace(&mut self.is_lost, true) => {}
                None => {
                    let message = "a header needs a Content-Length of at most 1 GiB";
                    return Some(Err(Malformed::new(ErrorCode::ParseError, message)));
                }
            }
        };
        self.is_lost = false;
        let mut body = Vec::new();
        let read = self.input.by_ref().take(length).read_to_end(&mut body).ok()?;
        (read as u64 == length).then_some(Ok(body))
    }

    /// Reads up to an empty line, and gives the length that was stated, if any.
    fn header(&mut self) -> Option<Option<u64>> {
        let (mut line, mut length) = (self.line()?, None);
        while line.is_empty() {
            line = self.line()?;
        }
        while !line.is_empty() {
            // What is left of a damaged message can stand before the name.
            if let Some((_, digits)) = line.rsplit_once("content-length:") {
                length = digits.trim().parse().ok().filter(|&length| length <= MAX_BODY);
            }
            line = self.line()?;
        }
        Some(length)
    }

    /// The next line, trimmed and in lower case.
    fn line(&mut self) -> Option<String> {
        let mut line = Vec::new();
        while line.last() != Some(&b'\n') {
            line.drain(..line.len().saturating_sub(MAX_LINE));
            let mut part = self.input.by_ref().take(MAX_LINE as u64);
            part.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        }
        Some(String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase())
    }
}
