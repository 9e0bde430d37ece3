use super::ast::{Expr, Node, Operator, Step};

ll1::grammar! {
    /// Text with `{{ values }}`, `{% statements %}` and `{# comments #}` in it. A string is a
    /// small template of its own, so interpolation nests: `{{ "a {{ "b {{ c }}" }}" }}`.
    pub mod template;

    // Where a raw token can come next, nothing is skipped and the tokens of code do not compete.
    // A "{" is text only if it opens no tag, since that is the longer match.
    #[label("text")]
    #[raw]
    token TEXT = r"[^{]+|\{";
    #[label("text")]
    #[raw]
    token CHARS = r#"[^{"\\]+|\{"#;
    #[label("an escape")]
    #[raw]
    token ESCAPE = r#"\\[{"\\n]"#;

    #[label("a comment")]
    #[extend(nested_comment)]
    token COMMENT = r"\{#";

    skip r"\s+";
    #[label("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a number")]
    token NUMBER = "[0-9]+";

    // These are names wherever they cannot be keywords: `{% for end in ends %}`.
    contextual "let", "if", "else", "for", "in", "end";

    /// Parses a template.
    pub rule template -> Vec<Node<'input>> = nodes;

    // After "{%", the next word tells one more statement from the `else` or `end` of this one.
    #[lookahead(2)]
    rule nodes -> Vec<Node<'input>> = node*;

    #[lookahead(2)]
    rule node -> Node<'input>
        = text:TEXT             { Node::Text(text) }
        | COMMENT               { Node::Comment }
        | "{{" value:expr "}}"  { Node::Value(value) }
        | "{%" "let" name:NAME "=" value:expr "%}" { Node::Let { name, value } }
        | "{%" "if" test:expr "%}" then:nodes otherwise:("{%" "else" "%}" nodes)? end {
            Node::If { test, then, otherwise: otherwise.unwrap_or_default() }
        }
        | "{%" "for" name:NAME "in" list:@expr "%}" body:nodes end { Node::For { name, list, body } };
    rule end = "{%" "end" "%}";

    rule expr -> Expr<'input>
        = #[nonassoc(1)] a:expr op:@comparison b:expr   { a.then(Step::Binary(op, b)) }
        | #[left(2)] a:expr op:@sign b:expr             { a.then(Step::Binary(op, b)) }
        | #[postfix(3)] a:expr "|" filter:@NAME         { a.then(Step::Filter(filter)) }
        | name:@NAME                                    { Expr::Variable(name) }
        | digits:NUMBER                                 {? digits.parse().map(Expr::Number) }
        | "\"" pieces:piece* "\""                       { Expr::String(pieces) }
        | items:@("[" expr **? "," "]")                 { Expr::List(items) }
        | "(" expr ")";
    rule comparison -> Operator = "==" { Operator::Equal } | "!=" { Operator::NotEqual };
    rule sign -> Operator = "+" { Operator::Add } | "-" { Operator::Subtract };

    rule piece -> Node<'input>
        = text:CHARS            { Node::Text(text) }
        | escape:ESCAPE         { Node::Text(if escape == r"\n" { "\n" } else { &escape[1..] }) }
        | "{{" value:expr "}}"  { Node::Value(value) };
}

/// How much of `rest` belongs to a comment that has just opened. Comments nest.
fn nested_comment(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"{#" => (depth + 1, at + 2),
            b"#}" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
