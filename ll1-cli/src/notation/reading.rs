//! What a reader works with: the files of a grammar, and the messages about them.

use std::ops::Range;
use std::rc::Rc;

use crate::message::{Message, OtherFile, Severity};

/// One of a grammar's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileId(usize);

/// Some bytes of one of a grammar's files. Places sort as the text does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

/// Finds a file beside the grammar's own, by its name. With it comes a note if its encoding was a
/// guess. The error says why it cannot be read.
pub(crate) type Neighbours<'a> = &'a dyn Fn(&str) -> Result<(OtherFile, Option<Message>), String>;

/// A grammar being read.
pub(crate) struct Reading<'a> {
    /// The file that the command was given. Each line ends in `\n` alone.
    pub text: &'a str,
    /// What `--start` names, for a reader whose tokens depend on that.
    pub start: Option<&'a str>,
    /// The others that have been opened.
    pub files: Vec<Rc<OtherFile>>,
    /// All that there is to say. After an error, the grammar is not used.
    pub messages: Vec<Message>,
    neighbours: Neighbours<'a>,
}

impl FileId {
    /// The file that the command was given.
    pub const GIVEN: Self = Self(0);

    /// Some bytes of it.
    pub fn at(self, span: Range<usize>) -> Place {
        Place { file: self, start: span.start, end: span.end }
    }

    /// The file among [`Reading::files`], unless it is the given one.
    pub fn among(self, files: &[Rc<OtherFile>]) -> Option<&Rc<OtherFile>> {
        files.get(self.0.checked_sub(1)?)
    }
}

impl Place {
    /// Some bytes of the file that the command was given.
    pub fn new(span: Range<usize>) -> Self {
        FileId::GIVEN.at(span)
    }

    /// From here to the end of a later place in the same file.
    pub fn to(self, last: Self) -> Self {
        if last.file == self.file { Self { end: self.end.max(last.end), ..self } } else { self }
    }

    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

impl<'a> Reading<'a> {
    pub fn new(text: &'a str, start: Option<&'a str>, neighbours: Neighbours<'a>) -> Self {
        Self { text, start, files: Vec::new(), messages: Vec::new(), neighbours }
    }

    /// Opens a file beside the grammar's own.
    pub fn open(&mut self, name: &str) -> Result<(FileId, Rc<OtherFile>), String> {
        let (file, guess) = (self.neighbours)(name)?;
        let file = Rc::new(file);
        self.messages.extend(guess.map(|guess| Message { file: Some(file.clone()), ..guess }));
        self.files.push(file.clone());
        Ok((FileId(self.files.len()), file))
    }

    /// Says that the file is wrong, or that it cannot be carried over.
    pub fn error(&mut self, place: Place, title: impl Into<String>) -> &mut Message {
        self.say(Severity::Error, place, title.into())
    }

    /// Says that the given file has a mistake of syntax.
    pub fn syntax_error(&mut self, error: &ll1::Error) {
        self.error(Place::new(error.span()), error.message());
    }

    /// Says that the parser may take other texts than the file's own tool would.
    pub fn warning(&mut self, place: Place, title: impl Into<String>) -> &mut Message {
        self.say(Severity::Warning, place, title.into())
    }

    /// Says how something was read.
    pub fn note(&mut self, place: Place, title: impl Into<String>) -> &mut Message {
        self.say(Severity::Note, place, title.into())
    }

    pub fn has_errors(&self) -> bool {
        self.messages.iter().any(|message| message.severity == Severity::Error)
    }

    fn say(&mut self, severity: Severity, place: Place, title: String) -> &mut Message {
        let file = place.file.among(&self.files).cloned();
        let position = self.messages.len();
        self.messages.push(Message { file, ..Message::new(severity, place.span(), title) });
        &mut self.messages[position]
    }
}
