// The earlier pattern wins every tie.
ll1::grammar! {
    mod g;
    token NAME = "[a-z]+";
    token HEX = "[a-f]+";
    pub rule s = NAME HEX;
}

fn main() {}
