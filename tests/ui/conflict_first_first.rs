// The call in `main` must draw no second error.
ll1::grammar! {
    mod g;
    token NAME = "[a-z]+";
    pub rule statement -> u8
        = NAME "=" NAME { 1 }
        | NAME "(" ")" { 2 };
}

fn main() {
    let _: Result<u8, ll1::Error> = g::statement("x");
}
