// Neither its user nor a call in `main` may draw a second error.
ll1::grammar! {
    mod g;
    pub rule s -> u8 = "x" unfinished;
    rule unfinished -> u8;
}

fn main() {
    let _: Result<u8, ll1::Error> = g::s("x");
    let _: (ll1::Recovered<u8>, ll1::Tree) = (g::s::recover("x"), g::s::tree("x"));
}
