//! The front end and analysis of the `ll1` parser generator: text in, a plan or diagnostics out.
//!
//! The macro and the `ll1` command share this crate. It is not for other use, and can change in
//! any release. [`Compilation::of_syntax`] lists the passes in order.

pub mod analysis;
mod callers;
pub mod cfg;
mod check;
pub mod collections;
pub mod diagnostic;
pub mod explain;
mod fixity;
pub mod graph;
pub mod ids;
pub mod lexer;
pub mod limits;
pub mod lower;
pub mod model;
mod nesting;
pub mod options;
mod pattern;
pub mod plan;
pub mod resolve;
pub mod rewrite;
mod rust_tokens;
pub mod site;
pub mod syntax;
pub mod token_set;

use analysis::Analysis;
use collections::sort_by_key;
use diagnostic::{Code, Diagnostic};
use lexer::Lexer;
use options::{CompileOptions, Fixes};
use plan::Plan;
use proc_macro2::TokenStream;
use site::Spans;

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
    /// The grammar as it was typed.
    pub syntax: syntax::ast::Grammar,
}

/// Reads and checks the contents of a `grammar!` call. Its Rust types are taken on trust.
pub fn compile(input: TokenStream) -> Compilation {
    compile_with(input, CompileOptions::default())
}

/// As [`compile`], with [`Fixes::Skip`].
pub fn compile_without_cures(input: TokenStream) -> Compilation {
    compile_with(input, CompileOptions { fixes: Fixes::Skip, ..CompileOptions::default() })
}

/// As [`compile`], with any options.
pub fn compile_with(input: TokenStream, options: CompileOptions) -> Compilation {
    let mut diagnostics = Vec::new();
    let (syntax, spans) = syntax::parse(input, options.check_rust, &mut diagnostics);
    Compilation { spans, ..Compilation::of_syntax(&syntax, options, diagnostics) }
}

/// Only the analysis of a grammar, which is far quicker than to explain its conflicts. There is none
/// past a limit on its size.
pub fn analyse(syntax: &syntax::ast::Grammar) -> Option<Analysis> {
    let mut diagnostics = Vec::new();
    let grammar = resolve::resolve(syntax, CompileOptions::default().check_rust, &mut diagnostics);
    diagnostics.iter().all(|each| each.code != Code::Limit).then(|| reanalyse(&grammar))
}

impl Compilation {
    /// Runs every pass after parsing. Each goes on after errors, so one build shows them all.
    pub fn of_syntax(
        syntax: &syntax::ast::Grammar,
        options: CompileOptions,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Self {
        let reanalyse: Option<check::Reanalyse> = match options.fixes {
            Fixes::Try => Some(reanalyse),
            Fixes::Skip => None,
        };

        // Every name has a meaning and every element a type. What was wrong is a broken terminal.
        let grammar = resolve::resolve(syntax, options.check_rust, &mut diagnostics);
        if diagnostics.iter().any(|diagnostic| diagnostic.code == Code::Limit) {
            return Self::new(syntax, grammar, None, None, diagnostics);
        }
        // Only plain productions are left, with markers where values are computed.
        let mut cfg = lower::lower(&grammar, &mut diagnostics);
        // Rules under `#[rewrite]` have lost what left recursion and common prefixes they can.
        let rewritten_by = rewrite::rewrite(&grammar, &mut cfg);
        // The sets, the table, the conflicts and the remaining left recursions are known.
        let mut analysis = Analysis::new(&grammar, cfg, rewritten_by);
        // Every cycle that waits for input has a call that counts towards `max_depth`.
        nesting::mark(&mut analysis.cfg);

        // Every token can match, and each terminal knows the mode of the token after it.
        let lexer = Lexer::new(&grammar, &mut analysis, &mut diagnostics);
        // Every call that can lead to a look at the stack notes where its production goes on.
        if let Some(lexer) = &lexer {
            callers::mark(&mut analysis, &lexer.contexts);
        }
        // Every conflict, left recursion and endless rule has been reported.
        check::check(&grammar, &analysis, lexer.as_ref(), reanalyse, &mut diagnostics);

        Self::new(syntax, grammar, Some(analysis), lexer, diagnostics)
    }

    fn new(
        syntax: &syntax::ast::Grammar,
        grammar: model::Grammar,
        analysis: Option<Analysis>,
        lexer: Option<Lexer>,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Self {
        // Each instance of a rule with parameters finds the same mistakes again.
        sort_by_key(&mut diagnostics, |diagnostic| (diagnostic.site, diagnostic.code));
        diagnostics
            .dedup_by(|a, b| (a.site, &a.message, &a.related) == (b.site, &b.message, &b.related));
        let (spans, syntax) = (Spans::default(), syntax.clone());
        Self { grammar, analysis, lexer, diagnostics, spans, syntax }
    }

    /// Whether any diagnostic stops the build.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The grammar with all the actions that can be read in spite of its errors. It is only good for
    /// the types of their variables. There is none if actions would lack a part of the header.
    pub fn salvage(&self, options: CompileOptions) -> Option<model::Grammar> {
        self.syntax.header.as_ref().filter(|header| !header.is_cut_short)?;
        let syntax = syntax::salvage(&self.syntax);
        Some(resolve::resolve(&syntax, options.check_rust, &mut Vec::new()))
    }

    /// The plan, if there are no errors.
    pub fn plan(&self) -> Option<Plan<'_>> {
        if self.has_errors() {
            return None;
        }
        let module = self.grammar.module.as_ref()?;
        let (analysis, lexer) = (self.analysis.as_ref()?, self.lexer.as_ref()?);
        Some(Plan::new(&self.grammar, module, analysis, lexer, &self.spans))
    }
}

/// The passes that show whether a fix works, for a copy of the grammar that has it.
fn reanalyse(changed: &model::Grammar) -> Analysis {
    let mut cfg = lower::lower(changed, &mut Vec::new());
    let rewritten_by = rewrite::rewrite(changed, &mut cfg);
    Analysis::new(changed, cfg, rewritten_by)
}
