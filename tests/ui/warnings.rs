#![deny(warnings)]

ll1::grammar! {
    mod unused;
    token NUM = "[0-9]+";
    token NAME = "[a-z]+";
    #[allow(unused_token)]
    token RESERVED = "[A-Z]+";

    #[rewrite]
    pub rule start = NUM #[greedy] "!"?;
    rule orphan = "x";
    #[allow(unreachable_rule)]
    rule kept = "y";
}

fn main() {
    let _ = unused::start("1");
}
