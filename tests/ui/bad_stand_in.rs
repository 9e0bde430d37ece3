ll1::grammar! {
    mod recovery;
    pub rule untyped = "a" | error { };
    pub rule bare -> u8 = "a" { 1 } | error;
}

fn main() {}
