ll1::grammar! {
    mod pen;

    skip r"\s+";
    token NUM = "[0-9]+";
    token NAME = "[a-z]+";

    pub rule program = command*;
    rule command
        = ("left" | "right" | "up" | "down") NUM
        | "repeat" NUM block
        | NAME "=" block
        | NAME;
    rule block = "{" command* "}";
}

fn main() {}
