//! The front end and analysis of the `ll1` parser generator: text in, a plan or diagnostics out.
//!
//! The macro and the `ll1` command share this crate. It is not for other use, and can change in
//! any release. [`Compilation::of_syntax`] lists the passes in order.

pub mod analysis;
pub mod cfg;
mod check;
pub mod diagnostic;
pub mod explain;
pub mod graph;
pub mod ids;
pub mod lexer;
pub mod limits;
mod lower;
pub mod model;
pub mod plan;
mod resolve;
mod rewrite;
pub mod site;
pub mod syntax;
pub mod token_set;

use analysis::Analysis;
use diagnostic::{Code, Diagnostic, catalogue};
use lexer::Lexer;
use site::{Site, Spans};

/// All that is known about a grammar, however wrong it is.
pub struct Compilation {
    /// The grammar as written.
    pub grammar: model::Grammar,
    /// Absent only past a limit on the grammar's size.
    pub analysis: Option<Analysis>,
    /// Absent only past a limit on the grammar's or the lexer's size.
    pub lexer: Option<Lexer>,
    /// Errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the diagnostics' sites are, if the grammar came from Rust tokens.
    pub spans: Spans,
}

/// Reads and checks the contents of a `grammar!` call.
pub fn compile(input: proc_macro2::TokenStream) -> Compilation {
    compile_with(input, false)
}

/// The same, but errors offer no cures. Trying those takes most of the time of a refusal.
pub fn compile_without_cures(input: proc_macro2::TokenStream) -> Compilation {
    compile_with(input, true)
}

fn compile_with(input: proc_macro2::TokenStream, needs_no_cures: bool) -> Compilation {
    let mut diagnostics = Vec::new();
    let (syntax, spans) = syntax::parse(input, &mut diagnostics);
    let syntax = syntax::ast::Grammar { needs_no_cures, ..syntax };
    Compilation { spans, ..Compilation::of_syntax(&syntax, diagnostics) }
}

impl Compilation {
    /// Runs every pass after parsing. Each goes on after errors, so one build shows them all.
    pub fn of_syntax(syntax: &syntax::ast::Grammar, mut diagnostics: Vec<Diagnostic>) -> Self {
        // Every name has a meaning and every element a type. What was wrong is a broken terminal.
        let grammar = resolve::resolve(syntax, &mut diagnostics);

        let (mut analysis, mut lexer) = (None, None);
        if diagnostics.iter().all(|diagnostic| diagnostic.code != Code::Limit) {
            // Only plain productions are left, rewritten where asked, and their sets and table are known.
            let analysis = analysis.insert(Analysis::new(&grammar, &mut diagnostics));
            // Every cycle that waits for input has a call that counts towards `max_depth`.
            plan::nesting::mark(&mut analysis.cfg);
            // Every token can match, and each terminal knows the mode of the token after it.
            lexer = Lexer::new(&grammar, analysis, &mut diagnostics);
            // No rule is left-recursive or endless, and one token makes every choice.
            check::errors(&grammar, analysis, lexer.as_ref(), &mut diagnostics);

            let productions = analysis.cfg.nonterminals.iter().map(|n| n.productions.len().max(1));
            let decisions = analysis.table.rows.iter().map(|row| row.decisions.len());
            if productions.chain(decisions).sum::<usize>() > limits::PRODUCTIONS {
                diagnostics.push(catalogue::over_limit(
                    Site::CALL,
                    "productions",
                    limits::PRODUCTIONS,
                ));
            }
            // After an error, something may look unused only because its user could not be read.
            if let Some(lexer) = lexer.as_ref().filter(|_| diagnostics.is_empty()) {
                check::warnings(&grammar, analysis, lexer, &mut diagnostics);
            }
        }

        // Each instance of a rule with parameters finds the same mistakes again.
        diagnostics.sort_by_key(|diagnostic| (diagnostic.site, diagnostic.code));
        diagnostics
            .dedup_by(|a, b| (a.site, &a.message, &a.related) == (b.site, &b.message, &b.related));
        Self { grammar, analysis, lexer, diagnostics, spans: Spans::default() }
    }

    /// Whether any diagnostic stops the build.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
