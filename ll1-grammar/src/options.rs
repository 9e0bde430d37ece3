//! What the caller of the passes chooses, as opposed to what the grammar says.

use proc_macro2::TokenStream;

/// How to compile a grammar.
#[derive(Clone, Copy)]
pub struct CompileOptions {
    /// Whether errors offer fixes that have to be tried first.
    pub fixes: Fixes,
    /// Checks the Rust code in headers and signatures. This crate has no Rust parser, so that it
    /// can be compiled at the same time as one. The default accepts any code.
    pub check_rust: CheckRust,
}

/// Whether to look for fixes, which takes most of the time spent on a grammar with conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixes {
    /// Try each on a copy of the grammar, and offer those that work.
    Try,
    /// Try none, because nobody will read them.
    Skip,
}

/// Says why some tokens are not Rust code of the given kind, if they are not.
pub type CheckRust = fn(RustSyntax, TokenStream) -> Result<(), String>;

/// The kinds of Rust code that are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RustSyntax {
    /// `Vec<u8>`
    Type,
    /// `<'a, T: Clone>`
    Generics,
    /// `where T: Clone`
    WhereClause,
}

impl Default for CompileOptions {
    fn default() -> Self {
        Self { fixes: Fixes::Try, check_rust: |_, _| Ok(()) }
    }
}

impl RustSyntax {
    /// How a message names it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Generics => "list of generics",
            Self::WhereClause => "`where` clause",
        }
    }
}
