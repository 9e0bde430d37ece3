#![deny(warnings)]

ll1::grammar! {
    #[lookahead(*)]
    mod twice;
    skip " +";
    token NAME = "[a-z]+";

    pub rule stmt = "if" stmt ("else" stmt)? | "do" expr;
    rule expr
        = NAME "<" NAME ">" "(" expr ")"
        | #[left(1)] expr ("<" | ">") expr
        | #[left(2)] expr "*" expr
        | #[prefix(3)] "(" NAME ")" "*" expr
        | "(" expr ")"
        | NAME;

    #[allow(ambiguous)]
    pub rule meant = "a"* "a"*;
}

fn main() {
    let _ = twice::stmt("do x");
}
