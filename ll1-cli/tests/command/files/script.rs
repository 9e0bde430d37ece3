grammar! {
    pub mod script;

    skip r"\s+";
    skip LINE_COMMENT = r"//[^\r\n]*";
    skip BLOCK_COMMENT = r"(?s)/\*.*?\*/";
    token NAME = r"\p{L}+";
    token DIGITS = "[0-9]+";
    token QUOTED = r#""[^"]*""#;
    #[label("a raw string")]
    token RAW = "#[a-z]*#";
    contextual "show";

    pub rule program = statements;
    rule statements = statement*;
    rule statement
        = "let" NAME "=" expr ";"
        | "while" expr "do" statements "end"
        | "show" expr ";"
        | function;
    rule function = "fn" NAME block;
    rule block = "{" statements "}";
    rule expr
        = #[left(1)] expr ("<" | "<=") expr
        | #[left(2)] expr "+" expr
        | "(" expr ")"
        | "true"
        | NAME
        | DIGITS
        | QUOTED
        | RAW;
}
