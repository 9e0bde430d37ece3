//! Standard output and standard error, and the ways in which a command fails.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use comfy_table::{LineStyle, Table, presets};

use crate::message::{Colour, Message};

/// Why a command did not succeed.
pub(crate) enum Failure {
    /// The grammar or the input is wrong, and that has been said.
    Rejected,
    /// The call cannot be carried out, for this reason.
    Call(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Results are written to it, and go to standard output. Remarks go to standard error.
pub(crate) struct Console {
    output: BufWriter<Box<dyn Write>>,
    colours_output: bool,
    pub remark_colour: Colour,
    /// The messages so far, which `ll1 lsp` passes on to the editor.
    pub shown: Vec<Message>,
}

const ALARM: Style = AnsiColor::Red.on_default().bold();

impl Console {
    pub fn new() -> Self {
        let colours_output = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let remark_colour = match AutoStream::choice(&io::stderr()) {
            ColorChoice::Never => Colour::None,
            _ => Colour::Ansi,
        };
        // A stream that strips colours would strip a sentence's control characters too.
        let output: Box<dyn Write> = match colours_output {
            true => Box::new(anstream::stdout().lock()),
            false => Box::new(io::stdout().lock()),
        };
        Self { output: BufWriter::new(output), colours_output, remark_colour, shown: Vec::new() }
    }

    /// Writes to standard error, after the results so far. There is nowhere to report a failure.
    pub fn remark(&mut self, text: &str) {
        _ = self.output.flush();
        _ = writeln!(anstream::stderr(), "{text}");
    }

    pub fn error(&mut self, text: &str) {
        self.remark(&format!("{ALARM}error{ALARM:#}: {text}"));
    }

    pub fn note(&mut self, text: &str) {
        let style = AnsiColor::Green.on_default().bold();
        self.remark(&format!("{style}note{style:#}: {text}"));
    }

    pub fn messages(&mut self, path: &str, text: &str, messages: &[Message]) {
        self.shown.extend_from_slice(messages);
        for message in messages {
            self.remark(&(message.render(path, text, self.remark_colour) + "\n"));
        }
    }

    /// Prints a table, with the word `alarm` in red wherever a cell begins with it.
    pub fn table(&mut self, table: &Table, alarm: &str) -> io::Result<()> {
        for line in table.lines() {
            match self.colours_output && !alarm.is_empty() {
                true => writeln!(
                    self,
                    "{}",
                    line.replace(&format!("│ {alarm}"), &format!("│ {ALARM}{alarm}{ALARM:#}"))
                )?,
                false => writeln!(self, "{line}")?,
            }
        }
        Ok(())
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

/// A table with lines around it and between its columns.
pub(crate) fn table<T: ToString>(header: impl IntoIterator<Item = T>) -> Table {
    let mut table = Table::new();
    table
        .load_style(presets::UTF8_FULL.with_solid_inner_borders().row_separator(LineStyle::none()));
    table.set_header(header.into_iter().map(|title| title.to_string()));
    table
}

/// Some input as one short line that is safe to print.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == SHOWN => return shown + "…",
            '\'' | '"' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}
