ll1::grammar! {
    mod sql;
    skip " +";
    token NAME = "[a-z]+";

    pub rule expr
        = #[left(1)] expr "and" expr
        | #[left(2)] expr "between" expr "and" expr
        | NAME;
}

fn main() {}
