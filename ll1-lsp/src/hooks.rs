//! What the user's code adds to a server.

use std::ops::Range;

use ll1_runtime::{Error, Node, NodeKind, Tree};
use lsp_types::DiagnosticSeverity;

use crate::text::Text;

type Errors<'a> = Box<dyn Fn(&str) -> Vec<Error> + 'a>;
type Check<'a> = Box<dyn Fn(&Tree) -> Vec<Diagnostic> + 'a>;
type Recolour<'a> = Box<dyn Fn(Node<'_>, Option<Colour>) -> Option<Colour> + 'a>;
type FindName<'a> = Box<dyn Fn(Node<'_>) -> Option<Node<'_>> + 'a>;

#[derive(Default)]
pub(crate) struct Hooks<'a> {
    /// Stands in for the tree's errors.
    pub errors: Option<Errors<'a>>,
    pub checks: Vec<Check<'a>>,
    pub outline: Vec<OutlineRule<'a>>,
    pub colour: Option<Recolour<'a>>,
}

pub(crate) struct OutlineRule<'a> {
    pub rule: NodeKind,
    pub kind: SymbolKind,
    pub name: FindName<'a>,
}

/// What a [check](crate::Server::check) has to say about a part of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: DiagnosticSeverity,
    span: Range<usize>,
    message: String,
}

impl Diagnostic {
    /// An error at some bytes of the document. A span that lies outside it is clamped.
    pub fn error(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity: DiagnosticSeverity::Error, span, message: message.into() }
    }

    /// The same as a warning.
    pub fn warning(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity: DiagnosticSeverity::Warning, span, message: message.into() }
    }

    /// As the protocol has it.
    pub(crate) fn placed(self, text: &Text) -> lsp_types::Diagnostic {
        lsp_types::Diagnostic {
            range: text.range(self.span),
            severity: Some(self.severity),
            message: self.message.into(),
            ..Default::default()
        }
    }
}

/// What a token is shown as. The editor's theme picks the real colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// A word of the language itself.
    Keyword,
    /// A sign such as `+`.
    Operator,
    /// A comment.
    Comment,
    /// A string or a character.
    String,
    /// A number.
    Number,
    /// The name of a type.
    Type,
    /// The name of a function.
    Function,
    /// The name of a variable.
    Variable,
    /// The name of a parameter.
    Parameter,
    /// The name of a field, or a key.
    Property,
    /// The name of a module.
    Namespace,
}

impl Colour {
    /// The protocol's name for each, in the order above.
    pub(crate) const LEGEND: [&str; 11] = [
        "keyword",
        "operator",
        "comment",
        "string",
        "number",
        "type",
        "function",
        "variable",
        "parameter",
        "property",
        "namespace",
    ];
}

/// What an entry of the [outline](crate::Server::outline) is. The editor picks an icon by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A module or a section.
    Module,
    /// A class, a record or another type.
    Type,
    /// A function or a method.
    Function,
    /// A variable.
    Variable,
    /// A constant.
    Constant,
    /// A field, or a key.
    Property,
}
