// Directly, and through other rules.
ll1::grammar! {
    mod g;
    pub rule direct = "x"? | ();
    pub rule indirect = a | b;
    rule a = "a" | ();
    rule b = "b"*;
}

fn main() {}
