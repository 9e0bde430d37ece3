ll1::grammar! {
    mod nested;
    skip " +";
    token NAME = "[a-z]+";
    #[rewrite]
    pub rule start
        = pattern "=" NAME
        | tuple ";";
    rule pattern = "(" pattern ")" | NAME;
    rule tuple = "(" tuple ")" | NAME;

    #[lookahead(2)]
    pub rule far
        = NAME NAME "!"
        | NAME NAME "?";
}

fn main() {}
