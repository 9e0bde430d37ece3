//! Both languages in lrpar, whose CPCT+ recovery is the mark to beat.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

pub struct Parser {
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
    grammar: YaccGrammar,
    table: StateTable<u32>,
}

impl Parser {
    pub fn json() -> Self {
        Self::new(include_str!("json.l"), include_str!("json.y"))
    }

    pub fn statements() -> Self {
        Self::new(include_str!("statements.l"), include_str!("statements.y"))
    }

    fn new(lex: &str, yacc: &str) -> Self {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, yacc).expect("the grammar is valid");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table");
        assert!(table.conflicts().is_none(), "precedence settles every conflict");
        let mut lexer = LRNonStreamingLexerDef::from_str(lex).expect("the lexer is valid");
        let tokens = grammar.tokens_map();
        let ids = tokens.iter().map(|(name, token)| (*name, u32::from(*token))).collect();
        assert_eq!(lexer.set_rule_ids(&ids), (None, None), "both know the same tokens");
        Self { lexer, grammar, table }
    }

    /// For each error that it reports, whether it found a repair. Without one it stops.
    pub fn errors(&self, text: &str) -> Vec<bool> {
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (_, errors) = parser.parse_map(&self.lexer.lexer(text), &|_| (), &|_, _| ());
        let is_repaired = |error: &LexParseError<u32, DefaultLexerTypes>| match error {
            LexParseError::ParseError(error) => !error.repairs().is_empty(),
            LexParseError::LexError(_) => false,
        };
        errors.iter().map(is_repaired).collect()
    }
}
