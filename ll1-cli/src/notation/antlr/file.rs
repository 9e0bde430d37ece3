//! What one `.g4` file declares.

use crate::notation::model::Alternative;
use crate::notation::reading::Place;

#[derive(Default)]
pub(super) struct File {
    pub kind: GrammarKind,
    pub name: Word,
    /// Those before its first declaration.
    pub comments: Vec<String>,
    pub settings: Vec<Setting>,
    pub imports: Vec<Word>,
    /// The names in `tokens { … }`.
    pub tokens: Vec<Word>,
    pub definitions: Vec<Definition>,
    /// Each `mode NAME;`.
    pub modes: Vec<Place>,
    /// All its code in the target language.
    pub code: Vec<(Place, Code)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum GrammarKind {
    #[default]
    Combined,
    Lexer,
    Parser,
}

#[derive(Clone, Default)]
pub(super) struct Word {
    pub text: String,
    pub place: Place,
}

/// `name = value;` in `options { … }`.
pub(super) struct Setting {
    pub name: Word,
    pub value: Word,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Code {
    Action,
    Predicate,
}

/// A lexer rule or a parser rule.
#[derive(Default)]
pub(super) struct Definition {
    pub name: Word,
    /// All its text.
    pub extent: Place,
    pub is_lexical: bool,
    pub is_fragment: bool,
    pub comments: Vec<String>,
    pub settings: Vec<Setting>,
    pub alternatives: Vec<Alternative>,
    /// For each alternative of a lexer rule, what follows its `->`.
    pub commands: Vec<Vec<Command>>,
}

/// `skip`, `channel(HIDDEN)` and their like.
pub(super) struct Command {
    pub name: String,
    pub argument: Option<String>,
    pub place: Place,
}

impl Word {
    pub fn new(text: &str, place: Place) -> Self {
        Self { text: text.to_owned(), place }
    }
}

impl Definition {
    /// A parser rule.
    pub fn new(name: Word, alternatives: Vec<Alternative>) -> Self {
        Self { name, alternatives, ..Self::default() }
    }
}

/// The value of an option, without any quotes.
pub(super) fn setting(settings: &[Setting], name: &str) -> Option<Word> {
    let Setting { value, .. } = settings.iter().rfind(|each| each.name.text == name)?;
    Some(Word::new(value.text.trim_matches('\''), value.place))
}

/// What `caseInsensitive` says, if it is set.
pub(super) fn ignores_case(settings: &[Setting]) -> Option<bool> {
    setting(settings, "caseInsensitive").map(|value| value.text == "true")
}
