ll1::grammar! {
    mod optional;
    skip " +";
    token NAME = "[a-z]+";
    pub rule stmt = "if" NAME "then" stmt ("else" stmt)? | NAME;
}

ll1::grammar! {
    mod unfactored;
    skip " +";
    token NAME = "[a-z]+";
    pub rule stmt
        = "if" NAME "then" stmt
        | "if" NAME "then" stmt "else" stmt
        | NAME;
}

ll1::grammar! {
    #[rewrite]
    mod rewritten;
    skip " +";
    token NAME = "[a-z]+";
    pub rule stmt
        = "if" NAME "then" stmt
        | "if" NAME "then" stmt "else" stmt
        | NAME;
}

fn main() {}
