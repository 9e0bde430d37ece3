//! Putting a server together.

use std::process::ExitCode;

use ll1_runtime::{Completion, Error, Grammar, Node, NodeKind, Tree};

use crate::hooks::{Colour, Diagnostic, Hooks, OutlineRule, SymbolKind};
use crate::parser::Parser;
use crate::reload::Reload;
use crate::session;

/// A language server for one entry point of a grammar.
///
/// It speaks on standard input and output, so the code that it is given must print nothing there.
/// A panic in that code is reported to the editor, and the server goes on.
#[must_use = "a server does nothing until it is run"]
pub struct Server<'a> {
    parser: Parser<'a>,
    hooks: Hooks<'a>,
}

impl<'a> Server<'a> {
    /// Takes a grammar's `GRAMMAR`, and the functions `tree` and `complete` of an entry point.
    /// If the grammar has arguments, pass closures that supply them.
    pub fn new(
        grammar: Grammar,
        tree: impl Fn(&str) -> Tree + 'a,
        complete: impl Fn(&str) -> Completion + 'a,
    ) -> Self {
        Self { parser: Parser::new(grammar, tree, complete), hooks: Hooks::default() }
    }

    /// Shows these errors in the place of the tree's.
    ///
    /// `tree` runs no actions. Give the errors of `recover` to show those of `{? … }` actions too,
    /// or if a guard depends on what actions do.
    pub fn errors(mut self, errors: impl Fn(&str) -> Vec<Error> + 'a) -> Self {
        self.hooks.errors = Some(Box::new(errors));
        self
    }

    /// Adds diagnostics of your own. Each check gets every tree, also one that has errors.
    pub fn check(mut self, check: impl Fn(&Tree) -> Vec<Diagnostic> + 'a) -> Self {
        self.hooks.checks.push(Box::new(check));
        self
    }

    /// Lists the phrases of a rule, such as `kind::function`, in the outline.
    ///
    /// `name` finds the node whose text names a phrase, or gives `None` to leave the phrase out.
    /// If a rule is given several times, the first call that finds a name counts.
    pub fn outline(
        mut self,
        rule: NodeKind,
        kind: SymbolKind,
        name: impl Fn(Node<'_>) -> Option<Node<'_>> + 'a,
    ) -> Self {
        self.hooks.outline.push(OutlineRule { rule, kind, name: Box::new(name) });
        self
    }

    /// Chooses the colour of each token and comment, given the one that was inferred.
    pub fn colour(
        mut self,
        colour: impl Fn(Node<'_>, Option<Colour>) -> Option<Colour> + 'a,
    ) -> Self {
        self.hooks.colour = Some(Box::new(colour));
        self
    }

    /// Serves until the editor says `exit` or hangs up. It is a success if `shutdown` came first.
    pub fn run(self) -> ExitCode {
        session::run(Some(self.parser), self.hooks, None)
    }
}

/// Serves a grammar that can change. `poll` gives it at first, and again whenever it has changed.
pub fn serve_reloading(mut poll: impl FnMut() -> Option<Reload>) -> ExitCode {
    session::run(None, Hooks::default(), Some(&mut poll))
}
