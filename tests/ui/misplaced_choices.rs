ll1::grammar! {
    #[lookahead(5)]
    mod misplaced;
    #[lookahead(*)]
    token NUM = "[0-9]";

    #[level(1)]
    pub rule expr
        = #[left(1)] #[level(2)] expr "+" expr
        | #[postfix(2)] expr "[" #[level(2)] NUM "]"
        | "(" #[level(1)] atom ")"
        | "{" #[level(high)] expr "}"
        | #[lookahead(2)] atom;
    rule atom = NUM;
}

fn main() {}
