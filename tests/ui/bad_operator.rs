ll1::grammar! {
    mod operators;
    token NUM = "[0-9]+";
    pub rule expr
        = #[left(1)] expr "+" expr
        | #[right(1)] expr "^" expr
        | #[left(2)] expr "*" factor
        | #[left(3)] expr "/" expr "!"?
        | #[prefix(4)] expr "-"
        | expr "%" expr
        | "!" expr
        | #[left] expr "&" expr
        | NUM;
    rule factor = "(" expr ")";
}

fn main() {}
