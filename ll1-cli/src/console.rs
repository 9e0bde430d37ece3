//! Standard output and standard error, and the ways in which a command fails.
//!
//! All that the command prints passes through here, so this is where the control characters of
//! grammars, inputs and file names are kept from the terminal.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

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

/// What the results are, which decides what becomes of a control character in them.
#[derive(Clone, Copy, Default)]
pub(crate) enum Results {
    /// For people. A visible sign takes its place.
    #[default]
    Text,
    /// It is escaped, so the value stays the same.
    Json,
    /// Sentences or code, which a file or a pipe gets exactly. On a terminal they are text.
    Exact,
}

/// Results are written to it, and go to standard output. Remarks go to standard error.
pub(crate) struct Console {
    output: BufWriter<Box<dyn Write>>,
    pub results: Results,
    is_terminal: bool,
    colours_output: bool,
    colours_remarks: bool,
    /// The messages so far, which `ll1 lsp` passes on to the editor.
    pub shown: Vec<Message>,
    /// The files, there or not, in which a part of the grammar was sought. `ll1 lsp` watches them.
    pub searched: Vec<PathBuf>,
}

const ALARM: Style = AnsiColor::Red.on_default().bold();

impl Console {
    pub fn new() -> Self {
        let colours_output = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // A stream that strips colours would strip a sentence's control characters too.
        let output: Box<dyn Write> = match colours_output {
            true => Box::new(anstream::stdout().lock()),
            false => Box::new(io::stdout().lock()),
        };
        Self {
            output: BufWriter::new(output),
            results: Results::default(),
            is_terminal: io::stdout().is_terminal(),
            colours_output,
            colours_remarks: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
            shown: Vec::new(),
            searched: Vec::new(),
        }
    }

    /// Writes to standard error, after the results so far. There is nowhere to report a failure.
    ///
    /// Once a text has colours, its own escape sequences cannot be told from others. So it gets
    /// them only if it has no control character without them.
    pub fn remark(&mut self, draw: impl Fn(Colour) -> String) {
        let plain = draw(Colour::None);
        let text = match self.colours_remarks && !plain.contains(is_control) {
            true => draw(Colour::Ansi).into(),
            false => visible(&plain),
        };
        _ = self.output.flush();
        _ = writeln!(anstream::stderr(), "{text}");
    }

    pub fn error(&mut self, text: &str) {
        self.headed("error", ALARM, text);
    }

    pub fn note(&mut self, text: &str) {
        self.headed("note", AnsiColor::Green.on_default().bold(), text);
    }

    fn headed(&mut self, heading: &str, style: Style, text: &str) {
        self.remark(|colour| match colour {
            Colour::None => format!("{heading}: {text}"),
            Colour::Ansi => format!("{style}{heading}{style:#}: {text}"),
        });
    }

    pub fn messages(&mut self, path: &str, text: &str, messages: &[Message]) {
        self.shown.extend_from_slice(messages);
        for message in messages {
            self.remark(|colour| message.render(path, text, colour) + "\n");
        }
    }

    /// Prints a table, with the word `alarm` in red wherever a cell begins with it.
    pub fn table(&mut self, table: &Table, alarm: &str) -> io::Result<()> {
        for line in table.lines() {
            let mut line = visible(&line);
            if self.colours_output && !alarm.is_empty() {
                let red = format!("│ {ALARM}{alarm}{ALARM:#}");
                line = line.replace(&format!("│ {alarm}"), &red).into();
            }
            writeln!(self.output, "{line}")?;
        }
        Ok(())
    }
}

/// Each write must hold whole characters, as those of `write!` do.
impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        let text = match self.results {
            Results::Exact if !self.is_terminal => Cow::Borrowed(&*text),
            Results::Text | Results::Exact => visible(&text),
            Results::Json => replace_controls(&text, |code| format!("\\u{code:04x}")),
        };
        self.output.write_all(text.as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

/// C0 but for the line feed and the tab, DEL, C1, and what changes the direction of writing.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control() && !matches!(character, '\n' | '\t')
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Each sign takes one column, so that what is underlined stays in its place.
fn visible(text: &str) -> Cow<'_, str> {
    replace_controls(text, |code| {
        let picture = match code {
            ..0x20 => char::from_u32(u32::from('␀') + code),
            0x7f => Some('␡'),
            _ => None,
        };
        picture.unwrap_or(char::REPLACEMENT_CHARACTER).to_string()
    })
}

fn replace_controls(text: &str, spell: fn(u32) -> String) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let spell = |each: char| if is_control(each) { spell(each.into()) } else { each.to_string() };
    text.chars().map(spell).collect()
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
