ll1::grammar! {
    mod script;
    skip r"\s+";
    token NAME = "[a-z]+";
    pub rule stmt = "if" NAME "then" stmt ("else" stmt)? | NAME;
}

fn main() {}
