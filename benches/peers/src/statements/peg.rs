//! Every token takes the blanks after it, so backtracking never reads them again.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::ast::{Block, Expr, Operator, Statement};

pub fn parse(text: &str) -> Option<Block<'_>> {
    grammar::program(text).ok()
}

#[rustfmt::skip]
fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "and" | "break" | "const" | "continue" | "else" | "false" | "fn" | "for" | "if" | "import"
            | "in" | "let" | "loop" | "nil" | "not" | "or" | "return" | "struct" | "true" | "while"
    )
}

peg::parser! {
    grammar grammar() for str {
        pub rule program() -> Block<'input> = _ all:statement()* { all }

        rule block() -> Block<'input> = "{" _ all:statement()* "}" _ { all }
        rule statement() -> Statement<'input>
            = "let" gap() n:name() "=" _ e:expr() ";" _ { Statement::Let(n, e) }
            / conditional()
            / "return" gap() e:expr()? ";" _ { Statement::Return(e) }
            / "while" gap() e:expr() b:block() { Statement::While(e, b) }
            / "for" gap() n:name() "in" gap() e:expr() b:block() { Statement::For(n, e, b) }
            / "loop" gap() b:block() { Statement::Loop(b) }
            / "break" gap() ";" _ { Statement::Break }
            / "continue" gap() ";" _ { Statement::Continue }
            / "const" gap() n:name() "=" _ e:expr() ";" _ { Statement::Const(n, e) }
            / "fn" gap() n:name() "(" _ p:names() ")" _ b:block() { Statement::Function(n, p, b) }
            / "struct" gap() n:name() "{" _ fields:names() "}" _ { Statement::Struct(n, fields) }
            / "import" gap() path:(name() ++ ("." _)) ";" _ { Statement::Import(path) }
            / e:expr() value:("=" _ e:expr() { e })? ";" _ { Statement::Expr(e, value) }
        rule conditional() -> Statement<'input>
            = "if" gap() e:expr() b:block() o:otherwise()? { Statement::If(e, b, o) }
        rule otherwise() -> Block<'input>
            = "else" gap() b:(block() / c:conditional() { vec![c] }) { b }
        rule names() -> Vec<&'input str> = name() ** ("," _)
        rule exprs() -> Vec<Expr<'input>> = expr() ** ("," _)

        rule expr() -> Expr<'input> = precedence! {
            a:(@) "or" gap() b:@ { Operator::Or.binary(a, b) }
            --
            a:(@) "and" gap() b:@ { Operator::And.binary(a, b) }
            --
            a:(@) "==" _ b:@ { Operator::Equal.binary(a, b) }
            a:(@) "!=" _ b:@ { Operator::NotEqual.binary(a, b) }
            --
            a:(@) "<=" _ b:@ { Operator::LessEqual.binary(a, b) }
            a:(@) "<" _ b:@ { Operator::Less.binary(a, b) }
            a:(@) ">=" _ b:@ { Operator::GreaterEqual.binary(a, b) }
            a:(@) ">" _ b:@ { Operator::Greater.binary(a, b) }
            --
            a:(@) "+" _ b:@ { Operator::Plus.binary(a, b) }
            a:(@) "-" _ b:@ { Operator::Minus.binary(a, b) }
            --
            a:(@) "*" _ b:@ { Operator::Times.binary(a, b) }
            a:(@) "/" _ b:@ { Operator::Divide.binary(a, b) }
            a:(@) "%" _ b:@ { Operator::Remainder.binary(a, b) }
            --
            "-" _ a:(@) { Operator::Minus.unary(a) }
            "not" gap() a:(@) { Operator::Not.unary(a) }
            --
            f:@ "(" _ arguments:exprs() ")" _ { Expr::Call(Box::new(f), arguments) }
            a:@ "[" _ b:expr() "]" _ { Operator::Index.binary(a, b) }
            a:@ "." _ n:name() { Expr::Field(Box::new(a), n) }
            --
            n:name() { Expr::Name(n) }
            text:$(['0'..='9']+ ("." ['0'..='9']+)?) _ { Expr::Number(text) }
            text:$("\"" ([^ '"' | '\\' | '\n'] / "\\" [^ '\n'])* "\"") _ { Expr::String(text) }
            "(" _ e:expr() ")" _ { e }
            "[" _ items:exprs() "]" _ { Expr::List(items) }
            "nil" gap() { Expr::Nil }
            "true" gap() { Expr::Bool(true) }
            "false" gap() { Expr::Bool(false) }
        }

        rule name() -> &'input str
            = word:$([c if is_xid_start(c) || c == '_'] [c if is_xid_continue(c)]*) _ {?
                if is_keyword(word) { Err("a name") } else { Ok(word) }
            }
        /// The end of a keyword.
        rule gap() = ![c if is_xid_continue(c)] _
        rule _ = quiet!{
            ([' ' | '\t' | '\r' | '\n'] / "//" [^ '\n']* / "/*" (!"*/" [_])* "*/")*
        }
    }
}
