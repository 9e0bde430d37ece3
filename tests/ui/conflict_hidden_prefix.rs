ll1::grammar! {
    mod script;
    skip " +";
    token NAME = "[a-z]+";
    token NUM = "[0-9]+";
    pub rule block = "{" stmt* "}";
    rule stmt
        = assign
        | call;
    rule assign = path "=" NUM ";";
    rule call = path "(" ")" ";";
    rule path = NAME ++ ".";
}

fn main() {}
