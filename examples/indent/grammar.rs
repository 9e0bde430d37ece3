use super::lexer::Token;

#[derive(Debug, PartialEq)]
pub enum Statement<'input> {
    Say(Vec<&'input str>),
    Repeat(u32, Vec<Statement<'input>>),
}

ll1::grammar! {
    /// Statements whose blocks are marked by indentation.
    #[tokens(Token<'input>)]
    pub mod script;

    token "say" = Token::Word("say");
    token "repeat" = Token::Word("repeat");
    token ":" = Token::Colon;
    token WORD -> &str = Token::Word(word) { word };
    token NUMBER -> u32 = Token::Number(number) { number };
    #[label("the end of the line")]
    token NEWLINE = Token::Newline;
    #[label("an indented line")]
    token INDENT = Token::Indent;
    #[label("the end of the block")]
    token DEDENT = Token::Dedent;

    pub rule program -> Vec<Statement<'input>> = statement*;
    rule statement -> Statement<'input>
        = "say" words:WORD+ NEWLINE { Statement::Say(words) }
        | "repeat" times:NUMBER ":" NEWLINE INDENT body:statement+ DEDENT { Statement::Repeat(times, body) };
}
