//! A statement language: 20 keywords, two kinds of comment, Unicode names and 8 operator levels.

pub mod ast;
pub mod by_hand;
pub mod peg;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/statements/grammar.rs"
);

pub fn lalrpop(text: &str) -> Option<ast::Block<'_>> {
    grammar::ProgramParser::new().parse(crate::tokens::located(text)).ok()
}
