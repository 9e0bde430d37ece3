ll1::grammar! {
    mod statements;
    skip " +";
    token NUM = "[0-9]+";
    pub rule program = expr*;
    rule expr
        = #[left(1)] expr "+" expr
        | #[left(1)] expr "-" expr
        | #[prefix(2)] "-" expr
        | NUM;
}

ll1::grammar! {
    mod hidden;
    skip " +";
    token NUM = "[0-9]+";
    pub rule expr
        = #[left(1)] expr "+" expr
        | #[postfix(2)] expr "*" factor
        | NUM;
    rule factor = expr;
}

ll1::grammar! {
    mod increments;
    pub rule e = #[left(1)] e "+" e | #[postfix(2)] e "+" "+" | #[prefix(3)] "+" e | "1";
}

fn main() {}
