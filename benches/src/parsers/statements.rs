macro_rules! statements {
    ($name:ident, $backend:ident) => {
        ll1::grammar! {
            #[backend($backend)]
            pub mod $name;

            skip r"[ \t\r\n]+";
            skip r"//[^\n]*";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
            token STRING = r#""([^"\\\n]|\\[^\n])*""#;

            pub rule program -> Block<'input> = statement*;

            rule block -> Block<'input> = "{" statement* "}";
            rule statement -> Statement<'input>
                = "import" path:NAME ++ "." ";" { Statement::Import(path) }
                | "struct" n:NAME "{" fields:NAME ** "," "}" { Statement::Struct(n, fields) }
                | "fn" n:NAME "(" p:NAME ** "," ")" b:block { Statement::Function(n, p, b) }
                | "let" n:NAME "=" e:expr ";" { Statement::Let(n, e) }
                | "const" n:NAME "=" e:expr ";" { Statement::Const(n, e) }
                | conditional
                | "while" e:expr b:block { Statement::While(e, b) }
                | "for" n:NAME "in" e:expr b:block { Statement::For(n, e, b) }
                | "loop" b:block { Statement::Loop(b) }
                | "return" e:expr? ";" { Statement::Return(e) }
                | "break" ";" { Statement::Break }
                | "continue" ";" { Statement::Continue }
                | e:expr value:("=" expr)? ";" { Statement::Expr(e, value) };
            rule conditional -> Statement<'input>
                = "if" e:expr b:block o:("else" otherwise)? { Statement::If(e, b, o) };
            rule otherwise -> Block<'input> = block | c:conditional { vec![c] };

            rule expr -> Expr<'input>
                = #[left(1)] a:expr "or" b:expr { Operator::Or.binary(a, b) }
                | #[left(2)] a:expr "and" b:expr { Operator::And.binary(a, b) }
                | #[left(3)] a:expr "==" b:expr { Operator::Equal.binary(a, b) }
                | #[left(3)] a:expr "!=" b:expr { Operator::NotEqual.binary(a, b) }
                | #[left(4)] a:expr "<" b:expr { Operator::Less.binary(a, b) }
                | #[left(4)] a:expr "<=" b:expr { Operator::LessEqual.binary(a, b) }
                | #[left(4)] a:expr ">" b:expr { Operator::Greater.binary(a, b) }
                | #[left(4)] a:expr ">=" b:expr { Operator::GreaterEqual.binary(a, b) }
                | #[left(5)] a:expr "+" b:expr { Operator::Plus.binary(a, b) }
                | #[left(5)] a:expr "-" b:expr { Operator::Minus.binary(a, b) }
                | #[left(6)] a:expr "*" b:expr { Operator::Times.binary(a, b) }
                | #[left(6)] a:expr "/" b:expr { Operator::Divide.binary(a, b) }
                | #[left(6)] a:expr "%" b:expr { Operator::Remainder.binary(a, b) }
                | #[prefix(7)] "-" a:expr { Operator::Minus.unary(a) }
                | #[prefix(7)] "not" a:expr { Operator::Not.unary(a) }
                | #[postfix(8)] f:expr "(" all:expr ** "," ")" { Expr::Call(Box::new(f), all) }
                | #[postfix(8)] a:expr "[" b:expr "]" { Operator::Index.binary(a, b) }
                | #[postfix(8)] a:expr "." n:NAME { Expr::Field(Box::new(a), n) }
                | "nil" { Expr::Nil }
                | "true" { Expr::Bool(true) }
                | "false" { Expr::Bool(false) }
                | text:NUMBER { Expr::Number(text) }
                | text:STRING { Expr::String(text) }
                | text:NAME { Expr::Name(text) }
                | "[" items:expr ** "," "]" { Expr::List(items) }
                | "(" expr ")";
        }
    };
}
